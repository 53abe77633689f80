// The canvas, and where a picture's places lie on it.
import type { Chart, Scale } from 'chart.js';
import { type Config, isRound } from '../../../shared/chart-config.ts';
import { Failure, messageOf } from '../../../shared/errors.ts';
import type { Picture } from '../view/picture.ts';
import { type Dress, forScreen, isIndexed } from './dress.ts';
import { libraryFor } from './library.ts';

export class Plot {
  #chart?: Chart;
  /** What cannot change in a chart that exists. */
  #make: unknown[] = [];
  picture?: Picture;

  constructor(
    readonly canvas: HTMLCanvasElement,
    readonly signal: AbortSignal,
  ) {
    signal.addEventListener('abort', () => this.clear());
  }

  async show(picture: Picture, dress: Dress): Promise<void> {
    const config = forScreen(picture, dress);
    const { Chart, complete } = await libraryFor(config, !picture.isGiven && !dress.options);
    const completed = await complete(config);
    if (this.signal.aborted) return;
    const make = [
      Chart,
      config.type,
      String(completed.plugins?.map(({ id }) => id)),
      picture.isGiven,
    ];
    try {
      if (this.#chart && make.every((part, at) => part === this.#make[at])) {
        this.#chart.setActiveElements([]);
        Object.assign(this.#chart, { data: completed.data, options: completed.options }).update();
      } else {
        this.clear();
        this.#chart = new Chart(this.canvas, completed);
      }
    } catch (cause) {
      Chart.getChart(this.canvas)?.destroy();
      this.#chart = undefined;
      throw new Failure('BAD_CHART', `Chart.js cannot draw this: ${messageOf(cause)}`);
    }
    [this.#make, this.picture] = [make, picture];
  }

  clear(): void {
    this.#chart?.destroy();
    [this.#chart, this.picture] = [undefined, undefined];
  }

  /** The axis that the labels or the x values run along, if it is a straight one. */
  get axis(): Scale | undefined {
    const axis = this.#chart?.getDatasetMeta(0).iScale;
    return axis && axis.axis !== 'r' && this.picture?.config.type !== 'treemap' ? axis : undefined;
  }

  get area(): Chart['chartArea'] | undefined {
    return this.#chart?.chartArea;
  }

  /** The row of the picture's numbers that is under the pointer. */
  placeAt(event: MouseEvent): number | undefined {
    const { picture, axis } = this;
    if (!this.#chart || !picture) return undefined;
    const isAlong = axis && picture.numbers.rows.length === this.#chart.data.labels?.length;
    const options = {
      intersect: !isAlong && picture.config.type !== 'radar',
      axis: isAlong ? (axis.axis as 'x') : 'xy',
    } as const;
    const found = this.#chart.getElementsAtEventForMode(event, 'nearest', options, false).at(-1);
    if (!found) return undefined;
    const { datasets } = this.#chart.data;
    const raw: Config = Object(datasets[found.datasetIndex]?.data[found.index]);
    if (isIndexed(picture) || isAlong || isRound(picture.config)) return found.index;
    if (!picture.grid) {
      const earlier = datasets.slice(0, found.datasetIndex);
      const place = earlier.reduce((sum, { data }) => sum + data.length, found.index);
      return place < picture.numbers.rows.length ? place : undefined;
    }
    const place = axis
      ? axis.getLabels().indexOf(raw.x)
      : picture.grid.labels.indexOf(raw._data?.name);
    return place < 0 ? undefined : place;
  }

  /** Lights a place up, and gives its middle. */
  mark(place: number | undefined): { x: number; y: number } | undefined {
    const chart = this.#chart;
    if (!chart || !this.picture || !isIndexed(this.picture)) return undefined;
    const shown = chart.getSortedVisibleDatasetMetas().filter(({ data }) => data[place ?? -1]);
    chart.setActiveElements(
      shown.map(({ index }) => ({ datasetIndex: index, index: Number(place) })),
    );
    chart.draw();
    return shown[0]?.data[Number(place)]?.tooltipPosition(true) as
      | { x: number; y: number }
      | undefined;
  }

  /** The first and the last place between two points on the axis. */
  placesBetween(from: number, to: number): [number, number] | undefined {
    const { axis, picture } = this;
    if (!axis || !picture?.grid) return undefined;
    const [meta] = this.#chart?.getSortedVisibleDatasetMetas() ?? [];
    const isWithin = picture.grid.keys.map((_, at) => {
      const pixel =
        axis.type === 'category' ? axis.getPixelForValue(at) : Number(meta?.data[at]?.x);
      return pixel >= from && pixel <= to;
    });
    return isWithin.includes(true)
      ? [isWithin.indexOf(true), isWithin.lastIndexOf(true)]
      : undefined;
  }
}
