import type { Config } from '../../../../shared/chart-config.ts';

/** Leaves out what is undefined, which would otherwise hide one of Chart.js's own defaults. */
export function defined(object: Config): Config {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined));
}
