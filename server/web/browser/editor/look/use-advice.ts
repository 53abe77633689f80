import type { Intent, Recommendation } from '../../../../tables/intent.ts';
import { askApi } from '../../api.ts';
import { type Progress, useAnswer } from '../hooks.ts';
import type { TableMaterial } from '../material.ts';

export interface Column {
  name: string;
  kind: 'number' | 'time' | 'text';
}

/** What the user has said of a table. */
export interface Wishes {
  material: TableMaterial;
  reading: Intent;
  /** Its columns. */
  picked: Intent;
}

/** It has the wishes that it answers, since the user's may have moved on. */
export interface Advice extends Wishes {
  recommendations: Recommendation[];
  columns: Column[];
}

export function useAdvice(wishes: Wishes): Progress<Advice> {
  return useAnswer((signal) => advise(wishes, signal), Object.values(wishes));
}

async function advise(wishes: Wishes, signal: AbortSignal): Promise<Advice> {
  const { material, reading, picked } = wishes;
  const body = { data: material.data, intent: { ...material.intent, ...reading, ...picked } };
  try {
    return { ...wishes, ...(await askApi<Advice>('POST /api/charts/recommend', body, signal)) };
  } catch (cause) {
    if (Object.keys(picked).length === 0) throw cause;
    // The columns were picked in another table.
    return advise({ ...wishes, picked: {} }, signal);
  }
}
