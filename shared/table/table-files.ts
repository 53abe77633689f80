import Papa from 'papaparse';
import writeExcelFile, { type Cell as SheetCell } from 'write-excel-file/universal';
import type { DataFormat } from '../capture.ts';
import type { Cell, Table } from './table.ts';

/** Spreadsheets run text that starts so as a formula. */
const FORMULA = /^[=+\-@\t\r]/;
const BYTE_ORDER_MARK = '\ufeff';
const DAY = /^\d{4}-\d\d-\d\d$/;

export async function tableFile(table: Table, format: DataFormat): Promise<Blob> {
  switch (format) {
    case 'csv':
      return new Blob([csvText(table)], { type: 'text/csv' });
    case 'json':
      return new Blob([jsonText(table)], { type: 'application/json' });
    case 'xlsx':
      return workbook(table);
  }
}

function jsonText({ columns, rows, kinds }: Table): string {
  return JSON.stringify({ columns, rows, kinds });
}

export function csvText(table: Table): string {
  // Without the mark, Excel reads UTF-8 as the system's code page.
  return `${BYTE_ORDER_MARK}${delimited(table, ',')}\r\n`;
}

/** For the clipboard: spreadsheets take the HTML, and editors the tab-separated text. */
export function tableForPasting(table: Table): Record<'text/plain' | 'text/html', string> {
  const row = (cells: Cell[], tag: string): string =>
    `<tr>${cells.map((cell) => htmlCell(cell, tag)).join('')}</tr>`;
  const rows = [row(table.columns, 'th'), ...table.rows.map((cells) => row(cells, 'td'))];
  return { 'text/plain': delimited(table, '\t'), 'text/html': `<table>${rows.join('')}</table>` };
}

function delimited({ columns, rows }: Table, delimiter: string): string {
  return Papa.unparse([columns, ...rows], { delimiter, escapeFormulae: FORMULA });
}

function htmlCell(cell: Cell, tag: string): string {
  const text = typeof cell === 'string' && FORMULA.test(cell) ? `'${cell}` : String(cell ?? '');
  return `<${tag}>${text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`)}</${tag}>`;
}

function workbook({ columns, rows }: Table): Promise<Blob> {
  const header = columns.map((value): SheetCell => ({ value, type: String, fontWeight: 'bold' }));
  const widths = columns.map(({ length }, index) => ({
    width: Math.min(40, Math.max(index ? 12 : 26, length + 2)),
  }));
  return writeExcelFile([header, ...rows.map((row) => row.map(sheetCell))], {
    columns: widths,
    stickyRowsCount: 1,
  }).toBlob();
}

/** A day becomes a real date. A moment stays text, as a sheet cannot hold its time zone. */
function sheetCell(cell: Cell): SheetCell {
  const day = typeof cell === 'string' && DAY.test(cell) ? new Date(cell) : undefined;
  const isRealDay = day?.toJSON()?.startsWith(String(cell)) && day.getUTCFullYear() > 1900;
  return isRealDay ? { value: day, type: Date, format: 'yyyy-mm-dd' } : cell;
}
