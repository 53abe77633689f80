import { strToU8, zipSync } from 'fflate';
import { chartOfTable } from '../../server/tables/chart-of-table.ts';
import { Intent } from '../../server/tables/intent.ts';
import { readTable } from '../../server/tables/read-table.ts';

/** The chart of a table, with no bridge. `series` has each one's values by its name. */
export async function chartOf(data, given = {}, size = undefined) {
  const intent = Intent.parse(given);
  const { config, meta, warnings } = chartOfTable(await readTable(data, intent), intent, size);
  const { labels, datasets } = config.data;
  return {
    ...meta.fields,
    ...{ config, meta, warnings, labels, type: config.type, scales: config.options.scales },
    values: Object.fromEntries(datasets.map(({ label, data: values }) => [label, values])),
    codes: warnings.map(({ code }) => code),
    caption: [config.options.plugins.subtitle?.text ?? []].flat().join(' · '),
  };
}

/** Rows between slashes, for short tables. */
export const csv = (rows) => rows.replace(/ \/ /g, '\n');
export const rowsOf = (count, make) => Array.from({ length: count }, (_, index) => make(index));
export const dayOf = (index) => new Date(Date.UTC(2024, 0, 1 + index)).toISOString().slice(0, 10);
export const minuteOf = (index) => new Date(Date.UTC(2024, 0, 1, 0, index)).toISOString();
export const pick = (n, ...words) => words[n % words.length];
export const wobble = (n) => ((n * 37) % 23) / 7;

/** A sheet is its rows or its XML. A cell `[value, format]` has a format's number or code. */
export function workbook(sheets, { properties = '', hidden = [] } = {}) {
  const formats = [0];
  const cellOf = (cell) => {
    if (cell === null) return '<c/>';
    if (typeof cell === 'string') return `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
    const [value, format = 0] = [cell].flat();
    if (!formats.includes(format)) formats.push(format);
    return `<c s="${formats.indexOf(format)}"><v>${value}</v></c>`;
  };
  const xmlOf = (rows) =>
    typeof rows === 'string'
      ? rows
      : rows.map((row) => `<row>${row.map(cellOf).join('')}</row>`).join('');
  const each = (items, write) => items.map(write).join('');
  const names = Object.keys(sheets);
  const parts = {
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/sheets/${at}.xml`,
        `<worksheet><sheetData>${xmlOf(sheets[name])}</sheetData></worksheet>`,
      ]),
    ),
    'xl/workbook.xml': `<workbook><workbookPr ${properties}/><sheets>${each(names, (name, at) => `<sheet name="${name}" r:id="r${at}" ${hidden.includes(name) ? 'state="hidden"' : ''}/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(names, (_, at) => `<Relationship Id="r${at}" Target="sheets/${at}.xml"/>`)}</Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmts>${each(formats, (code, at) => (typeof code === 'string' ? `<numFmt numFmtId="${200 + at}" formatCode='${code}'/>` : ''))}</numFmts>
      <cellXfs>${each(formats, (code, at) => `<xf numFmtId="${typeof code === 'string' ? 200 + at : code}"/>`)}</cellXfs></styleSheet>`,
  };
  const files = Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]);
  return Buffer.from(zipSync(Object.fromEntries(files), { level: 1 }));
}
