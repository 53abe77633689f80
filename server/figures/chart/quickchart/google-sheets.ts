import type { Config } from '../../../../shared/chart-config.ts';
import type { Warning } from '../../../../shared/errors.ts';
import { Failure } from '../../../../shared/errors.ts';
import { requireColumn } from '../../../tables/columns/column.ts';
import { assertNumeric } from '../../../tables/measures.ts';
import { readTable } from '../../../tables/read-table.ts';
import { HOW_TO_ALLOW } from '../named-files.ts';

/** The config with the labels and values that `plugins.googleSheets` picks from the sheet's CSV. */
export async function withSheet(
  config: Config,
  csv: Buffer | undefined,
): Promise<{ config: Config; warnings: Warning[] }> {
  const { googleSheets, ...plugins } = config.options.plugins;
  const {
    labelColumn,
    dataColumns = [],
    rows: window = {},
    filter,
    sheet,
    sheetUrl,
  } = googleSheets;
  if (!csv)
    throw new Failure('BAD_CHART', `The config's Google sheet was not fetched. ${HOW_TO_ALLOW}.`);
  if (!sheetUrl && /^[1-9]\d?$/.test(sheet))
    throw new Failure(
      'BAD_CHART',
      'Give "googleSheets.sheet" as a name, or the sheet\'s own "sheetUrl".',
    );

  const y: string[] = [dataColumns].flat().map(String);
  const { columns } = await readTable(csv, {
    x: labelColumn,
    y,
    header_rows: 1,
    keep_totals: true,
  });
  const warnings: Warning[] = [];
  const labels =
    labelColumn === undefined ? undefined : requireColumn(columns, String(labelColumn)).texts;
  const rows = within(window, columns[0]?.cells.map((_, row) => row) ?? []).filter(
    (row) => !labels || typeof filter?.label !== 'function' || filter.label(labels[row]),
  );
  const given: Config[] = config.data?.datasets ?? [];
  const filled = y.map((name, index) => {
    const values = assertNumeric(requireColumn(columns, name)).useValues(warnings);
    const data = rows.map((row) => (Number.isNaN(values[row]) ? null : values[row]));
    return { label: name, ...given[index], data };
  });
  const data = {
    ...config.data,
    ...(labels && { labels: rows.map((row) => labels[row]) }),
    datasets: [...filled, ...given.slice(filled.length)],
  };
  return {
    config: { ...config, data, options: { ...config.options, plugins } },
    warnings: warnings.map(({ code, detail }) => ({ code, detail })),
  };
}

/** A negative offset or limit counts from the end. */
function within({ offset = 0, limit }: Config, rows: number[]): number[] {
  const rest = offset < 0 ? rows.slice(0, offset) : rows.slice(offset);
  return limit < 0 ? rest.slice(limit) : rest.slice(0, limit);
}
