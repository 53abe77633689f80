import { Failure } from '../../shared/errors.ts';
import { decodeText } from '../tables/decode-text.ts';

/** The text of a figure's file, however it was saved. */
export function readText(bytes: Uint8Array, encoding?: string): Promise<string> {
  return decodeText(bytes, encoding).catch((cause) => {
    if (!(cause instanceof Failure) || encoding) throw cause;
    throw new Failure('BAD_FIGURE', 'The file is not text in a known encoding. Save it as UTF-8.');
  });
}
