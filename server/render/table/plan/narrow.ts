import type { Filter } from '../../spec.ts';
import { combinations } from './profile.ts';
import type { Shape } from './shape.ts';
import { VARIABLE } from './vocabulary.ts';

/** Rows of different units or indicators must not be combined, so the chart keeps to the first of each. */
export function narrowing({ x, series, labels, y, isCombined }: Shape): Filter[] {
  if (!x || !isCombined || y.length === 0) return [];
  const keys = series ? [x, series] : [x];
  return labels
    .filter(
      (label) => label.role === 'category' && VARIABLE.test(label.words) && !keys.includes(label),
    )
    .filter((label) => combinations([...keys, label]) > combinations(keys))
    .slice(0, 1)
    .map(({ column }) => ({
      field: column.name,
      op: 'eq',
      value: column.texts.find(Boolean) ?? '',
    }));
}
