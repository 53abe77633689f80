import { Failure } from '../../../shared/errors.ts';
import { counted, quoted } from '../remarks.ts';
import { type CellFormat, cellFormatsOf } from './cell-formats.ts';
import type { Cell, Row, Sheet } from './sheet.ts';
import { openParts, type ReadPart, unreadable, visitXml } from './workbook-parts.ts';

const MAX_CELLS = 5_000_000;
/** Rows times the columns in use. A few scattered cells can span far more than they fill. */
const MAX_SPAN = 10 * MAX_CELLS;

interface Tab {
  name: string;
  path: string;
  isHidden: boolean;
}

/** Its visible sheets in order, or only the one that is `wanted`. */
export async function* readWorkbook(bytes: Uint8Array, wanted?: string): AsyncGenerator<Sheet> {
  const read = await openParts(bytes);
  const { tabs, startsIn1904 } = await tabsOf(read);
  if (tabs.length === 0) throw unreadable('it has no sheet. Save it as XLSX or CSV.');
  const chosen =
    wanted === undefined ? tabs.filter((tab) => !tab.isHidden) : [tabNamed(tabs, wanted)];
  let [strings, formats]: [string[]?, CellFormat[]?] = [];
  for (const { name, path } of chosen) {
    const xml = await read(path);
    assertFewCells(xml, name);
    strings ??= stringsOf(await read('xl/sharedStrings.xml'));
    formats ??= cellFormatsOf(await read('xl/styles.xml'), startsIn1904);
    const otherSheets = chosen.map((tab) => tab.name).filter((other) => other !== name);
    yield { ...readSheet(xml, strings, formats), name, otherSheets };
  }
}

async function tabsOf(read: ReadPart): Promise<{ tabs: Tab[]; startsIn1904: boolean }> {
  const paths = new Map<string | undefined, string>();
  visitXml(await read('xl/_rels/workbook.xml.rels'), {
    open(_, { Id, Target }) {
      if (Target) paths.set(Id, pathOf(Target));
    },
  });
  const book = { tabs: [] as Tab[], startsIn1904: false };
  visitXml(await read('xl/workbook.xml'), {
    open(tag, { name = '', state = 'visible', date1904, ...rest }) {
      if (date1904) book.startsIn1904 = ['1', 'true'].includes(date1904);
      const path = paths.get(Object.entries(rest).find(([key]) => key.endsWith(':id'))?.[1]);
      if (tag === 'sheet' && path) book.tabs.push({ name, path, isHidden: state !== 'visible' });
    },
  });
  return book;
}

/** From the archive's root. A target is written from there, or from the folder `xl`. */
function pathOf(target: string): string {
  return decodeURI(new URL(encodeURI(target), 'file:///xl/').pathname).slice(1);
}

function tabNamed(tabs: Tab[], wanted: string): Tab {
  const tab = tabs.find(({ name }) => name.trim().toLowerCase() === wanted.trim().toLowerCase());
  if (tab) return tab;
  const names = quoted(
    tabs.map(({ name }) => name),
    20,
  );
  throw new Failure('BAD_TABLE', `There is no sheet "${wanted}". The workbook has ${names}.`);
}

/** Counts the tags that end a cell, which is many times quicker than parsing. */
function assertFewCells(xml: Uint8Array, name: string): void {
  const [letter, end] = ['c'.charCodeAt(0), '>'.charCodeAt(0)];
  let cells = 0;
  for (let at = 1; at < xml.length; at++) {
    if (xml[at] === end && xml[at - 1] === letter && ++cells > MAX_CELLS)
      throw new Failure('TOO_LARGE', `The sheet "${name}" has over ${counted(MAX_CELLS)} cells.`);
  }
}

/** Collects a string's runs, without the reading aids of Japanese. */
function textCollector(): {
  open(tag: string): void;
  close(tag: string, text: string): void;
  take(): string;
} {
  let [runs, isAid] = ['', false];
  return {
    open(tag) {
      isAid ||= tag === 'rPh';
    },
    close(tag, text) {
      if (tag === 't' && !isAid) runs += text;
      isAid &&= tag !== 'rPh';
    },
    take() {
      const text = runs;
      runs = '';
      return text.replace(/_x([\da-f]{4})_/gi, (_, hex) => String.fromCharCode(Number(`0x${hex}`)));
    },
  };
}

function stringsOf(xml: Uint8Array): string[] {
  const [strings, collector]: [string[], ReturnType<typeof textCollector>] = [[], textCollector()];
  visitXml(xml, {
    open: collector.open,
    close: (tag, text) =>
      tag === 'si' ? strings.push(collector.take()) : collector.close(tag, text),
  });
  return strings;
}

function readSheet(xml: Uint8Array, strings: string[], formats: CellFormat[]): Sheet {
  const sheet: Sheet = { rows: [], lines: [] };
  const collector = textCollector();
  // Columns are numbered as they turn up, so that a stray cell far to the right takes no room.
  const places = new Map<number, number>();
  let row: Row = [];
  let [line, column, stored] = [0, -1, ''];
  let attributes: Record<string, string | undefined> = {};

  function cellValue(): Cell {
    const { t: type = 'n', s: style = 0 } = attributes;
    if (type === 'n' && stored) return formats[Number(style)]?.(Number(stored)) ?? Number(stored);
    if (type === 'b') return stored === '1' ? 'TRUE' : 'FALSE';
    const text = type === 's' ? strings[Number(stored)] : collector.take() || stored;
    return text?.trim() || undefined;
  }

  visitXml(xml, {
    open(tag, given) {
      if (tag === 'row') [row, line, column] = [[], Number(given.r ?? line + 1), -1];
      else if (tag === 'c')
        [attributes, stored, column] = [given, '', columnOf(given.r) ?? column + 1];
      else collector.open(tag);
    },
    close(tag, text) {
      if (tag === 'v') stored = text;
      else if (tag === 'c') {
        const cell = cellValue();
        if (cell === undefined) return;
        if (!places.has(column)) places.set(column, places.size);
        row[places.get(column) as number] = cell;
      } else if (tag === 'row' && row.length > 0) {
        sheet.lines.push(line);
        if (sheet.rows.push(row) * places.size > MAX_SPAN)
          throw new Failure('TOO_LARGE', `A sheet can span at most ${counted(MAX_SPAN)} cells.`);
      } else collector.close(tag, text);
    },
  });
  const order = inSheetOrder(places);
  return { ...sheet, rows: sheet.rows.map((cells) => order.map((place) => cells[place])) };
}

/** The places from left to right, with -1 for each stretch of empty columns between them. */
function inSheetOrder(places: Map<number, number>): number[] {
  return [...places]
    .sort(([a], [b]) => a - b)
    .flatMap(([column, place], at) => (at === 0 || places.has(column - 1) ? place : [-1, place]));
}

function columnOf(address: string | undefined): number | undefined {
  if (!address) return undefined;
  let column = 0;
  for (let at = 0; address.charCodeAt(at) > 64; at++)
    column = column * 26 + address.charCodeAt(at) - 64;
  return column - 1;
}
