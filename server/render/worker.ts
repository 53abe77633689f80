import { Failure, messageOf } from '../../shared/errors.ts';
import { answer, type Call, type Reply } from '../../shared/rpc.ts';
import { draw } from './draw.ts';
import { readConfig } from './literal.ts';
import { withQuickChartDefaults } from './quickchart/defaults.ts';
import type { Config, Overrides, Rendered, RenderSpec, Warning, WorkerApi } from './spec.ts';
import { chartOfTable } from './table/chart-of-table.ts';
import { recommend } from './table/plan/recommend.ts';
import { readTable } from './table/read-table.ts';

const api: WorkerApi = {
  recommend: async (data, intent) => recommend(await readTable(data, intent), intent),

  async render(spec) {
    if ('data' in spec) {
      const { config, meta, warnings } = chartOfTable(
        await readTable(spec.data, spec.intent),
        spec.intent,
        spec,
      );
      return finish(config, spec, warnings, meta);
    }
    const { config, close } = await readConfig(spec.chart, spec.quickChart === 2);
    try {
      return finish(
        override(
          spec.quickChart ? withQuickChartDefaults(config, spec.quickChart) : config,
          spec.overrides,
        ),
        spec,
        [],
      );
    } catch (cause) {
      throw cause instanceof Failure
        ? cause
        : new Failure('BAD_CHART', `Chart.js cannot draw this config: ${messageOf(cause)}`);
    } finally {
      close();
    }
  },
};

function finish(config: Config, spec: RenderSpec, warnings: Warning[], meta?: object): Rendered {
  const title = [config.options?.plugins?.title?.text ?? []].flat().join(' ');
  if (spec.format === 'chartjs')
    return { title, warnings, bytes: Buffer.from(JSON.stringify({ config, meta, warnings })) };
  const drawn = draw(config, spec);
  return { title, bytes: drawn.bytes, warnings: [...warnings, ...drawn.warnings] };
}

function override(config: Config, { title, labels, data = [] }: Overrides = {}): Config {
  const { options = {}, data: given = {} } = config;
  const heading = title !== undefined && {
    title: { ...options.plugins?.title, display: true, text: title },
  };
  const datasets = given.datasets?.map((dataset: Config, index: number) => ({
    ...dataset,
    data: data[index] ?? dataset.data,
  }));
  return {
    ...config,
    data: { ...given, ...(labels && { labels }), datasets },
    options: { ...options, plugins: { ...options.plugins, ...heading } },
  };
}

export default (call: Call): Promise<Reply> => answer(api, call);
