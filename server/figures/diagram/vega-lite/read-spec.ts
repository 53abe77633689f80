import { Failure, messageOf } from '../../../../shared/errors.ts';
import { assertShallow } from '../../plain-json.ts';
import type { DiagramText } from '../unfence.ts';
import type { Json } from './order.ts';

export function readSpec({ text, linesBefore }: DiagramText): Json {
  let spec: unknown;
  try {
    spec = JSON.parse(text);
  } catch (cause) {
    const reason = messageOf(cause).replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, '');
    const line = faultyLineOf(text) + linesBefore;
    throw new Failure('BAD_FIGURE', `The spec is not valid JSON on line ${line}. ${reason}.`);
  }
  if (typeof spec !== 'object' || spec === null || Array.isArray(spec))
    throw new Failure('BAD_FIGURE', 'A Vega-Lite spec is a JSON object, with "data" and "mark".');
  assertShallow(spec, 'diagram');
  return spec;
}

/** Node gives a position for only some faults, so this looks for the shortest start that has one. */
function faultyLineOf(text: string): number {
  const lines = text.trimEnd().split('\n');
  let [sound, faulty] = [0, lines.length];
  while (faulty - sound > 1) {
    const middle = (sound + faulty) >> 1;
    if (mayGoOn(`${lines.slice(0, middle).join('\n')}\n`)) sound = middle;
    else faulty = middle;
  }
  return faulty;
}

function mayGoOn(start: string): boolean {
  try {
    JSON.parse(start);
    return true;
  } catch (cause) {
    const message = messageOf(cause);
    const position = Number(message.match(/at position (\d+)/)?.[1]);
    return message.startsWith('Unexpected end') || position >= start.length;
  }
}
