import { createHash } from 'node:crypto';

const DIGEST_LENGTH = 4;

/** For a figure with no title. Published under its kind's name alone, it would replace every other. */
export function nameAfter(kind: string, text: string): string {
  return `${kind} ${createHash('sha256').update(text).digest('hex').slice(0, DIGEST_LENGTH)}`;
}
