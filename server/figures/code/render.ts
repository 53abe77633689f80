import { exportDotted } from '../artwork/export-dotted.ts';
import { assertColour } from '../canvas/draw-picture.ts';
import { nameAfter } from '../name-after.ts';
import type { Rendered } from '../spec.ts';
import { compose } from './compose.ts';
import { doubtsAbout, inksOf } from './doubts.ts';
import { type Encoded, encode } from './encode.ts';
import { withoutIsbnPrefix } from './read-data.ts';
import type { CodeSpec } from './style.ts';
import { type CodeType, SYMBOLOGIES } from './symbologies.ts';

const MAX_SHOWN_LENGTH = 200;
/** BWIPP's text for these has the check digit that it may have added. */
const COMPLETED: CodeType[] = [
  'databar',
  'databar-limited',
  'sscc',
  'itf14',
  'identcode',
  'leitcode',
];

export async function render(spec: CodeSpec): Promise<Rendered> {
  const { style } = spec;
  for (const colour of [...inksOf(spec), style.captionColor ?? style.color]) assertColour(colour);
  const encoded = encode(spec);
  const composed = compose(encoded.symbol, captionOf(spec, encoded), spec);
  return exportDotted(composed, spec, titleOf(spec), doubtsAbout(spec, encoded.data, composed));
}

function titleOf({ type, text, style: { caption } }: CodeSpec): string {
  const { label, group } = SYMBOLOGIES[type];
  if (typeof caption === 'string' && caption.trim()) return printable(caption);
  // A square code's text may be a password.
  return group === 'Square' ? nameAfter(label, text) : `${label} ${printable(text)}`;
}

function printable(text: string): string {
  const shown = [...text.replace(/\p{Cc}/gu, ' ').trim()];
  return shown.slice(0, MAX_SHOWN_LENGTH).join('') + (shown.length > MAX_SHOWN_LENGTH ? '…' : '');
}

function captionOf({ type, text, style }: CodeSpec, { data, symbol }: Encoded): string {
  const { form } = SYMBOLOGIES[type];
  const { caption = form === 'ean' || form === 'bars' } = style;
  if (typeof caption === 'string') return caption.trim();
  if (!caption) return '';
  if (type === 'isbn') return `ISBN ${withoutIsbnPrefix(text)}`.replace(/[ +]+(\d{2}|\d{5})$/, '');
  // Its digits stand between its bars.
  if (form === 'ean') return '';
  if (COMPLETED.includes(type) && 'sbs' in symbol)
    return symbol.txt?.map(([part]) => part).join('') ?? data;
  return printable(data);
}
