// Reads a config in whichever way it was written.
import type { Config } from '../../../shared/chart-config.ts';
import type { Warning } from '../../../shared/errors.ts';
import { Failure } from '../../../shared/errors.ts';
import { assertShallow, parseJson } from '../plain-json.ts';
import type { Look } from '../spec.ts';
import type { OptionReader } from './script/option-reader.ts';

export interface OpenConfig {
  config: Config;
  /** Its functions add to these while the chart is drawn. */
  warnings: Warning[];
  /** How its functions read the chart's options, if it is a script. */
  options?: OptionReader;
  /** Ends the sandbox that its functions live in. */
  close(): void;
}

/** Takes an object, JSON, or a JavaScript expression. Script runs only in QuickJS, never in Node. */
export async function readConfig(chart: object | string, look: Look): Promise<OpenConfig> {
  const text = typeof chart === 'string' ? chart : JSON.stringify(chart);
  const plain = asJson(text);
  if (plain !== undefined) return { config: checked(plain), warnings: [], close() {} };

  const { openScript } = await import('./script/open-script.ts');
  const { evaluate, warnings, options, close } = await openScript(look);
  try {
    return { config: checked(evaluate(text)), warnings, options, close };
  } catch (cause) {
    close();
    if (cause instanceof Failure) throw cause;
    throw new Failure('BAD_CHART', 'The config is neither JSON nor one JavaScript expression.');
  }
}

function asJson(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}

function checked(config: unknown): Config {
  if (!isRecord(config))
    throw new Failure('BAD_CHART', 'A config is an object with "type" and "data".');
  assertShallow(config, 'config');
  const datasets = config.data?.datasets ?? [];
  if (!Array.isArray(datasets) || !datasets.every(isRecord))
    throw new Failure('BAD_CHART', '"data.datasets" is a list of objects, one for each series.');
  return config;
}

function isRecord(value: unknown): value is Config {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
