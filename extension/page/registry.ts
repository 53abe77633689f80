import type { Adapter } from './adapter.ts';
import { chartJs } from './adapters/chart-js.ts';

export const ADAPTERS: readonly Adapter[] = [chartJs];
