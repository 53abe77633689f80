import { Scale } from 'chart.js';
import type { Config } from '../../../../shared/chart-config.ts';
import { currentChart, datasetIndexOf, readField } from './fields.ts';
import { movedOption, version2Field } from './version-2-fields.ts';

/** Reads the chart's fields for a script, and keeps track of the options among them. */
export interface OptionReader {
  read(owner: Config, name: string): unknown;
  isOptions(object: Config): boolean;
  /** `path` is in Chart.js 4's terms, such as `scales.y.ticks.unit`. A dataset's is `datasets.unit`. */
  wasRead(path: string): boolean;
  /** From now on, what Chart.js 4 lacks is looked up as in version 2, and in these options. */
  useVersion2(written: Config): void;
}

/** Where an object stands among the chart's options. */
interface Place {
  path: string[];
  /** The same part of a version 2 config, before its translation. */
  written?: Config;
}

export function createOptionReader(): OptionReader {
  const places = new Map<unknown, Place>();
  const readPaths = new Set<string>();
  let version2: Config | undefined;

  function placed(value: unknown, { path, written }: Place): unknown {
    if (typeof value === 'object' && value !== null)
      places.set(value, { path, written: written ?? places.get(value)?.written });
    return value;
  }

  function optionAt(path: string[], written?: Config): unknown {
    const options: Config | undefined = currentChart()?.options;
    return placed(
      path.reduce((part, name) => part?.[name], options),
      { path, written },
    );
  }

  function readOption(owner: Config, name: string, { path, written }: Place): unknown {
    const inner = { path: [...path, name], written: written?.[name] };
    readPaths.add(inner.path.join('.'));
    if (owner[name] !== undefined || !version2) return placed(owner[name], inner);
    if (/^scales\.[xy]Axes$/.test(inner.path.join('.')))
      return inner.written?.map((axis: Config) => optionAt(['scales', axis.id], axis));
    const moved = movedOption(path, name);
    return (moved && optionAt(moved, inner.written)) || placed(inner.written, inner);
  }

  function placeOfOptions(owner: Config): Place | undefined {
    const chart: Config = currentChart() ?? {};
    if ([chart, chart.config, chart.config?._config].includes(owner))
      return { path: [], written: version2 };
    if (owner === chart.legend) return { path: ['plugins', 'legend'], written: version2?.legend };
    if (owner === chart.titleBlock) return { path: ['plugins', 'title'], written: version2?.title };
    if (!(owner instanceof Scale)) return undefined;
    const { xAxes = [], yAxes = [] } = version2?.scales ?? {};
    const written = [...xAxes, ...yAxes].find(({ id }) => String(id) === owner.id);
    return { path: ['scales', owner.id], written: written ?? version2?.scale };
  }

  return {
    isOptions: (object) => places.has(object),
    wasRead: (path) => readPaths.has(path),
    useVersion2(written) {
      version2 = written;
    },
    read(owner, name) {
      const place = places.get(owner);
      if (place) return readOption(owner, name, place);
      if (datasetIndexOf(owner) >= 0) readPaths.add(`datasets.${name}`);
      const value = readField(owner, name);
      if (value === undefined) return version2 && version2Field(owner, name);
      const root = name === 'options' && placeOfOptions(owner);
      return root ? placed(value, root) : value;
    },
  };
}
