import { tidy } from '../../columns.ts';
import { type Fields, fieldsOf } from './marks.ts';

/** What a layout adds to a datum, and no page means as its numbers. */
const BOOKKEEPING = /^(index|series|seriesIndex|y0|y1|size)$/;

export interface Sample {
  fields: Fields;
  /** The field of its own value, and the ends between which a stack has put it. */
  stacked?: { field: string; from: number; to: number };
}

/** Knows the stacks of `d3.stack`, and those of its version 3 and NVD3. */
export function sampleOf(datum: unknown, seriesKey?: string): Sample {
  // NVD3 binds a dot to its point and that point's index.
  if (Array.isArray(datum) && datum.length === 2 && 'series' in Object(datum[0]))
    return sampleOf(datum[0]);
  const { 0: from, 1: to, data, display = datum, x0 } = Object(datum);
  const fields = fieldsOf(datum);
  if (Array.isArray(datum) && x0 !== undefined)
    return { fields: { from: x0, to: Object(datum).x1, count: datum.length } };
  if (Array.isArray(datum) && data !== undefined) {
    const given = Object(data)[seriesKey ?? Object(datum).key];
    const own = given === undefined ? tidy(to - from) : given;
    return {
      fields: { ...fieldsOf(data, 'data.'), value: own },
      stacked: { field: 'value', from, to },
    };
  }
  const { y0, y: height } = Object(display);
  const field = Array.isArray(datum) ? '1' : 'y';
  if (typeof y0 !== 'number' || !(field in fields)) return { fields };
  const own = Object.entries(fields).filter(([name]) => !BOOKKEEPING.test(name));
  return { fields: Object.fromEntries(own), stacked: { field, from: y0, to: y0 + height } };
}
