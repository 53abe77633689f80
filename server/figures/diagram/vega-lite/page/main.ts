import { Failure, messageOf } from '../../../../../shared/errors.ts';
import { resolveSize, type Size } from '../../../../../shared/geometry.ts';
import { DEFAULT_BACKGROUND, FONT_FAMILY, type Sketch } from '../../browser/drawing-page.ts';
import { isColour, mount, serve } from '../../browser/page/serve.ts';
import type { Json, VegaLiteOrder } from '../order.ts';
import { checkData } from './check-data.ts';
import { assertHasMarks, isVega } from './check-spec.ts';
import { type Run, run } from './run.ts';

/** What "container" means when no size is asked for: the size of our charts. */
const CONTAINER = { width: 800, height: 400 };
const MAX_WARNINGS = 10;
/** They mean nothing in a picture. A layer that waits for the pointer has no rows, and so no extent. */
const OF_INTERACTION = /^Infinite extent|^Scale bindings/;

async function draw(order: VegaLiteOrder): Promise<Sketch> {
  const spec: Json = JSON.parse(order.text);
  if (!isVega(spec)) assertHasMarks(spec);
  measureInOurFont();
  const drawn = await layOut(spec, order).catch((cause) => {
    if (cause instanceof Failure) throw cause;
    const reason = messageOf(cause).slice(0, 300).replace(/\.?$/, '.');
    throw new Failure('BAD_FIGURE', `The spec cannot be drawn: ${reason}`);
  });
  const notes = [...drawn.notes]
    .filter((note) => !OF_INTERACTION.test(note))
    .slice(0, MAX_WARNINGS);
  const own = spec.background ?? spec.config?.background;
  mount(drawn.markup);
  return {
    size: drawn.size,
    title: titleOf(spec),
    background: order.background === DEFAULT_BACKGROUND && isColour(own) ? own : order.background,
    warnings: [
      ...(await checkData(spec, drawn, order.files)),
      ...notes.map((detail) => ({ code: 'VEGA_WARNING', detail })),
    ],
  };
}

/** A single or layered view is laid out at the size asked for. Any other has its own, and is zoomed. */
async function layOut(spec: Json, { width, height, files }: VegaLiteOrder): Promise<Run> {
  if (!isOneView(spec)) return run(spec, files);
  const known: Partial<Size> = {
    width: width ?? (spec.width === 'container' ? CONTAINER.width : undefined),
    height: height ?? (spec.height === 'container' ? CONTAINER.height : undefined),
  };
  const fitsOneSide = spec.width === 'container' || spec.height === 'container';
  if (fitsOneSide || (width && height)) return run(fitted(spec, known), files);
  const natural = await run(spec, files);
  return width || height ? run(fitted(spec, resolveSize(known, natural.size)), files) : natural;
}

function isOneView(spec: Json): boolean {
  const { row, column, facet } = spec.encoding ?? {};
  return (
    Boolean(spec.mark ?? spec.layer ?? spec.repeat?.layer) &&
    !(row ?? column ?? facet ?? spec.repeat?.row ?? spec.repeat?.column)
  );
}

function fitted(spec: Json, { width, height }: Partial<Size>): Json {
  const type = width && height ? 'fit' : width ? 'fit-x' : 'fit-y';
  const sides = { ...(width && { width }), ...(height && { height }) };
  const sized = spec.spec ? { spec: { ...spec.spec, ...sides } } : sides;
  return { ...spec, ...sized, autosize: { type, contains: 'padding' } };
}

function titleOf({ title, description }: Json): string {
  const text = [title?.text ?? title ?? description].flat();
  return text.filter((line) => typeof line === 'string').join(' ');
}

/** The page sets all text in our font, whichever a spec names. Vega measures it on a canvas. */
function measureInOurFont(): void {
  const { prototype } = CanvasRenderingContext2D;
  const { get, set } = Object.getOwnPropertyDescriptor(prototype, 'font') as PropertyDescriptor;
  Object.defineProperty(prototype, 'font', {
    get,
    set(font: string) {
      set?.call(this, font.replace(/(?<=\dpx ).*/, FONT_FAMILY));
    },
  });
}

serve(draw);
