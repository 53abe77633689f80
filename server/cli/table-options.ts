import { type Command, Option } from 'commander';
import {
  AGGREGATES,
  CHART_TYPES,
  DATE_GROUPS,
  DATE_ORDERS,
  PALETTE_NAMES,
  SORTS,
} from '../tables/intent-words.ts';
import { numberBetween, repeated } from './parsers.ts';

const amount = numberBetween(1, 100_000, 'whole');

/** An option for each field of an intent. */
export function withTableOptions(command: Command): Command {
  return command
    .option('--title <text>', 'a title above the chart')
    .addOption(
      new Option('--type <type>', 'table: the kind of chart (default: by its shape)').choices(
        CHART_TYPES,
      ),
    )
    .option('--x <column>', 'table: the labels or dates')
    .option('--y <column>', 'table: the numbers, also as avg(Price); repeats', repeated)
    .option('--y2 <column>', 'table: the same, on a second axis; repeats', repeated)
    .option('--series <column>', 'table: one series for each of its values')
    .option('--size <column>', "table: a bubble's size")
    .addOption(
      new Option('--aggregate <how>', 'table: for rows with the same x (default: sum)').choices(
        AGGREGATES,
      ),
    )
    .option('--filters <condition>', 'table: such as Region=East or Year>=2020; repeats', repeated)
    .addOption(new Option('--date-group <period>', 'table: combine the dates').choices(DATE_GROUPS))
    .addOption(new Option('--sort <order>', 'table: by value, label or row').choices(SORTS))
    .option('--keep-totals', 'table: draw the rows and columns that add up others')
    .option('--limit <n>', 'table: at most this many bars, points or slices', amount)
    .option('--bottom', 'table: with --limit, keep the lowest')
    .option('--max-series <n>', 'table: at most this many series', numberBetween(1, 100, 'whole'))
    .option('--stacked', 'table: stack the series')
    .option('--horizontal', 'table: let the bars lie')
    .option('--value-labels', 'table: write the values')
    .option('--trend', 'table: draw a straight trend line')
    .option('--center <value>', "table: where a heatmap's two colours meet")
    .addOption(new Option('--palette <name>', 'table: the colours').choices(PALETTE_NAMES))
    .option('--number-format <name>', 'table: compact, percent, integer, or a currency such as EUR')
    .option('--decimals <n>', 'table: digits after the decimal mark')
    .option('--locale <name>', 'table: how numbers and dates are written, such as de-DE')
    .option('--goal <value>', 'table: draw a goal line')
    .option('--thresholds <value>', 'table: draw a threshold line; repeats', repeated)
    .option('--encoding <name>', 'table: such as windows-1251, where the file does not say')
    .option('--delimiter <character>', 'table: between cells (default: detected)')
    .addOption(
      new Option('--decimal <mark>', 'table: where 1,234 could be read two ways').choices([
        '.',
        ',',
      ]),
    )
    .addOption(
      new Option('--date-order <order>', 'table: where 01/02/2026 could be').choices(DATE_ORDERS),
    )
    .option('--sheet <name>', 'table: of a workbook (default: the first with a table)')
    .option('--table <n>', 'table: of several in one file or sheet, from 1')
    .option('--header-rows <n>', 'table: 0 if it has no header (default: detected)');
}
