import type { Cell } from '../formats/sheet.ts';
import { quoted, type Remark } from '../remarks.ts';

/** "mW" and "McKay" are written so on purpose. */
const DELIBERATE_CASE = /\p{Ll}\p{Lu}/u;
const IRREGULAR = /[^ -~]| {2}/;
/** Among labels that each stand once, one this short is a symbol, and its case counts. */
const SYMBOL_LENGTH = 2;

/** Labels that differ only in case or in the form of their letters take the first one's spelling. */
export function labelsOf(name: string, cells: Cell[]): { texts: string[]; remarks: Remark[] } {
  const written = cells.map((cell) => String(cell ?? ''));
  const distinct = new Set(written);
  const repeats = distinct.size < written.length;
  const [firstOf, respelt] = [new Map<string, string>(), new Map<string, string>()];
  const merged: string[] = [];
  for (const text of distinct) {
    const keepsCase = DELIBERATE_CASE.test(text) || (!repeats && text.length <= SYMBOL_LENGTH);
    const form = IRREGULAR.test(text) ? text.normalize('NFKC').replace(/\s+/g, ' ') : text;
    const folded = keepsCase ? form : form.toLowerCase();
    const first = firstOf.get(folded);
    if (first === undefined) firstOf.set(folded, text.normalize('NFC'));
    else if (first !== text.normalize('NFC')) merged.push(text);
    if (firstOf.get(folded) !== text) respelt.set(text, firstOf.get(folded) as string);
  }
  const detail = `In "${name}", ${quoted(merged)} was taken for ${quoted(merged.map((text) => respelt.get(text)))}.`;
  return {
    texts: respelt.size > 0 ? written.map((text) => respelt.get(text) ?? text) : written,
    remarks: merged.length > 0 ? [{ code: 'LABELS_MERGED', detail }] : [],
  };
}
