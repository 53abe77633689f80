import type { ChartConfiguration } from 'chart.js';
import type { Config } from '../../../shared/chart-config.ts';
import type { Warning } from '../../../shared/errors.ts';
import { Failure } from '../../../shared/errors.ts';
import { type Canvas, type Context, canvasLibrary, type Image } from '../canvas/canvas-library.ts';
import { BUNDLED_FAMILY, manageFonts, missingGlyphs } from '../canvas/fonts.ts';
import { encodePng } from '../canvas/png/encode-png.ts';
import type { Look } from '../spec.ts';
import { endAnimation } from './animation-end.ts';
import { Chart } from './chart-setup.ts';
import { isColour, unreadableColours, watchColours } from './colours.ts';
import { complete } from './complete.ts';
import { withConsoleAsWarnings } from './library-warnings.ts';
import { makePowersOfTenExact } from './powers-of-ten.ts';
import { unreadableDates } from './unreadable-dates.ts';

const { createCanvas, PDFDocument, SvgExportFlag } = canvasLibrary;

const LOSSY_QUALITY = 92;
/** Measuring every label of a long axis takes most of its drawing time. */
const LABEL_SAMPLE = 100;

Chart.defaults.set('scales.category.ticks', { sampleSize: LABEL_SAMPLE });
Chart.defaults.locale = 'en-US';
makePowersOfTenExact();

let written: string[] = [];
const colours = new Set<string>();
let reused: Canvas | undefined;

/** A config that is ready to draw. */
interface Scene {
  chart: ChartConfiguration;
  image?: Image;
  /** Filled as it is drawn. */
  warnings: Warning[];
}

/** `image` is stretched over the background. */
export async function draw(
  config: Config,
  look: Look,
  image?: Image,
): Promise<{ bytes: Uint8Array; warnings: Warning[] }> {
  if (typeof config.type !== 'string' && !config.data?.datasets?.[0]?.type) {
    throw new Failure('BAD_CHART', 'The config has no "type", such as bar or line.');
  }
  if (!isColour(look.background)) {
    throw new Failure(
      'BAD_REQUEST',
      `"${look.background}" is not a colour. Try white, #1e293b or transparent.`,
    );
  }
  const chart = await complete(config);
  written = [];
  colours.clear();
  const warnings: Warning[] = [];
  const bytes = withConsoleAsWarnings(warnings, () => encode({ chart, image, warnings }, look));
  warnings.push(...unreadableColours(colours));
  const missing = missingGlyphs(written.join(''));
  const detail = `No font has ${missing.slice(0, 10).join(' ')}. Install one, or put it into CHARTFERRY_FONTS_DIR.`;
  if (missing.length > 0) warnings.push({ code: 'MISSING_GLYPH', detail });
  return { bytes, warnings };
}

function encode(scene: Scene, look: Look): Uint8Array {
  const { width, height, format } = look;
  if (format === 'svg') {
    const canvas = createCanvas(width, height, SvgExportFlag.NoPrettyXML);
    paint(prepared(canvas.getContext('2d')), scene, { ...look, scale: 1 });
    // A reader seldom has our font, but Arial has its measures.
    return Buffer.from(
      canvas
        .getContent()
        .toString()
        .replaceAll(
          `font-family="${BUNDLED_FAMILY}"`,
          `font-family="${BUNDLED_FAMILY}, Arial, sans-serif"`,
        ),
    );
  }
  if (format === 'pdf') {
    const pdf = new PDFDocument();
    paint(prepared(withOpaqueGradients(pdf.beginPage(width, height) as Context)), scene, {
      ...look,
      scale: 1,
    });
    pdf.endPage();
    return pdf.close();
  }
  const canvas = bitmapFor(look);
  const context = canvas.getContext('2d');
  // JPEG has no transparency, and would turn it black.
  paint(context, scene, look, format === 'jpeg');
  if (format === 'png') return encodePng(canvas.data(), canvas.width, canvas.height);
  return canvas.encodeSync(format as 'jpeg' | 'webp', LOSSY_QUALITY);
}

function prepared(context: Context): Context {
  manageFonts(context, (text) => written.push(text));
  watchColours(context, (text) => colours.add(text));
  return context;
}

function bitmapFor({ width, height, scale }: Look): Canvas {
  const [across, down] = [Math.round(width * scale), Math.round(height * scale)];
  if (reused?.width === across && reused.height === down) {
    reused.getContext('2d').reset();
  } else {
    reused = createCanvas(across, down);
    prepared(reused.getContext('2d'));
  }
  return reused;
}

/** In a PDF a gradient takes on the opacity of the last stroke, so an unseen opaque one comes first. */
function withOpaqueGradients(context: Context): Context {
  const { fill } = context;
  context.fill = (...args: unknown[]) => {
    if (typeof context.fillStyle !== 'string') {
      context.save();
      Object.assign(context, { strokeStyle: '#fff', lineWidth: 0.001 }).stroke();
      context.restore();
    }
    Reflect.apply(fill, context, args);
  };
  return context;
}

function paint(
  context: Context,
  { chart, image, warnings }: Scene,
  { width, height, scale, background }: Look,
  onWhite = false,
): void {
  // Chart.js resizes its canvas, and a real one would throw its memory away each time.
  const style = { width: `${width}px`, height: `${height}px` };
  const standIn = { width, height, style, getContext: () => context };
  Object.defineProperty(context, 'canvas', { value: standIn, configurable: true });
  // A canvas's first font, but in our family, for a function that sets none.
  context.font = '10px sans-serif';
  const backdrop = {
    id: 'backdrop',
    beforeDraw() {
      context.save();
      context.resetTransform();
      for (const fillStyle of [...(onWhite ? ['#fff'] : []), background]) {
        Object.assign(context, { fillStyle }).fillRect(
          0,
          0,
          Math.ceil(width * scale),
          Math.ceil(height * scale),
        );
      }
      if (image) context.drawImage(image, 0, 0, width * scale, height * scale);
      context.restore();
    },
  };
  const options = {
    ...chart.options,
    animation: false as const,
    responsive: false,
    events: [],
    devicePixelRatio: scale,
  };
  try {
    const drawn = new Chart(standIn as unknown as HTMLCanvasElement, {
      ...chart,
      options,
      plugins: [backdrop, ...(chart.plugins ?? [])],
    });
    warnings.push(...unreadableDates(drawn), ...endAnimation(drawn, chart.options?.animation));
  } finally {
    // Also one whose constructor threw. The stand-in must not be cleared with it.
    for (const instance of Object.values(Chart.instances))
      Object.assign(instance, {
        ctx: { save() {}, resetTransform() {}, clearRect() {}, restore() {} },
      }).destroy();
  }
}
