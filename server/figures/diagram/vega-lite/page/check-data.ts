import { read, splitAccessPath } from 'vega';
import { Failure, type Warning } from '../../../../../shared/errors.ts';
import { type Json, partsOf, type VegaLiteOrder } from '../order.ts';
import { isVega } from './check-spec.ts';
import { type Run, textAt } from './run.ts';

/** The fields that transforms make when they are given no `as`. */
const DEFAULT_OUTPUTS: Record<string, string[]> = {
  fold: ['key', 'value'],
  density: ['value', 'density'],
  quantile: ['prob', 'value'],
  regression: ['coef', 'rSquared'],
  sequence: ['data'],
};
const MAX_LISTED = 20;

/** Vega draws bare axes for a mistyped field or an empty table, and says nothing. */
export async function checkData(
  spec: Json,
  drawn: Run,
  files: VegaLiteOrder['files'],
): Promise<Warning[]> {
  const fields = isVega(spec) ? [] : await fieldsOfData(drawn.compiled, files);
  const unknown = fields.length > 0 ? unknownFields(spec, drawn.normalized, fields) : [];
  const hint = unknown.some((field) => fields.includes(field))
    ? ' In a field\'s name, write a dot or a bracket as "\\\\." or "\\\\[".'
    : '';
  const detail = `No row has the field ${list(unknown)}. The data has ${list(fields)}.${hint}`;
  if (hasMarks(drawn.scene)) return unknown.length > 0 ? [{ code: 'UNKNOWN_FIELD', detail }] : [];
  if (unknown.length > 0) throw new Failure('BAD_FIGURE', detail);
  throw new Failure(
    'BAD_FIGURE',
    fields.length > 0
      ? 'No row is left to draw. Check the filters, and that the values suit their "type".'
      : 'The spec has no rows to draw. Give it "data" with "values" or a "url".',
  );
}

function list(names: string[]): string {
  const listed = names.slice(0, MAX_LISTED).map((name) => `"${name.slice(0, 60)}"`);
  return [...listed, ...(names.length > MAX_LISTED ? ['…'] : [])].join(', ');
}

function hasMarks({ marktype, role, name = '', items = [] }: Json): boolean {
  // A selection has its rectangle, whether or not there are rows.
  if (/_brush(_bg)?$/.test(name)) return false;
  if (marktype && marktype !== 'group')
    return role === 'mark' && items.some(({ defined }: Json) => defined !== false);
  return items.some(hasMarks);
}

async function fieldsOfData({ data = [] }: Json, files: VegaLiteOrder['files']): Promise<string[]> {
  const fields = new Set<string>();
  for (const { url, values, format } of data) {
    const source = typeof url === 'string' ? await textAt(url, files) : values;
    if (!source) continue;
    for (const row of read(source, { ...format, parse: undefined }))
      for (const name of typeof row === 'object' && row ? Object.keys(row) : ['data'])
        fields.add(name);
  }
  return [...fields];
}

function unknownFields(spec: Json, normalized: Json, ofData: string[]): string[] {
  const parts = [...partsOf(spec), ...partsOf(normalized)];
  // A pivot makes fields of the values.
  if (parts.some(([, part]) => part.pivot)) return [];
  const made = parts.flatMap(([, part]) => [
    part.as ?? [],
    ...Object.keys(part).map((name) => DEFAULT_OUTPUTS[name] ?? []),
  ]);
  const known = new Set([...ofData, ...made.flat()]);
  const isKnown = (field: string): boolean => {
    const [name = ''] = splitAccessPath(field);
    // A bin and a time unit also make the field's other end.
    return known.has(name) || known.has(name.replace(/_end$/, ''));
  };
  const used = parts
    .filter(([name]) => name === 'encoding' || name === 'transform')
    .flatMap(([, part]) => [...partsOf(part)].map(([, { field }]) => field))
    .filter((field) => typeof field === 'string' && field !== '*');
  return [...new Set(used)].filter((field) => !isKnown(field));
}
