import type { Config } from '../../shared/chart-config.ts';
import type { Warning } from '../../shared/errors.ts';
import { Failure, messageOf } from '../../shared/errors.ts';
import { answer, type Call, type Reply } from '../../shared/rpc.ts';
import { chartOfTable } from '../tables/chart-of-table.ts';
import { recommend } from '../tables/plan/recommend.ts';
import { readTable } from '../tables/read-table.ts';
import type { Image } from './canvas/canvas-library.ts';
import { draw } from './chart/draw.ts';
import { warningsOfIgnored } from './chart/ignored-options.ts';
import { readConfig } from './chart/literal.ts';
import { namedFiles } from './chart/named-files.ts';
import { prepareConfig } from './chart/prepare-config.ts';
import type { Rendered, RenderSpec, WorkerApi } from './spec.ts';

const api: WorkerApi = {
  recommend: async (data, intent) => recommend(await readTable(data, intent), intent),

  async addressesIn(spec) {
    const { config, close } = await readConfig(spec.chart, spec);
    close();
    return Object.values(namedFiles(config));
  },

  async render(spec) {
    if ('data' in spec) {
      const { config, meta, warnings } = chartOfTable(
        await readTable(spec.data, spec.intent),
        spec.intent,
        spec,
      );
      return finish(config, spec, () => warnings, meta);
    }
    const { config: given, warnings, options, close } = await readConfig(spec.chart, spec);
    try {
      const { config, image, unknown, version2, ...prepared } = await prepareConfig(given, spec);
      if (version2) options?.useVersion2(version2);
      const warningsSoFar = (): Warning[] => [
        ...prepared.warnings,
        ...warningsOfIgnored(unknown.filter((path) => !options?.wasRead(path))),
        ...warnings,
      ];
      return await finish(config, spec, warningsSoFar, undefined, image);
    } catch (cause) {
      throw cause instanceof Failure
        ? cause
        : new Failure('BAD_CHART', `Chart.js cannot draw this config: ${messageOf(cause)}`);
    } finally {
      close();
    }
  },
};

/** `warningsSoFar` is asked last, as a config's functions run while it is drawn. */
async function finish(
  config: Config,
  spec: RenderSpec,
  warningsSoFar: () => Warning[],
  meta?: object,
  image?: Image,
): Promise<Rendered> {
  const title = [config.options?.plugins?.title?.text ?? []]
    .flat()
    .filter((line) => typeof line !== 'function')
    .join(' ');
  if (spec.format === 'chartjs') {
    const warnings = warningsSoFar();
    return { title, warnings, bytes: Buffer.from(JSON.stringify({ config, meta, warnings })) };
  }
  const drawn = await draw(config, spec, image);
  return { title, bytes: drawn.bytes, warnings: [...warningsSoFar(), ...drawn.warnings] };
}

export default (call: Call): Promise<Reply> => answer(api, call);
