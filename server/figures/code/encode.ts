import bwip from '@bwip-js/node';
import { Failure, messageOf } from '../../../shared/errors.ts';
import { ENCODERS } from './encoders.ts';
import type { CodeSpec } from './style.ts';
import { SYMBOLOGIES } from './symbologies.ts';

/** BWIPP's names. Rows of `pixs` are repeated until there are `pixy`. */
export interface Grid {
  pixs: number[];
  pixx: number;
  pixy: number;
}

export interface Bars {
  /** The widths of bars and spaces in turn, in modules. */
  sbs: number[];
  /** Each bar's height and bottom, in inches. */
  bhs: number[];
  bbs: number[];
  /** Readable text, with its middle in modules and its baseline. */
  txt?: [text: string, x: number, y: number][];
}

export interface Encoded {
  data: string;
  symbol: Grid | Bars;
}

const UTF_8_FOLLOWS = '^ECI000026';

export function encode(spec: CodeSpec): Encoded {
  const { type, text, style } = spec;
  const { label, form } = SYMBOLOGIES[type];
  const { name, read, options } = ENCODERS[type];
  const level = form === 'qr' && { eclevel: style.correction ?? 'M', fixedeclevel: true };
  const symbolOf = (data: string, more = {}): Grid | Bars =>
    bwip.raw(name, data, { includetext: true, ...options, ...level, ...more } as object)[0] as
      | Grid
      | Bars;

  let data = text;
  try {
    if (/\p{Cs}/u.test(text)) throw new Error('It has half of a character, and so is not Unicode');
    data = read?.(text) ?? text;
    if (type === 'usps-imb' && /^\d[5-9]/.test(data))
      throw new Error('The second digit must be from 0 to 4');
    if (read || /^\p{ASCII}*$/u.test(data)) return { data, symbol: symbolOf(data) };
    // Unless it is told the character set, a scanner guesses.
    return {
      data,
      symbol: symbolOf(UTF_8_FOLLOWS + data.replaceAll('^', '^^'), { parsefnc: true }),
    };
  } catch (cause) {
    const reason = explain(messageOf(cause), spec, data, symbolOf);
    throw new Failure('BAD_FIGURE', `${label} cannot hold this text. ${reason}.`);
  }
}

function explain(
  fault: string,
  { type, text, style }: CodeSpec,
  data: string,
  symbolOf: (data: string) => unknown,
): string {
  const [, id = '', words = fault] = fault.match(/^bwipp\.([^:]+): (.*)/s) ?? [];
  const { form, example } = SYMBOLOGIES[type];
  const element = words.match(/^AI (\d+):/)?.[1];
  if (/badCheck(Digit|sum)/i.test(id)) {
    const correction = correctDigit(data, element, (tried) => faultOf(symbolOf, tried) !== fault);
    if (correction) return correction;
  }
  if (/GS1aiMissing/.test(id)) return `Put each identifier in brackets, as in ${example}`;
  if (!element && /TooLong|TooMuch|NoValidSymbol|Capacity/i.test(id)) {
    const advice = form === 'qr' && style.correction !== 'L' ? ', or lower its correction' : '';
    return `At ${Buffer.byteLength(text)} bytes it is too long. Shorten it${advice}`;
  }
  return words.replace(
    /^AI (\d+): (.)/,
    (_, number, first) => `In (${number}): ${first.toLowerCase()}`,
  );
}

function faultOf(symbolOf: (data: string) => unknown, data: string): string | undefined {
  try {
    symbolOf(data);
  } catch (cause) {
    return messageOf(cause);
  }
}

/** Trying all ten needs no second copy of each symbology's arithmetic. */
function correctDigit(
  data: string,
  element: string | undefined,
  isRight: (data: string) => boolean,
): string | undefined {
  const upToDigit = element ? new RegExp(`^.*?\\(${element}\\)\\d+`) : /^\S+/;
  const at = (data.match(upToDigit)?.[0].length ?? 0) - 1;
  const right = [...'0123456789'].filter((digit) =>
    isRight(data.slice(0, at) + digit + data.slice(at + 1)),
  );
  if (right.length !== 1) return undefined;
  return `The check digit${element ? ` of (${element})` : ''} is ${data[at]}, and should be ${right}`;
}
