// What a config's functions may read and call of the objects that they are handed.
import { Chart, DatasetController, Element, Scale } from 'chart.js';
import { color } from 'chart.js/helpers';
import type { Config } from '../../../../shared/chart-config.ts';
import { currentChart } from './fields.ts';
import { Helpers } from './helpers.ts';
import { asPaint, isPaint } from './paints.ts';

type Method = (...args: unknown[]) => unknown;

const Colour = color('black').constructor;
const LEGEND_LABELS: unknown[] = [
  Chart.defaults,
  Chart.overrides.doughnut,
  Chart.overrides.pie,
  Chart.overrides.polarArea,
].map(({ plugins }) => plugins.legend.labels);

const isCanvas = (owner: Config): boolean => owner === currentChart()?.ctx;
const names = (text: string): string[] => text.split(/\s+/);

/** All that a script may call or change outside its sandbox. Anything else it can only read. */
const ALLOWED: { is(owner: Config): boolean; calls: string[]; changes?: string[] }[] = [
  {
    is: isCanvas,
    calls: names(`createLinearGradient createRadialGradient createConicGradient measureText
      save restore translate rotate scale beginPath closePath moveTo lineTo arc arcTo ellipse rect
      roundRect bezierCurveTo quadraticCurveTo fill stroke clip fillRect strokeRect clearRect
      fillText strokeText setLineDash`),
    changes: names(`fillStyle strokeStyle font textAlign textBaseline lineWidth lineCap lineJoin
      lineDashOffset globalAlpha globalCompositeOperation shadowColor shadowBlur shadowOffsetX
      shadowOffsetY`),
  },
  { is: isPaint, calls: ['addColorStop'] },
  {
    is: (owner) => owner instanceof Chart,
    calls: names(`getDatasetMeta getSortedVisibleDatasetMetas getVisibleDatasetCount
      isDatasetVisible getDataVisibility getActiveElements`),
  },
  {
    is: (owner) => owner instanceof Scale,
    calls: names(`getPixelForValue getValueForPixel getPixelForTick getPixelForDecimal
      getDecimalForPixel getBasePixel getBaseValue getLabelForValue getLabels getTicks isHorizontal
      format getDistanceFromCenterForValue getValueForDistanceFromCenter getIndexAngle
      getPointPosition getPointPositionForValue`),
    changes: names(`min max ticks width height labelRotation paddingTop paddingRight paddingBottom
      paddingLeft`),
  },
  {
    is: (owner) => owner === currentChart()?.legend,
    calls: ['fit'],
    changes: names('fit width height'),
  },
  {
    is: (owner) => owner instanceof Element,
    calls: names('getProps getCenterPoint tooltipPosition hasValue inRange'),
  },
  {
    is: (owner) => owner instanceof DatasetController,
    calls: names('getStyle getParsed getDataset getMeta getLabelAndValue'),
  },
  { is: (owner) => LEGEND_LABELS.includes(owner), calls: ['generateLabels'] },
  {
    is: (owner) => owner instanceof Colour,
    calls: names(`alpha clearer opaquer lighten darken saturate desaturate greyscale negate rotate
      rgbString hexString hslString`),
  },
  { is: (owner) => owner instanceof Helpers, calls: names('color gradient pattern') },
];

export interface Access {
  /** The method, bound to its owner. In the place of one that a script may not call, a refusal. */
  methodOf(owner: Config, name: string): Method;
  /** `mentioned` are the chart's objects within the new value. */
  mayChange(owner: Config, name: string, mentioned: Config[]): boolean;
  noteRead(owner: Config, name: string, value: unknown): void;
}

export function createAccess(): Access {
  // An axis's hooks edit its ticks in place. Nothing that outlives the chart may get among them.
  const [tickLists, ticks] = [new Set<unknown>(), new Set<unknown>()];
  const isTicks = (object: unknown): boolean => tickLists.has(object) || ticks.has(object);

  return {
    methodOf(owner, name) {
      if (!ALLOWED.some(({ is, calls }) => calls.includes(name) && is(owner)))
        return () => {
          throw new Error(`a config may not call "${name}"`);
        };
      const method: Method = owner[name].bind(owner);
      return isCanvas(owner) ? asInBrowser(method, name) : method;
    },
    mayChange: (owner, name, mentioned) =>
      mentioned.every((object) => isPaint(object) || isTicks(object)) &&
      (isTicks(owner) || ALLOWED.some(({ is, changes }) => changes?.includes(name) && is(owner))),
    noteRead(owner, name, value) {
      if (owner instanceof Scale && name === 'ticks') tickLists.add(value);
      else if (tickLists.has(owner)) ticks.add(value);
    },
  };
}

/** A number that is not finite arrives as null. A browser then draws nothing, or has no gradient. */
function asInBrowser(method: Method, name: string): Method {
  return (...args) => {
    const isPlaced = !args.slice(name.endsWith('Text') ? 1 : 0).includes(null);
    if (!name.endsWith('Gradient')) return isPlaced ? method(...args) : undefined;
    if (!isPlaced) throw new Error(`${name} takes finite numbers`);
    return asPaint(method(...args) as object, 'CanvasGradient');
  };
}
