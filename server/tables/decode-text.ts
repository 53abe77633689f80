import { isUtf8 } from 'node:buffer';
import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import type { Warning } from '../../shared/errors.ts';
import { Failure } from '../../shared/errors.ts';

const SAMPLE_BYTES = 65_536;
/** A guess at a code page needs this confidence out of 100, this lead on the next, and some text. */
const SURE = { confidence: 50, lead: 15, bytes: 40 };

/** Text as people save it. Adds a warning where the encoding had to be assumed. */
export function decodeText(
  bytes: Buffer,
  encoding: string | undefined,
  warnings: Warning[] = [],
): string {
  if (encoding && !iconv.encodingExists(encoding))
    throw new Failure(
      'BAD_TABLE',
      `There is no encoding "${encoding}". Try windows-1252 or utf-8.`,
    );
  const known = encoding ?? unicodeOf(bytes);
  if (known) return iconv.decode(bytes, known);

  const asUtf8 = bytes.toString('utf8', 0, SAMPLE_BYTES).replace(/\p{ASCII}/gu, '');
  if (asUtf8.replaceAll('\ufffd', '').length > asUtf8.length * 0.7) {
    warnings.push({
      code: 'ENCODING_ASSUMED',
      detail: 'The file is UTF-8 with some damaged bytes.',
    });
    return iconv.decode(bytes, 'utf-8');
  }
  // Western text has a stray accent here and there. Whole words of high bytes are another script.
  const sample = bytes.toString('latin1', 0, SAMPLE_BYTES);
  const assumed = /[\x80-\xff]{4}/.test(sample) ? codePageOf(sample) : 'windows-1252';
  warnings.push({
    code: 'ENCODING_ASSUMED',
    detail: `The file is not UTF-8, so it was read as ${assumed}. If letters look wrong, give "encoding".`,
  });
  return iconv.decode(bytes, assumed);
}

/** Judged by the words alone, since a table is mostly digits. */
function codePageOf(sample: string): string {
  const words = sample.match(/[\x80-\xff][\x40-\xff]*/g)?.join(' ') ?? '';
  const [best, next] = analyse(Buffer.from(words, 'latin1'));
  const least = Math.max(SURE.confidence, (next?.confidence ?? 0) + SURE.lead);
  if (
    best &&
    words.length >= SURE.bytes &&
    best.confidence >= least &&
    iconv.encodingExists(best.name)
  )
    return best.name;
  throw new Failure(
    'AMBIGUOUS_TABLE',
    'The file is in a legacy code page, and does not say which. Save it as UTF-8, or give "encoding", such as windows-1251 or shift_jis.',
  );
}

function unicodeOf(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 200);
  const zerosAt = (parity: number): number =>
    start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const mark = start.toString('hex', 0, 4);
  if (['fffe0000', '0000feff'].includes(mark)) return 'utf-32';
  if (mark.startsWith('fffe') || zerosAt(1) > start.length / 8) return 'utf-16le';
  if (mark.startsWith('feff') || zerosAt(0) > start.length / 8) return 'utf-16be';
  if (start.includes(0))
    throw new Failure('BAD_TABLE', 'The file is not text. Tables can be CSV, TSV, JSON or XLSX.');
  return isUtf8(bytes) ? 'utf-8' : undefined;
}
