import { createContext } from 'preact';
import { useContext, useLayoutEffect } from 'preact/hooks';
import type { Subject } from './material.ts';

/** The chart as the first two steps have it. */
export interface Draft {
  subject: Subject;
  /** The picture is being drawn, or cannot be. */
  isUnsettled?: boolean;
}

export const DraftContext = createContext<(draft: Draft | undefined) => void>(() => {});

/** Hands the draft to the last steps, which outlive any one source. */
export function useDraft(draft: Draft | undefined): void {
  const setDraft = useContext(DraftContext);
  useLayoutEffect(() => {
    setDraft(draft);
    return () => setDraft(undefined);
  });
}
