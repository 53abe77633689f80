import { Chart } from 'chart.js';
import { color } from 'chart.js/helpers';
import type { Config } from '../../../../shared/chart-config.ts';
import type { Warning } from '../../../../shared/errors.ts';
import { unreadableColours } from '../../canvas/colours.ts';
import type { Look } from '../../spec.ts';
import { currentChart } from './fields.ts';
import { type ColourStop, linearGradient, tiledPattern } from './paints.ts';

/** Each is a bitmap, outside the sandbox's own memory. */
const MAX_PATTERNS = 200;

/** Runs in the sandbox, and makes a config's globals from `helpers`, a stand-in for the class below. */
export const HELPERS_PRELUDE = `(helpers) => {
  const getGradientFill = (stops, line = [0, 0, helpers.width, 0]) => helpers.gradient(stops, line);
  function getGradientFillHelper(direction, colors, { width = helpers.width, height = helpers.height } = {}) {
    const stops = colors.map((color, at) => ({ color, offset: at / (colors.length - 1 || 1) }));
    return getGradientFill(stops, [0, 0, direction === 'vertical' ? 0 : width, direction === 'horizontal' ? 0 : height]);
  }
  const SHAPES = ['diagonal', 'dot', 'zigzag', 'square', 'line-vertical', 'ring', 'triangle', 'cross', 'weave', 'diamond'];
  const pattern = {
    draw: (...args) => helpers.pattern(...args),
    generate: (colors) => colors.map((color, at) => helpers.pattern(SHAPES[at % SHAPES.length], color)),
  };
  const Chart = {
    get defaults() { return helpers.defaults; },
    get overrides() { return helpers.overrides; },
    helpers: {
      color: (text) => helpers.color(text),
      each: (items, visit, self) => Object.entries(items ?? {}).forEach(([key, item]) => visit.call(self, item, Array.isArray(items) ? +key : key)),
      fontString: (size, style, family) => style + ' ' + size + 'px ' + family,
      isArray: Array.isArray,
      valueOrDefault: (value, otherwise) => value === undefined ? otherwise : value,
    },
    // How Chart.js 2 has a plugin resize the legend. Here it holds for this chart alone.
    Legend: { prototype: { set afterFit(hook) {
      const { legend } = helpers.chart;
      const { fit } = legend;
      legend.fit = () => { fit(); hook.call(legend); };
    } } },
  };
  // Configs are pasted with their logging, which has nowhere to go.
  const console = new Proxy({}, { get: (own, name) => own[name] ?? (() => {}) });
  Object.assign(globalThis, { console, getGradientFill, getGradientFillHelper, pattern, Chart, ChartDataLabels: { id: 'datalabels' } });
}`;

/** What a config's globals are made of. */
export class Helpers {
  readonly width: number;
  readonly height: number;
  readonly overrides = Chart.overrides;
  readonly defaults: Config = Object.create(Chart.defaults, {
    global: { value: version2Defaults() },
  });
  readonly #patterns = new Map<string, object>();
  readonly #warn: (warning: Warning) => void;

  constructor({ width, height }: Look, warn: (warning: Warning) => void) {
    this.#warn = warn;
    this.width = width;
    this.height = height;
  }

  get chart(): Chart | undefined {
    return currentChart();
  }

  color(text: unknown): object {
    return color(String(text));
  }

  gradient(stops: ColourStop[], line: number[]): object {
    return linearGradient(stops, line);
  }

  pattern(shape: string, background?: string, colour?: string, size?: number): object {
    const key = JSON.stringify([shape, background, colour, size]);
    // A tile has a canvas of its own, whose colours nothing watches.
    unreadableColours([background, colour].map((text) => String(text ?? ''))).forEach(this.#warn);
    const made =
      this.#patterns.get(key) ??
      tiledPattern(shape ?? 'square', background ?? undefined, colour ?? undefined, size);
    if (this.#patterns.set(key, made).size > MAX_PATTERNS)
      throw new Error(`a chart can have ${MAX_PATTERNS} patterns`);
    return made;
  }
}

function version2Defaults(): Config {
  const { color: defaultFontColor, font, plugins } = Chart.defaults;
  return {
    defaultFontColor,
    defaultFontFamily: font.family,
    defaultFontSize: font.size,
    defaultFontStyle: font.style,
    legend: plugins.legend,
  };
}
