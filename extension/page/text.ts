import { isoTime } from '../../shared/table/table.ts';

export function textOf(value: unknown): string {
  return value instanceof Date ? isoTime(value.getTime()) : [value].flat().join(' ').trim();
}

/** For libraries that take markup in their labels. */
export function withoutMarkup(value: unknown): string {
  return textOf(value)
    .replace(/<br\s*\/?>/gi, ' ')
    .replace(/<\/?[a-z][^<>]*>/gi, '')
    .trim();
}
