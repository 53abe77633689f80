import { Failure } from '../../../shared/errors.ts';
import { decodeText } from '../decode-text.ts';
import type { Intent, TableSource } from '../intent.ts';
import type { Remark } from '../remarks.ts';
import { readDelimited } from './delimited.ts';
import { looksLikeJson, parseJsonOrLines, readJson } from './json.ts';
import { readMarkdown } from './markdown.ts';
import type { Sheet } from './sheet.ts';
import { readWorkbook } from './workbook.ts';

const [ZIP, OLD_EXCEL] = ['504b0304', 'd0cf11e0'];

/** A workbook's sheets are read one by one, as they are asked for. Anything else is one sheet. */
export async function* sheetsOf(
  source: TableSource,
  intent: Intent,
  remarks: Remark[],
): AsyncGenerator<Sheet> {
  if (typeof source === 'string') return yield readText(source, intent);
  if (!(source instanceof Uint8Array)) return yield readJson(source);
  const bytes = Buffer.from(source.buffer, source.byteOffset, source.length);
  const signature = bytes.toString('hex', 0, 4);
  if (signature === OLD_EXCEL)
    throw new Failure('BAD_TABLE', 'This is an old or locked Excel file. Save it as XLSX or CSV.');
  if (signature === ZIP) yield* readWorkbook(bytes, intent.sheet);
  else yield readText(decodeText(bytes, intent.encoding, remarks), intent);
}

/** What a source holds, if that is JSON. */
export function jsonIn(source: TableSource, intent: Intent, remarks: Remark[]): object | undefined {
  if (typeof source === 'object' && !(source instanceof Uint8Array)) return source;
  const start = Buffer.from(source.slice(0, 4)).toString('hex');
  if (start === ZIP || start === OLD_EXCEL) return undefined;
  const text = (
    typeof source === 'string' ? source : decodeText(Buffer.from(source), intent.encoding, remarks)
  ).trim();
  return looksLikeJson(text) || /^\[[^\n]*\]$|^\[\s*\n/.test(text)
    ? parseJsonOrLines(text)
    : undefined;
}

function readText(given: string, intent: Intent): Sheet {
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
  return readMarkdown(text) ?? readDelimited(text, intent.delimiter ?? hinted);
}
