// A module of its own, so that chardet's tables load only for a file that needs them.
import { analyse } from 'chardet';
import { Failure } from '../../shared/errors.ts';
import { isCharset } from './charsets.ts';

/** A guess at a code page needs this confidence out of 100, this lead on the next, and some text. */
const SURE = { confidence: 50, lead: 15, bytes: 40 };

/** Judged by the words alone, since a table is mostly digits. */
export function codePageOf(sample: string): string {
  const words = sample.match(/[\x80-\xff][\x40-\xff]*/g)?.join(' ') ?? '';
  const [best, next] = analyse(Uint8Array.from(words, (letter) => letter.charCodeAt(0)));
  const least = Math.max(SURE.confidence, (next?.confidence ?? 0) + SURE.lead);
  if (best && words.length >= SURE.bytes && best.confidence >= least && isCharset(best.name))
    return best.name;
  throw new Failure(
    'AMBIGUOUS_TABLE',
    'The file is in a legacy code page, and does not say which. Save it as UTF-8, or give "encoding", such as windows-1251 or shift_jis.',
  );
}
