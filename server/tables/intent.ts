import { z } from 'zod';
import {
  AGGREGATES,
  CHART_TYPES,
  DATE_GROUPS,
  DATE_ORDERS,
  FILTER_OPS,
  filtersOf,
  isLocale,
  NUMBER_FORMAT,
  PALETTE_NAMES,
  SORTS,
} from './intent-words.ts';
import type { Remark } from './remarks.ts';

const Count = z.coerce.number().int().positive();
const Flag = z.union([z.boolean(), z.stringbool()]);
const Line = z.union([
  z.object({ value: z.number(), label: z.string().optional(), color: z.string().optional() }),
  z.coerce.number(),
]);
const oneOrMore = <Item extends z.ZodType>(item: Item) => z.union([z.array(item), item]);

const Filter = z.strictObject(
  {
    field: z.string(),
    op: z.enum(FILTER_OPS),
    value: oneOrMore(z.union([z.string(), z.number(), z.boolean(), z.null()])),
  },
  'must be { field, op, value }, or text such as Region=East',
);
export type Filter = z.infer<typeof Filter>;

/** What to draw from a table. All of it is optional. */
export const Intent = z
  .strictObject({
    type: z.enum(CHART_TYPES),
    x: z.string(),
    y: oneOrMore(z.string()).describe('Columns, each also as avg(Price)'),
    y2: oneOrMore(z.string()).describe('The same, for a second axis'),
    series: z.string(),
    label: z.string(),
    value: z.string(),
    size: z.string().describe("The column for a bubble's size"),
    aggregate: z.enum(AGGREGATES),
    filters: z.preprocess(filtersOf, z.array(Filter).max(50)),
    date_group: z.enum(DATE_GROUPS),
    sort: z.enum(SORTS),
    keep_totals: Flag,
    limit: Count.max(100_000),
    bottom: Flag.describe('`limit` keeps the lowest values, and not the largest'),
    max_series: Count.max(100),
    stacked: Flag,
    horizontal: Flag,
    value_labels: Flag,
    trend: Flag,
    center: z.coerce.number().describe("The value at which a heatmap's two colours meet"),
    title: z.string().max(300),
    palette: z.union([z.enum(PALETTE_NAMES), z.array(z.string()).min(1)]),
    number_format: z
      .string()
      .regex(NUMBER_FORMAT, 'must be plain, compact, percent, integer or a currency such as EUR'),
    decimals: z.coerce.number().int().min(0).max(10),
    locale: z.string().refine(isLocale, 'must be a locale such as de-DE'),
    goal: Line,
    thresholds: oneOrMore(Line),
    encoding: z.string(),
    delimiter: z.string().length(1),
    decimal: z.enum(['.', ',']),
    date_order: z.enum(DATE_ORDERS),
    sheet: z.string(),
    table: Count.describe('Which of several tables in a file or sheet, from 1'),
    header_rows: z.coerce.number().int().min(0).max(6),
  })
  .partial();
export type Intent = z.infer<typeof Intent>;

/** Rows as objects or arrays, an object with them inside, text, or the bytes of a file. */
export type TableSource = object | string | Uint8Array;

export interface Recommendation {
  intent: Intent;
  reason: string;
}

export interface TableContent {
  data: TableSource;
  /** A JSONata expression that picks the rows out of it. */
  rows?: string;
  /** What its source has done to it already. */
  remarks?: Remark[];
  intent: Intent;
}

export interface TableDescription {
  recommendations: Recommendation[];
  columns: { name: string; kind: 'number' | 'time' | 'text' }[];
}
