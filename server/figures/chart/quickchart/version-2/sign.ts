import { isObject } from 'chart.js/helpers';
import type { Config } from '../../../../../shared/chart-config.ts';
import { ownTypeOf } from '../types.ts';

/** What shows beyond doubt that a config is not for Chart.js 4, in words. */
export function signOfVersion2({ type, data, options }: Config): string | undefined {
  if (ownTypeOf(type).type !== type) return `the type "${type}"`;
  if (data?.datasets?.some((dataset: Config) => dataset.type === 'horizontalBar'))
    return 'the type "horizontalBar"';
  const scales: Config = options?.scales ?? {};
  // One that has both kinds of axes is written for either version.
  if ([scales.x, scales.y, scales.r].some(isObject)) return undefined;
  const list = ['xAxes', 'yAxes'].find((name) => Array.isArray(scales[name]));
  return list && `the list "scales.${list}"`;
}
