import { Failure } from '../../../shared/errors.ts';
import type { Size } from '../../../shared/geometry.ts';
import type { Artwork } from '../artwork/artwork.ts';
import { exportArtwork } from '../artwork/export-artwork.ts';
import { exportDotted } from '../artwork/export-dotted.ts';
import { MM_PER_INCH, millimetresOf, PIXELS_PER_INCH } from '../artwork/length.ts';
import { nameAfter } from '../name-after.ts';
import type { Rendered, TextSpec } from '../spec.ts';
import { type Command, pickLabel, readCommands } from './commands.ts';
import { doubtsAbout } from './doubts.ts';
import { readFields } from './fields.ts';
import { withFormatsRecalled } from './formats.ts';
import { warningsOfLetters } from './glyphs.ts';
import { inkOf } from './ink.ts';
import { mendBarcodes } from './mend-barcodes.ts';
import { cutEdges } from './overflow.ts';
import { print } from './printer.ts';
import type { LabelStyle } from './style.ts';

const USUAL_INCHES = { width: 4, height: 6 };
const MAX_DOTS = { all: 20e6, side: 16_000 };

export async function render(spec: TextSpec<LabelStyle>): Promise<Rendered> {
  const { dpi, label } = spec.style;
  const { commands, count } = pickLabel(readCommands(spec.text), label ?? 1);
  const size = dotsOf(commands, spec.style);
  const dotsPerMm = Math.round(dpi / MM_PER_INCH);
  const fields = readFields(withFormatsRecalled(commands));
  const mended = mendBarcodes(fields);
  const { png, isBlank } = await inkOf(await print(mended.commands, size, dotsPerMm));
  // A narrower ^PW is centred on the label, and cuts at its own edges.
  const printable = {
    ...size,
    width: Math.min(size.width, dotsSetBy('^PW', commands) ?? Infinity),
  };
  const edges = await cutEdges(mended.commands, printable, dotsPerMm);
  const warnings = [
    ...doubtsAbout(commands, printable, isBlank, edges),
    ...warningsOfLetters(fields),
    ...mended.warnings,
  ];
  if (count > 1 && label === undefined)
    warnings.push({
      code: 'MORE_LABELS',
      detail: `The text has ${count} labels, and this is the first. Choose another with style.label.`,
    });

  const artwork: Artwork = {
    ...size,
    marks: [{ kind: 'bitmap', box: { x: 0, y: 0, ...size }, png }],
  };
  const title = nameAfter('Label', spec.address ?? spec.text);
  if (spec.width ?? spec.height) return exportArtwork(artwork, spec, title, warnings);
  const dotsPerPixel = dpi / PIXELS_PER_INCH;
  return exportDotted({ ...artwork, dotsPerPixel, isPhysical: true }, spec, title, warnings);
}

function dotsSetBy(setter: string, commands: Command[]): number | undefined {
  const dots = Number.parseInt(
    commands.findLast(({ name }) => name === setter)?.parameters ?? '',
    10,
  );
  return dots > 0 ? dots : undefined;
}

function dotsOf(commands: Command[], style: LabelStyle): Size {
  const sideOf = (side: keyof Size, setter: string): number => {
    const asked = style[side];
    if (asked) return Math.round((millimetresOf(asked) / MM_PER_INCH) * style.dpi);
    return dotsSetBy(setter, commands) ?? USUAL_INCHES[side] * style.dpi;
  };
  const [width, height] = [sideOf('width', '^PW'), sideOf('height', '^LL')];
  if (width * height <= MAX_DOTS.all && Math.max(width, height) <= MAX_DOTS.side)
    return { width, height };
  throw new Failure(
    'TOO_LARGE',
    `The label is ${width} × ${height} dots, and the limit is ${MAX_DOTS.all / 1e6} million, with ${MAX_DOTS.side} on a side. Lower style.width, style.height or style.dpi.`,
  );
}
