// Asks the bridge which charts suit a table.
import { toProblem } from '../../../../../shared/errors.ts';
import type { Intent, Recommendation } from '../../../../tables/intent.ts';
import { askApi } from '../../api.ts';
import { type Progress, useAnswer } from '../hooks.ts';
import { drawingOf, type TableMaterial } from '../material.ts';

export interface Column {
  name: string;
  kind: 'number' | 'time' | 'text';
}

/** What the user has said of a table. */
export interface Wishes {
  material: TableMaterial;
  /** How it is read, and whatever else a saved intent says beside its type, title and columns. */
  options: Intent;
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
  const { material, options, picked } = wishes;
  const body = drawingOf(material, { ...options, ...picked });
  try {
    return { ...wishes, ...(await askApi<Advice>('POST /api/charts/recommend', body, signal)) };
  } catch (cause) {
    // The columns were picked in another table, and so perhaps were the filters.
    if (Object.keys(picked).length > 0) return advise({ ...wishes, picked: {} }, signal);
    const { filters, ...unfiltered } = options;
    if (!filters || toProblem(cause).error !== 'UNKNOWN_COLUMN') throw cause;
    return advise({ ...wishes, options: unfiltered }, signal);
  }
}
