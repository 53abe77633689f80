// Tells a file's format by its bytes, and hands it to that format's reader.
import { Failure } from '../../../shared/errors.ts';
import { decodeText, signatureOf } from '../decode-text.ts';
import type { Intent, TableSource } from '../intent.ts';
import type { Remark } from '../remarks.ts';
import { readDelimited } from './delimited.ts';
import { looksLikeJson, parseJsonOrLines, readJson } from './json.ts';
import { readMarkdown } from './markdown.ts';
import type { Sheet } from './sheet.ts';

const [ZIP, OLD_EXCEL] = ['504b0304', 'd0cf11e0'];

/** A workbook's sheets are read one by one, as they are asked for. Anything else is one sheet. */
export async function* sheetsOf(
  source: TableSource,
  intent: Intent,
  remarks: Remark[],
): AsyncGenerator<Sheet> {
  if (typeof source === 'string') return yield readText(source, intent);
  if (!(source instanceof Uint8Array)) return yield readJson(source);
  const signature = signatureOf(source);
  if (signature === OLD_EXCEL)
    throw new Failure('BAD_TABLE', 'This is an old or locked Excel file. Save it as XLSX or CSV.');
  if (signature !== ZIP)
    return yield readText(await decodeText(source, intent.encoding, remarks), intent);
  const { readWorkbook } = await import('./workbook.ts');
  yield* readWorkbook(source, intent.sheet);
}

/** What a source holds, if that is JSON. */
export async function jsonIn(
  source: TableSource,
  intent: Intent,
  remarks: Remark[],
): Promise<object | undefined> {
  if (typeof source === 'object' && !(source instanceof Uint8Array)) return source;
  if (typeof source !== 'string' && [ZIP, OLD_EXCEL].includes(signatureOf(source)))
    return undefined;
  const text = (
    typeof source === 'string' ? source : await decodeText(source, intent.encoding, remarks)
  ).trim();
  return looksLikeJson(text) || /^\[[^\n]*\]$|^\[\s*\n/.test(text)
    ? parseJsonOrLines(text)
    : undefined;
}

async function readText(given: string, intent: Intent): Promise<Sheet> {
  // Excel's own hint, and the end-of-file mark of DOS.
  const [hint = '', hinted] = given.match(/^\ufeff?(?:"?sep=(.)"?\s*?[\r\n]+)?/i) ?? [];
  const text = given
    .slice(hint.length, given.endsWith('\x1a') ? -1 : undefined)
    .replace(/\r*\n|\r/g, '\n')
    // The fence around a table copied from a chat or a wiki.
    .replace(/^```.*$/gm, '');
  if (looksLikeJson(text)) return readJson(parseJsonOrLines(text));
  if (/^\s*<(!doctype|html|table|\?xml)/i.test(text))
    throw new Failure('BAD_TABLE', 'This is HTML or XML. Tables can be CSV, TSV, JSON or XLSX.');
  return (await readMarkdown(text)) ?? readDelimited(text, intent.delimiter ?? hinted);
}
