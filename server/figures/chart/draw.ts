import type { ChartConfiguration } from 'chart.js';
import type { Config } from '../../../shared/chart-config.ts';
import type { Warning } from '../../../shared/errors.ts';
import { Failure } from '../../../shared/errors.ts';
import type { Context, Image } from '../canvas/canvas-library.ts';
import {
  assertColour,
  type Drawing,
  drawPicture,
  paintBackground,
} from '../canvas/draw-picture.ts';
import type { Look } from '../spec.ts';
import { endAnimation } from './animation-end.ts';
import { Chart } from './chart-setup.ts';
import { complete } from './complete.ts';
import { withConsoleAsWarnings } from './library-warnings.ts';
import { makePowersOfTenExact } from './powers-of-ten.ts';
import { takeDown } from './take-down.ts';
import { unreadableDates } from './unreadable-dates.ts';

/** Measuring every label of a long axis takes most of its drawing time. */
const LABEL_SAMPLE = 100;

Chart.defaults.set('scales.category.ticks', { sampleSize: LABEL_SAMPLE });
Chart.defaults.locale = 'en-US';
makePowersOfTenExact();

/** A config that is ready to draw. */
interface Scene {
  chart: ChartConfiguration;
  image?: Image;
  /** Filled as it is drawn. */
  warnings: Warning[];
}

/** `image` is stretched over the background. */
export async function draw(config: Config, look: Look, image?: Image): Promise<Drawing> {
  if (typeof config.type !== 'string' && !config.data?.datasets?.[0]?.type) {
    throw new Failure('BAD_CHART', 'The config has no "type", such as bar or line.');
  }
  assertColour(look.background);
  const chart = await complete(config);
  const warnings: Warning[] = [];
  const drawn = withConsoleAsWarnings(warnings, () =>
    drawPicture(look, (context, scale) =>
      paint(context, { chart, image, warnings }, { ...look, scale }),
    ),
  );
  return { bytes: drawn.bytes, warnings: [...warnings, ...drawn.warnings] };
}

function paint(context: Context, { chart, image, warnings }: Scene, look: Look): void {
  const { width, height, scale } = look;
  // Chart.js resizes its canvas, and a real one would throw its memory away each time.
  const style = { width: `${width}px`, height: `${height}px` };
  const standIn = { width, height, style, getContext: () => context };
  Object.defineProperty(context, 'canvas', { value: standIn, configurable: true });
  // A canvas's first font, but in our family, for a function that sets none.
  context.font = '10px sans-serif';
  const backdrop = {
    id: 'backdrop',
    beforeDraw() {
      paintBackground(context, look, scale);
      if (!image) return;
      context.save();
      context.resetTransform();
      context.drawImage(image, 0, 0, width * scale, height * scale);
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
    // Also one whose constructor threw.
    for (const instance of Object.values(Chart.instances)) takeDown(instance);
  }
}
