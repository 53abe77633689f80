import type { Config } from '../../../../../shared/chart-config.ts';
import { ownTypeOf } from '../types.ts';
import { scalesOf } from './scales.ts';

/** A config's options as Chart.js 2 hands them to a plugin: with every axis listed, and with its id. */
export function writtenOptions({ type, data, options }: Config): Config {
  const { lists } = scalesOf({
    type: ownTypeOf(type).type,
    data: data ?? {},
    options: options ?? {},
  });
  return { ...options, scales: { ...options?.scales, xAxes: lists.x, yAxes: lists.y } };
}
