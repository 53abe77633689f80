import type { ComponentChildren, JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { AbilitiesContext } from './abilities.ts';
import { type Draft, DraftContext } from './draft.ts';
import { KeepCurrent } from './keep-current.tsx';
import { usePlan } from './plan.ts';
import { PublishOnce } from './publish-once.tsx';
import { SavedContext } from './saved.ts';

/** Follows the first steps, its children, with the last ones, as far as the viewer's key goes. */
export function Finish({ children }: { children: ComponentChildren }): JSX.Element {
  const { mayLink, mayPublish } = useContext(AbilitiesContext);
  const link = useContext(SavedContext);
  const [draft, setDraft] = useState<Draft>();
  const plan = usePlan(link);
  return (
    <DraftContext.Provider value={setDraft}>
      {children}
      {mayLink && (draft || link) && <KeepCurrent draft={draft} plan={plan} />}
      {!mayLink && mayPublish && draft && 'figure' in draft.subject && (
        <PublishOnce figure={draft.subject.figure} plan={plan} isUnsettled={draft.isUnsettled} />
      )}
    </DraftContext.Provider>
  );
}
