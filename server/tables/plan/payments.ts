// Keeps money in and money out apart, where a statement writes both without a sign.
import { presentIn, wordsOf } from '../columns/reading.ts';
import type { Profile } from './profile.ts';

/** Each is a word for money out, and its opposite. */
const DIRECTIONS = `d/c d/k dr/cr db/cr dbit/crdt s/h af/bij out/in outflow/inflow debit/credit
  debits/credits debito/credito débito/crédito débit/crédit soll/haben withdrawal/deposit
  withdrawals/deposits expense/income expenses/income ausgabe/einnahme ausgaben/einnahmen
  cargo/abono 支出/收入 出金/入金`
  .split(/\s+/)
  .map((pair) => pair.split('/'));
/** All of "Debit amount (EUR)" but its first word. */
const NOT_THE_SIDE = /\(.*\)|(?<![a-z])(amount|amt|money|paid)(?![a-z])/gi;
/** A refund or two may have a sign. */
const STRAY_SHARE = 0.1;

export function isDirection({ role, distinct, column: { texts } }: Profile): boolean {
  if (role !== 'category' || distinct > 3) return false;
  const words = [...new Set(texts)].filter(Boolean).map((text) => text.toLowerCase());
  return (
    words.length === 2 && DIRECTIONS.some((pair) => pair.every((word) => words.includes(word)))
  );
}

/** The column that says which way each amount went, unless their signs do. */
export function directionOf({ column }: Profile, labels: Profile[]): Profile | undefined {
  const values = presentIn(column.reading.values);
  const areSigned = values.filter((value) => value < 0).length > STRAY_SHARE * values.length;
  return areSigned ? undefined : labels.find(isDirection);
}

/** Two columns such as "Paid out" and "Paid in", or none. Pay day comes so seldom that one may be nearly empty. */
export function debitAndCredit(profiles: Profile[]): Profile[] {
  const amounts = profiles.filter(({ column }) => column.kind === 'number');
  const named = (word: string): Profile[] =>
    amounts.filter(({ column }) => wordsOf(column.name.replace(NOT_THE_SIDE, '')) === word);
  const pairs = DIRECTIONS.filter(([out = '']) => out.length > 1).map((pair) =>
    pair.flatMap(named),
  );
  return pairs.find((pair) => pair.length === 2 && eitherOr(pair)) ?? [];
}

/** Gauges that are called "in" and "out" both have a reading in each row. */
function eitherOr(pair: Profile[]): boolean {
  const [left = [], right = []] = pair.map(({ column }) => column.reading.values);
  return left.filter((value, row) => value && right[row]).length <= STRAY_SHARE * left.length;
}
