// What a chart's maker is told of the guesses behind it, and how such a sentence quotes cells.
import type { Warning } from '../../shared/errors.ts';

/** Something that was inferred about a table. All of them are in `meta`. */
export interface Remark extends Warning {
  /** What the chart itself says of it, where a reader could be misled. */
  caption?: string;
  /** Too safe to be worth a warning. */
  isQuiet?: boolean;
  /** The total that it says was left out. */
  total?: [column: string, label: string];
}

export const counted = (amount: number): string => amount.toLocaleString('en-US');

/** The first few, in quotes. */
export function quoted(texts: Iterable<unknown>, most = 3): string {
  const all = [...new Set(Array.from(texts, (text) => `"${shortened(String(text), 60)}"`))];
  const rest = all.length > most ? ` and ${counted(all.length - most)} more` : '';
  return all.slice(0, most).join(', ') + rest;
}

export function shortened(text: string, length: number): string {
  const letters = [...text];
  return letters.length > length
    ? `${letters
        .slice(0, length - 1)
        .join('')
        .trimEnd()}…`
    : text;
}
