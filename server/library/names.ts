import { createHash } from 'node:crypto';

const MAX_STEM_LENGTH = 100;

/** An uploaded file's name without its folders and image extension. */
export function stemOf(filename: string): string {
  return withoutExtension(filename.replace(/^.*[\\/]|\p{Cc}/gsu, '')).normalize('NFC');
}

export function withoutExtension(filename: string): string {
  return filename.replace(/\.(png|jpe?g|webp|gif|svg)$/i, '');
}

/**
 * Only `A-Za-z0-9._-` survives every URL and every Confluence. Where that would lose letters,
 * a digest of the whole name keeps different titles apart.
 */
export function asciiStem(stem: string): string {
  const plain = stem.normalize('NFKD').replace(/\p{M}/gu, '');
  const kept = plain.replace(/[^A-Za-z0-9._]+/g, '-').replace(/\.{2,}/g, '.');
  const short = kept.slice(0, MAX_STEM_LENGTH).replace(/^[-.]+|[-.]+$/g, '') || 'chart';
  const losesLetters = kept.length > MAX_STEM_LENGTH || /(?![A-Za-z0-9])[\p{L}\p{N}]/u.test(plain);
  if (!losesLetters) return short;
  return `${short}-${createHash('sha256').update(stem).digest('hex').slice(0, 8)}`;
}
