import { z } from 'zod';
import { Failure } from '../../../shared/errors.ts';
import type { Cell } from '../../../shared/table/table.ts';
import { OfChart, pickChart, withCharts } from '../page-charts.ts';
import { answerOf, defineTool, ONLY_READS } from '../tool.ts';

const ROWS = { usual: 200, max: 2000 };
const MAX_CHARACTERS = 40_000;

export const readChartData = defineTool({
  name: 'read_chart_data',
  title: "Read a chart's numbers",
  description: `Gives the numbers behind one chart of a web page as columns and rows, from the chart's library and never from pixels. Gaps are null. "checked" is false, with a "doubt", if they do not account for the drawing. A call gives up to "limit" rows and about ${MAX_CHARACTERS} characters; where rows remain, call again with "nextOffset" as the offset. Each call loads the page afresh, so live data may move in between.`,
  annotations: ONLY_READS,
  Input: OfChart.extend({
    offset: z.int().min(0).default(0).describe('How many rows to skip'),
    limit: z.int().min(1).max(ROWS.max).default(ROWS.usual),
  }),

  async run({ url, chart, offset, limit }, context) {
    const data = await withCharts(context, url, async (charts, engine) => {
      const { id, position, title } = pickChart(charts, chart);
      const { columns, kinds, rows: all, doubt, warnings = [] } = await engine.table(id);
      const totalRows = all.length;
      if (offset > 0 && offset >= totalRows)
        throw new Failure('BAD_REQUEST', `offset: the table has only ${totalRows} rows.`);
      const rows = thatFit(all.slice(offset, offset + limit));
      const end = offset + rows.length;
      const isCut = end < totalRows;
      const cut = `These are rows ${offset + 1} to ${end} of ${totalRows}. For more, call again with offset ${end}.`;
      return {
        position,
        title,
        checked: !doubt,
        doubt,
        warnings: isCut ? [...warnings, cut] : warnings,
        totalRows,
        offset,
        nextOffset: isCut ? end : undefined,
        columns,
        kinds,
        rows,
      };
    });
    return answerOf(data);
  },
});

/** At least one, or paging would never get past a very wide row. */
function thatFit(rows: Cell[][]): Cell[][] {
  let characters = 0;
  return rows.filter((row, index) => {
    characters += JSON.stringify(row).length + 1;
    return index === 0 || characters <= MAX_CHARACTERS;
  });
}
