import type { Warning } from '../../../shared/errors.ts';
import { type Context, canvasLibrary } from './canvas-library.ts';

const SURELY_READABLE = /^(#([\da-f]{3}|[\da-f]{6})|rgba?\(\d+(, ?\d+){2}(, ?\d?\.?\d+)?\))$/i;
const DARK_CHANNEL = 90;
const MAX_NAMED = 3;

const probe = canvasLibrary.createCanvas(1, 1).getContext('2d');

/** A canvas ignores a colour that it does not know, and would paint with the one before. */
export function isColour(text: string): boolean {
  if (SURELY_READABLE.test(text)) return true;
  const readAfter = (earlier: string): unknown => {
    probe.fillStyle = earlier;
    probe.fillStyle = text;
    return probe.fillStyle;
  };
  return readAfter('#000001') === readAfter('#000002');
}

/** Red, green, blue and alpha, from 0 to 255, of these colours painted over one another. */
export function painted(...layers: string[]): number[] {
  probe.clearRect(0, 0, 1, 1);
  for (const fillStyle of layers) Object.assign(probe, { fillStyle }).fillRect(0, 0, 1, 1);
  return [...probe.getImageData(0, 0, 1, 1).data];
}

/** As it shows on white. */
export function isDark(colour: string): boolean {
  return Math.max(...painted('#fff', colour).slice(0, 3)) < DARK_CHANNEL;
}

/** Tells `onColour` of each colour that a context is given as text. */
export function watchColours(context: Context, onColour: (text: string) => void): void {
  const prototype = Object.getPrototypeOf(context);
  for (const name of ['fillStyle', 'strokeStyle', 'shadowColor'])
    Object.defineProperty(context, name, {
      get: () => Reflect.get(prototype, name, context),
      set(paint: unknown) {
        if (typeof paint === 'string') onColour(paint);
        Reflect.set(prototype, name, paint, context);
      },
    });
}

export function unreadableColours(colours: Iterable<string>): Warning[] {
  const unread = [...colours].filter((text) => text !== '' && !isColour(text));
  return unread.slice(0, MAX_NAMED).map((text) => {
    const advice = /^\s*(getGradientFill|pattern\.|function\b)|=>/.test(text)
      ? 'Send the whole config as a string of JavaScript, with no quotes around this'
      : 'Try red, #1e293b or transparent';
    const detail = `"${text.slice(0, 50)}" is not a colour, so black or the last colour is used. ${advice}.`;
    return { code: 'UNREADABLE_COLOUR', detail };
  });
}
