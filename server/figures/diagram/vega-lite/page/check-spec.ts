import { Failure } from '../../../../../shared/errors.ts';
import type { Json } from '../order.ts';

const MARKS =
  'arc area bar boxplot circle errorband errorbar geoshape image line point rect rule square text tick trail'.split(
    ' ',
  );
const COMPOSITIONS = ['layer', 'concat', 'hconcat', 'vconcat', 'spec'];

/** A spec in Vega itself, which Vega-Lite compiles to. */
export function isVega({ $schema, marks }: Json): boolean {
  return /\/vega\/v\d/.test(String($schema)) || Array.isArray(marks);
}

/** Vega-Lite answers these faults with the whole spec, or with an error from deep inside. */
export function assertHasMarks(view: Json | null, path = ''): void {
  const where = path ? `The spec's ${path.slice(1)}` : 'The spec';
  const composition = COMPOSITIONS.find((name) => view?.[name]);
  if (composition) {
    const inner = view?.[composition];
    if (!Array.isArray(inner)) assertHasMarks(inner, `${path}.${composition}`);
    else
      for (const [at, part] of inner.entries())
        assertHasMarks(part, `${path}.${composition}[${at}]`);
    return;
  }
  if (!view?.mark)
    throw new Failure(
      'BAD_FIGURE',
      `${where} needs a "mark", or views in "layer", "concat", "hconcat", "vconcat" or "spec".`,
    );
  const type = view.mark.type ?? view.mark;
  if (!MARKS.includes(type))
    throw new Failure(
      'BAD_FIGURE',
      `${where} has the mark ${JSON.stringify(type).slice(0, 60)}. Vega-Lite has ${MARKS.join(', ')}.`,
    );
}
