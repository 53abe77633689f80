/** The words of an SVG, in the order that they were drawn. */
export const wordsOf = (svg) =>
  svg
    .toString()
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();

export const warningsOf = ({ headers }) => JSON.parse(headers.get('x-chartferry-warnings') ?? '[]');

/** Asks a `useRenderer` lab by QuickChart's protocol, for 500 × 300 pixels on white. */
export const quickChart = (lab, chart, parameters = {}) =>
  lab.send('/chart', { chart, devicePixelRatio: 1, backgroundColor: 'white', ...parameters });
