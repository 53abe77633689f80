import { useEffect } from 'preact/hooks';
import type { Warning } from '../../../../../shared/errors.ts';
import { callApi } from '../../api.ts';
import { type Progress, useAnswer } from '../hooks.ts';
import { callToDraw, type Figure } from '../material.ts';

export type Drawing = Omit<Figure, 'filename'>;

export interface Picture {
  url: string;
  warnings: Warning[];
}

/** Has the bridge draw it, so that the preview is what will be published. */
export function usePicture(drawing: Drawing, pauseMs = 0): Progress<Picture> {
  const { data, ...rest } = drawing;
  const picture = useAnswer(
    (signal) => draw(drawing, signal),
    [data, JSON.stringify(rest)],
    pauseMs,
  );
  const url = picture.value?.url;
  useEffect(() => () => url && URL.revokeObjectURL(url), [url]);
  return picture;
}

export function lacksColumn({ problem, value }: Progress<Picture>): boolean {
  if (problem) return problem.error === 'UNKNOWN_COLUMN';
  return Boolean(value?.warnings.some(({ code }) => code === 'UNKNOWN_SERIES'));
}

async function draw(drawing: Drawing, signal: AbortSignal): Promise<Picture> {
  const response = await callApi(callToDraw(drawing), drawing, signal);
  const warnings: Warning[] = JSON.parse(response.headers.get('x-chartferry-warnings') ?? '[]');
  return { url: URL.createObjectURL(await response.blob()), warnings };
}
