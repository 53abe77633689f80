// Configs as JavaScript text, for the tests of their functions.

export const chartOf = ({ type = 'bar', dataset = '', options = '', plugins = '' }) =>
  `{ type: '${type}', plugins: [${plugins}], options: { ${options} },
     data: { labels: ['Ant', 'Bee', 'Cow'], datasets: [{ label: 'Legs', data: [2, 8, 4], ${dataset} }] } }`;

export const hook = (body) => ({
  plugins: `{ afterDraw(chart) { const { ctx } = chart; ${body} } }`,
});
