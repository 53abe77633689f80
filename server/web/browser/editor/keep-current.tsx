// The last steps for a key that may keep links: where, when, and Save.
import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import type { Link } from '../../../links/link-records.ts';
import { Form, LAST_FORM, Trouble } from './controls.tsx';
import type { Draft } from './draft.ts';
import { useTask } from './hooks.ts';
import type { Subject } from './material.ts';
import { WhereStep } from './places/where-step.tsx';
import type { Plan } from './plan.ts';
import { saveLink } from './save-link.ts';
import { isAsSaved, SavedContext } from './saved.ts';
import { WhenStep } from './when-step.tsx';

export function KeepCurrent({ draft, plan }: { draft?: Draft; plan: Plan }): JSX.Element {
  const link = useContext(SavedContext);
  const [{ isBusy, problem }, run] = useTask();
  const sent = draft && isToBeSent(draft, link) ? draft : undefined;
  // A stored config may have been given a schedule for the files that it names.
  const canChange = isFetched(sent?.subject ?? link) || Boolean(link?.schedule && !isFetched(link));
  const kept = canChange ? plan : { ...plan, timing: { ...plan.timing, schedule: null } };
  const call = link ? `PATCH /api/links/${link.id}` : 'POST /api/links';
  // A title that was chosen for it must not make a new figure replace an earlier one.
  const fields = {
    ...sent?.subject,
    ...(!link && sent && 'figure' in sent.subject && { another: true }),
  };
  return (
    <Form id={LAST_FORM} isBusy={isBusy} onSubmit={() => run(() => saveLink(call, kept, fields))}>
      <WhereStep {...plan} />
      {canChange && <WhenStep {...plan} />}
      <Trouble problem={problem} />
      <div class="actions">
        <button type="submit" class="primary" disabled={sent?.isUnsettled}>
          {link ? 'Save and refresh' : plan.places.length > 0 ? 'Save and publish' : 'Save'}
        </button>
        {link && (
          <a class="button" href={`links/${link.id}`}>
            Cancel
          </a>
        )}
        <p class="quiet">
          {link &&
            (sent ? 'The chart will be as shown above. ' : 'Source and look stay as saved. ')}
          {!canChange && 'It does not change by itself, so there is nothing to schedule.'}
        </p>
      </div>
    </Form>
  );
}

/** Its own figure tells a stale link to draw what its source has now, which the user must have seen. */
function isToBeSent({ subject, isUnsettled }: Draft, link?: Link): boolean {
  if (!link || !isAsSaved(subject, link)) return true;
  return link.state === 'stale' && link.figure?.source !== undefined && !isUnsettled;
}

function isFetched(subject: Subject | Link | undefined): boolean {
  const figure = subject && 'figure' in subject ? subject.figure : undefined;
  return !figure || figure.source !== undefined;
}
