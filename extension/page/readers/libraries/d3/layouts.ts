import { groupBy, label, linkKeys, optional, treeKeys, value } from '../../columns.ts';
import type { Plotted } from '../../reader.ts';
import { boundTo, fieldsOf, type Mark, nameIn } from './marks.ts';

interface Datum extends Partial<Record<'startAngle' | 'endAngle' | 'value' | 'width', number>> {
  data?: unknown;
  depth?: number;
  parent?: Datum | null;
  source?: Datum;
  target?: Datum;
}

/** D3's own layouts keep each value beside the geometry that they make of it. */
export function readLayout(marks: Mark[]): Plotted<Datum>[] | undefined {
  const points = [...new Set(marks.map(({ datum }): Datum => Object(datum)))];
  const have = (...fields: string[]): boolean =>
    points.every((point) => fields.every((field) => field in point));
  const values = [value<Datum>((point) => point.value)];
  if (have('startAngle', 'value', 'data')) {
    const measure = ({ startAngle = 0, endAngle = 0 }: Datum): number =>
      100 * (endAngle - startAngle);
    const pies = groupBy(marks, pieOf);
    return pies.map(([pie, slices]) => ({
      name:
        pies.length > 1
          ? (pie?.querySelector(':scope > text:only-of-type')?.textContent ?? '')
          : '',
      points: [...new Set(slices.map(({ datum }): Datum => Object(datum)))],
      keys: [label('', nameOf)],
      values,
      measure,
    }));
  }
  if (have('depth') && points.some(({ parent }) => parent) && !have('sourceLinks')) {
    const keys = treeKeys<Datum>(nameOf, ({ parent }) => parent);
    return [{ name: '', points, keys, values: values.map(optional) }];
  }
  if (have('source', 'target', 'value') && 'sourceLinks' in Object(points[0]?.source)) {
    const keys = linkKeys<Datum>(
      ({ source = {} }) => nameOf(source),
      ({ target = {} }) => nameOf(target),
    );
    return [{ name: '', points, keys, values, measure: ({ width }) => width }];
  }
  // A sankey's nodes and a tree's links say nothing that the rest does not.
  const isImplied =
    have('sourceLinks') ||
    (have('source', 'target') && points.every(({ target }) => target?.parent));
  return isImplied ? [] : undefined;
}

/** A slice may have a group to itself, with its label. */
function pieOf({ element, datum }: Mark): Element | null {
  const group = element.parentElement;
  return group && boundTo(group) === datum ? group.parentElement : group;
}

function nameOf(datum: Datum): unknown {
  const given = datum.data ?? datum;
  return nameIn(given) ?? Object.values(fieldsOf(given)).find((held) => typeof held === 'string');
}
