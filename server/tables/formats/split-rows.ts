import { Failure } from '../../../shared/errors.ts';

const QUOTE = '"';

export interface Split {
  rows: string[][];
  /** Set if a quote opens in the last row and never closes. */
  failure?: Failure;
}

/**
 * The first `most` rows of delimited text, whose lines end in `\n`. A test holds it to Papa Parse,
 * for whose 7 kB the live chart has no room.
 */
export function splitRows(text: string, delimiter: string, most: number): Split {
  if (!text.includes(QUOTE))
    return { rows: text.split('\n', most).map((line) => line.split(delimiter)) };
  const escaped = `\\u{${delimiter.codePointAt(0)?.toString(16)}}`;
  const plainEnd = new RegExp(`[${escaped}\\n]|$`, 'gu');
  // A quote that is followed by anything else is part of the text.
  const quoteOrEnd = new RegExp(`""|"(?:\\s*?([${escaped}\\n])|$)`, 'gu');
  const rows: string[][] = [];
  let row: string[] = [];
  for (let at = 0; rows.length < most; ) {
    const isQuoted = text[at] === QUOTE;
    const pattern = isQuoted ? quoteOrEnd : plainEnd;
    pattern.lastIndex = isQuoted ? at + 1 : at;
    let end = pattern.exec(text);
    while (end?.[0] === '""') end = pattern.exec(text);
    if (!end) return { rows: [...rows, [...row, text.slice(at + 1)]], failure: unclosed(rows) };
    row.push(
      isQuoted ? text.slice(at + 1, end.index).replaceAll('""', QUOTE) : text.slice(at, end.index),
    );
    const mark = isQuoted ? end[1] : end[0];
    at = pattern.lastIndex;
    if (mark === delimiter) continue;
    rows.push(row);
    row = [];
    if (!mark) break;
  }
  return { rows };
}

const unclosed = ({ length }: unknown[]): Failure =>
  new Failure('BAD_TABLE', `A quote opens in row ${length + 1} and never closes.`);
