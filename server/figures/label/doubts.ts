import type { Warning } from '../../../shared/errors.ts';
import type { Size } from '../../../shared/geometry.ts';
import { type Command, LASTING, names } from './commands.ts';

const MAX_NAMED = 12;

const DRAWN = names(
  '^XA ^XZ ^A ^B2 ^B3 ^B7 ^BC ^BD ^BE ^BO ^BQ ^BX ^DF ^FB ^FD ^FH ^FN ^FO ^FR ^FS ^FT ^FV ^GB ^GC ^GD ^GF ^GS ^IL ^XF ^XG',
);
/** Comments, and settings of the printer that do not show in a picture. */
const UNSEEN =
  /^.(FX|PQ|PR|PP|PH|MD|MF|ML|MM|MN|MP|MT|MW|SD|SZ|TA|ID|XB|EG|EF|CV|DN|J[A-LN-Z]|[HKN].)$/;
/** Label designers write these out with the values that change nothing. */
const AS_USUAL = /^.(L[ST]0*|PMN|PON|JMA?|MUD?|MCY|CD,|FPH(,0)?|PA[0,]*)$/i;

/** How the preview may differ from what was meant. */
export function doubtsAbout(
  commands: Command[],
  size: Size,
  isBlank: boolean,
  cutEdges: string[],
): Warning[] {
  const doubts = {
    BLANK_LABEL: isBlank && 'The label is blank. Its fields may be empty, or lie outside it.',
    FILE_MISSING: ofMissingFiles(commands),
    LABEL_CUT_OFF: ofFieldsOutside(commands, size) ?? ofCutEdges(cutEdges, size),
    COMMAND_IGNORED: ofIgnored(commands),
  };
  return Object.entries(doubts).flatMap(([code, detail]) => (detail ? { code, detail } : []));
}

function ofMissingFiles(commands: Command[]): string | undefined {
  const filesOf = (...wanted: string[]): string[] =>
    commands
      .filter(({ name }) => wanted.includes(name))
      .map(({ parameters }) => parameters.match(/^\s*(?:\w:)?([^,.\s]*)/)?.[1] ?? '');
  const stored = new Set(filesOf('~DG', '^DF'));
  const missing = filesOf('^XG', '^IL', '^XF').find((file) => !stored.has(file));
  if (missing)
    return `The preview leaves out "${missing.slice(0, 40)}", as the text does not store it with ~DG or ^DF.`;
}

function ofFieldsOutside(commands: Command[], { width, height }: Size): string | undefined {
  let home = [0, 0];
  for (const { name, parameters } of commands) {
    if (!['^LH', '^FO', '^FT'].includes(name)) continue;
    const place = parameters.split(',', 2).map((part) => Number.parseInt(part, 10) || 0);
    const [x = 0, y = 0] = place.map((dots, axis) => dots + (home[axis] ?? 0));
    if (name === '^LH') home = place;
    else if (x > width || y > height)
      return `A field at ${x},${y} lies outside the label's ${width} × ${height} dots. Set style.width, style.height or style.dpi.`;
  }
}

function ofCutEdges(edges: string[], { width, height }: Size): string | undefined {
  if (edges.length > 0)
    return `Content is cut off at the ${edges.join(' and ')} of the label's ${width} × ${height} dots. A barcode that is cut does not scan.`;
}

function ofIgnored(commands: Command[]): string | undefined {
  const hasFont = commands.some(({ name }) => name === '~DU');
  const isHonoured = ({ name, parameters }: Command): boolean =>
    name.trim().length === 1 ||
    DRAWN.has(name) ||
    LASTING.has(name) ||
    UNSEEN.test(name) ||
    AS_USUAL.test(name + parameters.split(/\s/, 1)) ||
    (name === '^A@' && hasFont);
  const ignored = [
    ...new Set(commands.filter((each) => !isHonoured(each)).map(({ name }) => name)),
  ];
  if (ignored.length === 0) return undefined;
  const ofBarcodes = ignored.some((name) => name.startsWith('^B'))
    ? ' Such a barcode shows as its text.'
    : '';
  return `The preview leaves out ${ignored.slice(0, MAX_NAMED).join(', ')}, so the printed label may differ.${ofBarcodes}`;
}
