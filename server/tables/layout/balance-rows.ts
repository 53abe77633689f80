// A bank lists its balances and turnovers among the payments, and in the same column of amounts.
import type { Column } from '../columns/column.ts';

const BALANCE = new RegExp(
  `^(${[
    '(opening|closing|beginning|starting|ending|previous|initial|final) balance',
    'balance (brought|carried) forward|balance [bc]/f',
    '(anfangs|end|eröffnungs|schluss|begin|eind)saldo|(alter|neuer) kontostand',
    'saldo (anterior|inicial|final|do dia|iniziale|finale|początkowe|końcowe)',
    'solde (initial|final|précédent)|(ancien|nouveau) solde',
    '(ingående|utgående) saldo|likutis (pradžiai|pabaigai)',
  ].join('|')})( (as of|as at|on|am|au|em))?[\\s:\\d./-]*$`.replaceAll(' ', '\\s+'),
  'i',
);
/** Only beside a balance that is named in full. */
const SUMMARY = /^(balance|s\s?a\s?l\s?d\s?o|solde|turnover|apyvarta)$/i;

/** The rows that this column of a statement calls balances. */
export function balanceRows({ kind, texts }: Column): number[] {
  if (kind !== 'text' || !texts.some((text) => BALANCE.test(text))) return [];
  const rows = texts.flatMap((text, row) => (BALANCE.test(text) || SUMMARY.test(text) ? row : []));
  return rows.length < texts.length / 2 && !namesFigures(texts) ? rows : [];
}

/** A report has the same few figures for each period, where a statement has payees that come once. */
function namesFigures(texts: string[]): boolean {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return [...counts.values()].every((count) => count > 1);
}
