type Subset = 'A' | 'B' | 'C';

/** FNC1 among a barcode's data, as the renderer's automatic mode takes it. */
export const FNC1 = 'ñ';

const STARTS: Record<string, Subset> = { '>9': 'A', '>:': 'B', '>;': 'C' };
const SWITCHES: Record<string, Subset> = { '>7': 'A', '>6': 'B', '>5': 'C' };
/** From `>1` to `>8`, the value is 94 more than the digit. */
const ESCAPED: Record<string, number> = { '><': 62, '>0': 30, '>=': 94 };
const VALUE = { firstFunction: 96, shift: 98, fnc1: 102 };

/** What a printer makes of a ^BC field in mode N. */
export interface Symbols {
  start: string;
  /** Those after the start character. */
  values: number[];
  /** The field without its start code and without `dropped`. */
  kept: string;
  dropped: string;
  /** What a scanner reads. It is missing if a shift or FNC2 to FNC4 has a say in that. */
  data?: string;
  /** The renderer knows neither the switch to subset C nor the shift. */
  isMisdrawn: boolean;
}

export function readSymbols(field: string): Symbols {
  const given = STARTS[field.slice(0, 2)];
  const start = given ? field.slice(0, 2) : '>:';
  const symbols: Symbols = { start, values: [], kept: '', dropped: '', isMisdrawn: false };
  let subset = given ?? 'B';
  let data: string | undefined = '';
  for (let at = given ? 2 : 0; at < field.length; ) {
    // Subsets A and C are written in pairs of digits, which any other second character spoils.
    const pattern = subset === 'B' ? /^>.|^./s : /^>.|^\d[^>]|^./s;
    const token = field.slice(at, at + 2).match(pattern)?.[0] as string;
    at += token.length;
    if (token === '>5' && subset === 'C') continue;
    const value = symbolValue(token, subset);
    if (value === undefined) {
      symbols.dropped += token;
      continue;
    }
    symbols.values.push(value);
    symbols.kept += token;
    symbols.isMisdrawn ||= token === '>5' || token === '>4';
    const next: Subset = SWITCHES[token] ?? subset;
    const read = next === subset ? textOf(value, subset) : '';
    data = data === undefined || read === undefined ? undefined : data + read;
    subset = next;
  }
  return { ...symbols, data };
}

function symbolValue(token: string, subset: Subset): number | undefined {
  if (token.startsWith('>')) {
    const value = /^>[1-8]$/.test(token) ? 94 + Number(token[1]) : ESCAPED[token];
    return subset === 'C' && value !== undefined && value <= VALUE.shift ? undefined : value;
  }
  if (subset !== 'B') return /^\d\d$/.test(token) ? Number(token) : undefined;
  return /^[ -\x7f]$/.test(token) ? token.charCodeAt(0) - 32 : undefined;
}

function textOf(value: number, subset: Subset): string | undefined {
  if (value === VALUE.fnc1) return FNC1;
  if (subset === 'C') return String(value).padStart(2, '0');
  if (value >= VALUE.firstFunction) return undefined;
  return String.fromCharCode(subset === 'A' && value >= 64 ? value - 64 : value + 32);
}
