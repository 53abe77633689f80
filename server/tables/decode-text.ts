import type { Warning } from '../../shared/errors.ts';
import { Failure } from '../../shared/errors.ts';
import { decodeAs, isCharset } from './charsets.ts';

const SAMPLE_BYTES = 65_536;

/** The first four bytes in hex, which tell many kinds of file apart. */
export const signatureOf = (bytes: Uint8Array): string =>
  Array.from(bytes.subarray(0, 4), (byte) => byte.toString(16).padStart(2, '0')).join('');

/** Text as people save it. Adds a warning where the encoding had to be assumed. */
export async function decodeText(
  bytes: Uint8Array,
  encoding: string | undefined,
  warnings: Warning[] = [],
): Promise<string> {
  const known = encoding ?? wideUnicodeOf(bytes);
  if (known && !isCharset(known))
    throw new Failure('BAD_TABLE', `There is no encoding "${known}". Try windows-1252 or utf-8.`);
  if (known) return decodeAs(bytes, known);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return decodeAs(bytes, await assumedFor(bytes.subarray(0, SAMPLE_BYTES), warnings));
  }
}

async function assumedFor(start: Uint8Array, warnings: Warning[]): Promise<string> {
  const asUtf8 = decodeAs(start, 'utf-8').replace(/\p{ASCII}/gu, '');
  if (asUtf8.replaceAll('\ufffd', '').length > asUtf8.length * 0.7) {
    warnings.push({
      code: 'ENCODING_ASSUMED',
      detail: 'The file is UTF-8 with some damaged bytes.',
    });
    return 'utf-8';
  }
  // Western text has a stray accent here and there. Whole words of high bytes are another script.
  const sample = Array.from(start, (byte) => String.fromCharCode(byte)).join('');
  const assumed = /[\x80-\xff]{4}/.test(sample)
    ? (await import('./guess-charset.ts')).codePageOf(sample)
    : 'windows-1252';
  warnings.push({
    code: 'ENCODING_ASSUMED',
    detail: `The file is not UTF-8, so it was read as ${assumed}. If letters look wrong, give "encoding".`,
  });
  return assumed;
}

function wideUnicodeOf(bytes: Uint8Array): string | undefined {
  const start = bytes.subarray(0, 200);
  const zerosAt = (parity: number): number =>
    start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const mark = signatureOf(start);
  if (['fffe0000', '0000feff'].includes(mark)) return 'utf-32';
  if (mark.startsWith('fffe') || zerosAt(1) > start.length / 8) return 'utf-16le';
  if (mark.startsWith('feff') || zerosAt(0) > start.length / 8) return 'utf-16be';
  if (start.includes(0))
    throw new Failure('BAD_TABLE', 'The file is not text. Tables can be CSV, TSV, JSON or XLSX.');
  return undefined;
}
