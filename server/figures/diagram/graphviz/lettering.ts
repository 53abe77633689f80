// Graphviz has no fonts here, only tables of the widths of ASCII in a few. So a graph is laid out in
// those that measure as ours do, or its labels would spill out of their shapes.
import type { Font } from '../../artwork/artwork.ts';
import { tokensOf } from './tokens.ts';

type Face = Omit<Font, 'size'>;

export const USUAL_FONT = 'Helvetica';

/** Each name in its tables stands for one of our faces. It has no bold ones, so wide ones do. */
const STAND_INS: [string, Face][] = [
  [USUAL_FONT, {}],
  ['Arial', { isItalic: true }],
  ['Verdana', { isBold: true }],
  ['DejaVu Sans', { isBold: true, isItalic: true }],
  ['Courier', { isMonospaced: true }],
  ['Courier New', { isMonospaced: true, isBold: true }],
  ['cour', { isMonospaced: true, isItalic: true }],
  ['freemono', { isMonospaced: true, isBold: true, isItalic: true }],
];
const MONOSPACED = /mono|couri|consol|menlo|monaco|code|fixed|typewriter/i;
const WIDE_RUN = /[\u2e80-\ua4cf\uac00-\ud7af\uf900-\ufaff\uff01-\uff60]+/g;
/** It shows nothing. */
export const FILLER = '\u2060';
/** Graphviz gives each byte of other letters the width of a space, which is a sixth short for a wide one. */
const LETTERS_TO_A_FILLER = 5;

/** The same graph on the same lines, with fonts and letters that Graphviz measures rightly. */
export function measurable(dot: string): string {
  const tokens = tokensOf(dot);
  const parts: string[] = [];
  let done = 0;
  for (const [at, { kind, text, start }] of tokens.entries()) {
    const name = tokens[at - 1]?.text === '=' && kind !== 'sign' ? tokens[at - 2]?.text : '';
    const changed = kind === 'html' ? withStandIns(text) : valueFor(name ?? '', text);
    parts.push(dot.slice(done, start), changed);
    done = start + text.length;
  }
  return [...parts, dot.slice(done)]
    .join('')
    .replace(WIDE_RUN, (run) => run + FILLER.repeat(Math.round(run.length / LETTERS_TO_A_FILLER)));
}

function valueFor(attribute: string, value: string): string {
  const name = attribute.replaceAll('"', '');
  const lineEnds = value.replace(/[^\n]/g, '');
  if (/^(label)?fontname$/.test(name)) return `"${standInFor(value)}"${lineEnds}`;
  // The file has been decoded already.
  return name === 'charset' ? 'utf8' : value;
}

function withStandIns(html: string): string {
  return html.replace(/<font\s[^<>]*>/gi, (tag) =>
    tag.replace(/\bface\s*=\s*("[^"]*"|'[^']*')/i, (_, font) => `face="${standInFor(font)}"`),
  );
}

function standInFor(font: string): string {
  const [first = ''] = font.split(',');
  const [name] = STAND_INS.find(
    ([, { isBold = false, isItalic = false, isMonospaced = false }]) =>
      isBold === /bold|black|heavy/i.test(first) &&
      isItalic === /italic|oblique/i.test(first) &&
      isMonospaced === MONOSPACED.test(font),
  ) as [string, Face];
  return name;
}

/** Of a `font-family` in Graphviz's SVG. */
export function faceOf(families: string): Face {
  return STAND_INS.find(([name]) => name === families.split(',')[0])?.[1] ?? {};
}
