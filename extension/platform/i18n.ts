import type messages from '../_locales/en/messages.json';
import { browser } from './browser.ts';

/** A message from `_locales`, in the browser's language. `values` fill its `$1`, `$2` and so on. */
export function t(name: keyof typeof messages, ...values: (string | number | undefined)[]): string {
  return browser.i18n.getMessage(
    name,
    values.map((value = '') => String(value)),
  );
}

export function count(
  amount: number,
  noun: 'capture' | 'card' | 'chart' | 'image' | 'table',
): string {
  return t(`${noun}${amount === 1 ? 'One' : 'Many'}`, amount);
}
