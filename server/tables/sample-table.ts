import type { TableContent, TableDescription } from './intent.ts';
import { openTable } from './open-table.ts';
import { shortened } from './remarks.ts';

const LIMITS = { columns: 100, values: 5 };
export const SAMPLE_LETTERS = 40;

export type ColumnSample = TableDescription['columns'][number] & { examples: string[] };

/** All that a model is told of a table. */
export async function sampleTable(content: TableContent): Promise<ColumnSample[]> {
  const { columns } = await openTable(content);
  return columns.slice(0, LIMITS.columns).map(({ name, kind, texts }) => {
    // The last row tells how far a series of dates goes.
    const examples = new Set<string>();
    const last = texts.findLast(Boolean);
    for (const text of texts) {
      if (examples.size === LIMITS.values - 1) break;
      if (text && text !== last) examples.add(text);
    }
    if (last) examples.add(last);
    return { name, kind, examples: [...examples].map((text) => shortened(text, SAMPLE_LETTERS)) };
  });
}
