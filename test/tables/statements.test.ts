// Bank statements, whose amounts must not all be added up.
import { expect, test } from 'vitest';
import { chartOf, csv, dayOf, pick, rowsOf } from '../support/table-charts.ts';

const PAYMENTS = [
  ['2024-03-01', 'Bakery', 12.5, true],
  ['2024-03-01', 'Fuel', 40, true],
  ['2024-03-02', 'Wages', 900, false],
  ['2024-03-02', 'Books', 18, true],
  ['2024-03-03', 'Chemist', 7, true],
  ['2024-03-03', 'Grocer', 23, true],
];
const [OUT, IN] = [
  [52.5, 18, 30],
  [0, 900, 0],
];
const signed = PAYMENTS.map(([Day, Text, sum, isOut]) => ({
  Day,
  Text,
  Amount: isOut ? -sum : sum,
}));

test.each([
  ['Opening balance', 'Closing balance'],
  ['Beginning balance as of 03/01/2024', 'Turnover'],
  ['SALDO ANTERIOR', 'S A L D O'],
  ['Opening\u00a0balance', 'Balance carried forward'],
  ['Anfangssaldo', 'Endsaldo'],
])('"%s" and "%s" are no payments', async (first, last) => {
  const rows = [
    { Day: '2024-03-01', Text: first, Amount: 5000 },
    ...signed,
    { Day: '2024-03-03', Text: last, Amount: 5799.5 },
  ];
  const { values, warnings } = await chartOf(rows);
  expect(values).toEqual({ Amount: [-52.5, 882, -30] });
  expect(warnings[0].detail).toContain(`Balances were left out: "${first}", "${last}"`);
  expect((await chartOf(rows, { keep_totals: true })).meta.used_rows).toBe(8);
  expect((await chartOf(rows, { x: 'Text', y: 'Amount' })).labels).toContain(first);
});

test('a payee named like a balance is a payment', async () => {
  const rows = ['New Balance', 'Balance', 'Opening balance adjustment'].map((Text) => ({
    Day: '2024-03-03',
    Text,
    Amount: -10,
  }));
  expect((await chartOf([...signed, ...rows])).values).toEqual({ Amount: [-52.5, 882, -60] });
});

test('a report that gives a balance for each month keeps it', async () => {
  const rows = rowsOf(12, (n) => ({
    Month: `2024-0${1 + Math.floor(n / 3)}-01`,
    Figure: pick(n, 'Opening balance', 'Sales', 'Costs'),
    Amount: 100 + n * n,
  }));
  expect(Object.keys((await chartOf(rows)).values)).toContain('Opening balance');
});

test.each([
  ['D', 'C'],
  ['S', 'H'],
  ['Af', 'Bij'],
  ['debit', 'credit'],
])('amounts marked %s or %s stand side by side', async (out, into) => {
  const rows = PAYMENTS.map(([Day, Text, Amount, isOut]) => ({
    Day,
    Text,
    Amount,
    Way: isOut ? out : into,
  }));
  const chart = await chartOf(rows);
  expect(chart).toMatchObject({ type: 'bar', values: { [out]: OUT, [into]: IN } });
});

test('amounts that have a sign as well as a mark give their net', async () => {
  const rows = signed.map((row) => ({ ...row, Way: row.Amount < 0 ? 'D' : 'C' }));
  expect((await chartOf(rows)).values).toEqual({ Amount: [-52.5, 882, -30] });
});

test.each([
  ['DR', 'CR', ''],
  ['Paid out', 'Paid in', ''],
  ['Withdrawal Amt.', 'Deposit Amt.', ''],
  ['Soll (EUR)', 'Haben (EUR)', 0],
])('the columns %s and %s are both summed', async (out, into, none) => {
  const lines = PAYMENTS.map(([day, text, sum, isOut]) => [
    day,
    text,
    isOut ? [sum, none] : [none, sum],
  ]);
  const { values } = await chartOf(csv([`Date,Text,${out},${into}`, ...lines].join(' / ')));
  expect(values).toEqual({ [out]: OUT, [into]: IN });
});

test('a long statement keeps both its sides, unstacked, though money seldom comes in', async () => {
  const rows = rowsOf(600, (n) => ({
    Date: dayOf(n >> 1),
    Text: `Payee ${n}x`,
    sum: 5 + (n % 37),
    isIn: n % 60 === 0,
  }));
  for (const write of [
    (sum, isIn) => ({ Debit: isIn ? '' : sum, Credit: isIn ? sum : '' }),
    (sum, isIn) => ({ Amount: sum, Way: isIn ? 'Credit' : 'Debit' }),
  ]) {
    const { values, scales } = await chartOf(
      rows.map(({ sum, isIn, ...row }) => ({ ...row, ...write(sum, isIn) })),
    );
    expect([Object.keys(values).sort(), Boolean(scales.y.stacked)]).toEqual([
      ['Credit', 'Debit'],
      false,
    ]);
  }
});
