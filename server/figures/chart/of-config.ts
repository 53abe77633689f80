// Renders a request that holds a Chart.js config.
import { Failure, messageOf, type Warning } from '../../../shared/errors.ts';
import type { ConfigSpec, Rendered } from '../spec.ts';
import { finish } from './finish.ts';
import { warningsOfIgnored } from './ignored-options.ts';
import { readConfig } from './literal.ts';
import { namedFiles } from './named-files.ts';
import { prepareConfig } from './prepare-config.ts';

export async function render(spec: ConfigSpec): Promise<Rendered> {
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
}

export async function addressesIn(spec: ConfigSpec): Promise<string[]> {
  const { config, close } = await readConfig(spec.chart, spec);
  close();
  return Object.values(namedFiles(config));
}
