import type { Warning } from '../../../shared/errors.ts';
import { isVector } from '../artwork/export-dotted.ts';
import { MM_PER_INCH, millimetresOf, PIXELS_PER_INCH } from '../artwork/length.ts';
import { painted } from '../canvas/colours.ts';
import type { Composed } from './compose.ts';
import { ENCODERS } from './encoders.ts';
import type { CodeSpec } from './style.ts';
import { SYMBOLOGIES } from './symbologies.ts';

const LEAST_CONTRAST = 3;
const LEAST_MODULE = { dots: 2, mm: 0.17 };
/** That is 20 to 24 bars to the inch. */
const POSTAL_MODULE_MM = { min: 0.529, max: 0.635 };
const SIZE_TOLERANCE = 0.03;

export function inksOf({ style }: CodeSpec): string[] {
  return [
    ...(style.gradient?.colors ?? [style.color]),
    ...(style.cornerColor ? [style.cornerColor] : []),
  ];
}

/** Why a code may not scan, or may not be the one that was meant. */
export function doubtsAbout(spec: CodeSpec, data: string, composed: Composed): Warning[] {
  const doubts = {
    LOW_CONTRAST: ofColours(spec),
    SMALL_MODULES: ofModules(spec, composed),
    SIZE_ROUNDED: ofRounding(spec, composed),
    NARROW_MARGIN: ofMargin(spec),
    DOUBTFUL_DATA: ofData(spec, data),
  };
  return Object.entries(doubts).flatMap(([code, detail]) => (detail ? { code, detail } : []));
}

function ofColours(spec: CodeSpec): string | undefined {
  const { type, background, format } = spec;
  // What it will lie on is not known.
  if (painted(background)[3] === 0 && format !== 'jpeg') return undefined;
  const isLaserRead = ['ean', 'bars'].includes(SYMBOLOGIES[type].form);
  const lightOn = (...layers: string[]): [seen: number, red: number] => {
    const [red = 0, green = 0, blue = 0] = painted('white', ...layers).map(
      (value) => (value / 255) ** 2.2,
    );
    return [0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05, red + 0.05];
  };
  const ground = lightOn(background);
  for (const colour of inksOf(spec)) {
    const ink = lightOn(background, colour);
    if (ink[0] / ground[0] >= LEAST_CONTRAST)
      return `${colour} on ${background} is light on dark, which many scanners cannot read.`;
    if (ground[0] / ink[0] < LEAST_CONTRAST)
      return `${colour} on ${background} has little contrast, so the code may not scan.`;
    if (isLaserRead && ground[1] / ink[1] < LEAST_CONTRAST)
      return `${colour} on ${background} has little contrast in a scanner's red light.`;
  }
}

function moduleMmOf({ module, dotsPerPixel }: Composed): number {
  return (module / dotsPerPixel / PIXELS_PER_INCH) * MM_PER_INCH;
}

function ofModules(spec: CodeSpec, composed: Composed): string | undefined {
  if (!isVector(spec) && composed.module < LEAST_MODULE.dots)
    return 'A module is one pixel wide, so the code may not scan. Make it larger, or give it less text.';
  if (!composed.isPhysical) return undefined;
  const mm = moduleMmOf(composed);
  const { min, max } = POSTAL_MODULE_MM;
  if (SYMBOLOGIES[spec.type].form === 'postal' && (mm < min || mm > max))
    return `A bar is ${mm.toFixed(3)} mm wide, and sorting machines expect ${min} to ${max} mm.`;
  if (mm < LEAST_MODULE.mm)
    return `A module is ${mm.toFixed(3)} mm wide, which few printers and scanners resolve.`;
}

function ofRounding({ style }: CodeSpec, composed: Composed): string | undefined {
  const mm = moduleMmOf(composed);
  if (style.moduleWidth && Math.abs(mm / millimetresOf(style.moduleWidth) - 1) > SIZE_TOLERANCE)
    return `A module is a whole number of dots, so at ${style.dpi} dpi it is ${mm.toFixed(3)} mm wide.`;
}

function ofMargin({ type, style: { margin = Infinity } }: CodeSpec): string | undefined {
  const { quietZone } = ENCODERS[type];
  if (margin < quietZone / 2)
    return `Keep ${quietZone} modules clear around the code, since its own margin is ${margin}.`;
}

function ofData({ type }: CodeSpec, data: string): string | undefined {
  if (SYMBOLOGIES[type].form === 'bars' && /[\r\n]$/.test(data))
    return 'The text ends in a line break, which is in the code too.';
  const withoutCheckDigit = { ean13: 12, upca: 11, itf14: 13 }[type as string];
  const [number = ''] = data.split(' ');
  const sum = [...number]
    .reverse()
    .reduce((total, digit, index) => total + Number(digit) * (index % 2 === 0 ? 1 : 3), 0);
  if (number.length === withoutCheckDigit && sum % 10 === 0)
    return `A check digit was added to ${number}, which may have had one already. If it has lost a leading zero, send 0${number}.`;
}
