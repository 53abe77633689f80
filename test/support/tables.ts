import { expect } from 'vitest';

/**
 * Draws all `cases` on one page, and holds each chart's table against its lines: the headings and
 * then the rows, as in a CSV, and a warning after a `!`. `draw` is code that may use `box` and `given`.
 */
export async function expectTables(lab, { imports, draw, timezone = 'UTC', alias = {} }, cases) {
  const names = Object.keys(cases);
  const tab = await lab.open(
    names
      .map(
        (_, at) => `<div id="box${at}" style="width:500px;height:260px;position:relative"></div>`,
      )
      .join(''),
    {
      timezone,
      alias,
      ready: 'body.drawn',
      script: `${imports}
        const day = (date) => Date.UTC(2026, 2, date), AB = ['A', 'B'];
        Promise.all([${names.map((name) => `() => (${cases[name][0]})`)}].map(async (make, at) => {
          const box = document.getElementById('box' + at), given = make(); ${draw};
        })).finally(() => setTimeout(() => document.body.classList.add('drawn'), 100));`,
    },
  );
  const { charts } = await tab.engine.list();
  expect(charts).toHaveLength(names.length);
  const found = {};
  for (const [at, { id }] of charts.entries())
    found[names[at]] = await tab.engine.table(id).then(linesOf, ({ message }) => `!${message}`);
  const expected = names.map((name) => {
    const [, lines, warning = ''] = cases[name][1].match(/^([^!]*)(?:!(.*))?$/);
    const escaped = (text) => text.replace(/[^\w ,]/g, '\\$&');
    return [
      name,
      warning ? expect.stringMatching(`^${escaped(lines)}!.*${escaped(warning)}`) : lines,
    ];
  });
  expect(found).toEqual(Object.fromEntries(expected));
}

function linesOf({ columns, rows, warnings }) {
  const lines = [columns, ...rows].map((cells) => cells.join()).join(' | ');
  return warnings ? `${lines} !${warnings.join(' ')}` : lines;
}
