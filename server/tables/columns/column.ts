import { Failure } from '../../../shared/errors.ts';
import type { Cell } from '../formats/sheet.ts';
import { counted, quoted, type Remark } from '../remarks.ts';
import { labelsOf } from './labels.ts';
import { readNumbers } from './read-numbers.ts';
import { readNumbersAsTimes, readTimes } from './read-times.ts';
import { isMissing, type Reading, type Surroundings } from './reading.ts';

/** Nothing is parsed until it is asked for, so an unused column costs no time and raises no doubt. */
export class Column {
  /** It adds up other columns, so it is drawn only when it is named. */
  isTotal = false;
  /** What its numbers are, where the table says so elsewhere than in its name. */
  title?: string;
  /** Where rows come and go, the labels in the order that they are to keep. */
  order?: () => string[];
  #reading?: Reading;
  #labels?: ReturnType<typeof labelsOf>;
  #misfits?: Cell[];

  constructor(
    readonly name: string,
    readonly cells: Cell[],
    private readonly read: () => Reading,
  ) {}

  get reading(): Reading {
    this.#reading ??= this.read();
    return this.#reading;
  }

  /** What most of its cells are. */
  get kind(): Reading['kind'] {
    return this.reading.kind;
  }

  /** Its cells as written, with one spelling for each. */
  get texts(): string[] {
    this.#labels ??= labelsOf(this.name, this.cells);
    return this.#labels.texts;
  }

  /** The cells that are neither of its kind nor missing. */
  get misfits(): Cell[] {
    const { kind, values, isGap = isMissing } = this.reading;
    this.#misfits ??= this.cells.filter(
      (cell, row) => kind !== 'text' && Number.isNaN(values[row]) && !isGap(cell),
    );
    return this.#misfits;
  }

  /** The texts, for a chart. Adds what was inferred about them to `remarks`. */
  useTexts(remarks: Remark[]): string[] {
    const { texts } = this;
    remarks.push(...(this.#labels?.remarks ?? []));
    return texts;
  }

  /** The values, for a chart. Throws if they can be read two ways. */
  useValues(remarks: Remark[]): Float64Array {
    const { name, misfits, kind, reading } = this;
    if (reading.doubt)
      throw new Failure('AMBIGUOUS_TABLE', `In the column "${name}", ${reading.doubt}`);
    remarks.push(...(reading.remarks ?? []));
    if (misfits.length > 0)
      remarks.push({
        code: 'UNREADABLE_VALUES',
        detail: `In "${name}", ${counted(misfits.length)} of the cells, such as "${misfits[0]}", are not ${kind === 'time' ? 'dates' : 'numbers'} and were left out.`,
        caption: `Not drawn: ${quoted(misfits, 2)} in ${name}`,
      });
    return reading.values;
  }

  /** Only these rows, still read as the whole column was. */
  pick(rows: number[]): Column {
    const read = (): Reading => ({
      ...this.reading,
      values: Float64Array.from(rows, (row) => this.reading.values[row] ?? Number.NaN),
    });
    const cells = rows.map((row) => this.cells[row]);
    return Object.assign(new Column(this.name, cells, read), {
      isTotal: this.isTotal,
      title: this.title,
      order: this.order,
    });
  }
}

export function createColumn(name: string, cells: Cell[], around: Surroundings): Column {
  return new Column(name, cells, () => {
    const numbers = readNumbers(name, cells, around);
    if (numbers) return (!around.isMeasure && readNumbersAsTimes(name, numbers, around)) || numbers;
    return readTimes(name, cells, around) ?? { kind: 'text', values: new Float64Array() };
  });
}

/** They are told apart by a zero that a number would lose. */
export const holdsVersions = ({ cells }: Column): boolean =>
  cells.some((cell) => /^\d+\.\d+0$/.test(String(cell))) &&
  cells.some((cell) => /^\d+\.[1-9]$/.test(String(cell)));

/** The name that a column gets for want of one. */
export const isMadeUp = (name: string): boolean => /^Column \d+$/.test(name);

export function isSameName(a: string, b: string): boolean {
  const plain = (text: string): string =>
    text
      .normalize('NFC')
      .toLowerCase()
      .replace(/[\s_-]+/g, '');
  return plain(a) === plain(b);
}

/** By its name in any case and spacing. */
export function findColumn(columns: Column[], name: string): Column | undefined {
  return (
    columns.find((column) => column.name === name) ??
    columns.find((column) => isSameName(column.name, name))
  );
}

export function noSuchColumn(columns: Column[], name: string): string {
  return `There is no column "${name}". The table has: ${columns.map((column) => column.name).join(', ')}.`;
}

export function requireColumn(columns: Column[], name: string): Column {
  const column = findColumn(columns, name);
  if (column) return column;
  throw new Failure('UNKNOWN_COLUMN', noSuchColumn(columns, name));
}
