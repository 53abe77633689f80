import { expect } from 'vitest';
import { openCases } from './cases.ts';

/**
 * Draws all `cases` on one page, and holds each chart's table against its lines: the headings and
 * then the rows, as in a CSV, and a warning after a `!`.
 */
export async function expectTables(lab, drawing, cases) {
  const names = Object.keys(cases);
  const tab = await openCases(
    lab,
    drawing,
    names.map((name) => cases[name][0]),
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
