// Picks the rows that a request asks for, and then reads, describes or freezes its table.
import type { TableContent, TableDescription } from './intent.ts';
import { recommend } from './plan/recommend.ts';
import { readTable, type Table } from './read-table.ts';
import type { Remark } from './remarks.ts';

/** What was said of the file no longer holds for the rows that were picked from it. */
const OF_PICKED_ROWS = { header_rows: undefined, table: undefined };

export async function picked(content: TableContent, remarks: Remark[] = []): Promise<TableContent> {
  if (!content.rows) return content;
  const { pickRows } = await import('./pick-rows.ts');
  const data = await pickRows(content.rows, content.data, content.intent, remarks);
  return { data, intent: { ...content.intent, ...OF_PICKED_ROWS } };
}

export async function openTable(content: TableContent): Promise<Table> {
  const remarks = [...(content.remarks ?? [])];
  const { data, intent } = await picked(content, remarks);
  return readTable(data, intent, remarks);
}

export async function describeTable(content: TableContent): Promise<TableDescription> {
  const table = await openTable(content);
  return {
    recommendations: recommend(table, content.intent),
    columns: table.columns.map(({ name, kind }) => ({ name, kind })),
  };
}

/** The table in a form that JSON can carry, and that needs no source. Throws if it is none. */
export async function freezeTable(content: TableContent): Promise<TableContent> {
  const { data, intent } = await picked(content);
  // Reading takes a list of lists over.
  await readTable(structuredClone(data), intent);
  if (!(data instanceof Uint8Array)) return { data, intent };
  return { data: `data:;base64,${Buffer.from(data).toString('base64')}`, intent };
}
