import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { AbilitiesContext } from './abilities.ts';
import { Form, LAST_FORM, Trouble } from './controls.tsx';
import { useTask } from './hooks.ts';
import type { Subject } from './material.ts';
import { WhereStep } from './places/where-step.tsx';
import type { Plan } from './plan.ts';
import { PublishOnce } from './publish-once.tsx';
import { saveLink } from './save-link.ts';
import { WhenStep } from './when-step.tsx';

interface Props {
  subject: Subject;
  plan: Plan;
  /** The picture is being drawn, or cannot be. */
  isUnsettled?: boolean;
}

/** The last steps of a new chart, as far as the viewer's key goes. */
export function Finish(props: Props): JSX.Element | null {
  const { mayLink, mayPublish } = useContext(AbilitiesContext);
  const { subject, plan, isUnsettled } = props;
  if (mayLink) return <KeepCurrent {...props} />;
  if (!mayPublish || !('figure' in subject)) return null;
  return <PublishOnce figure={subject.figure} plan={plan} isUnsettled={isUnsettled} />;
}

function KeepCurrent({ subject, plan, isUnsettled }: Props): JSX.Element {
  const [{ isBusy, problem }, run] = useTask();
  const canChange = !('figure' in subject) || subject.figure.source !== undefined;
  const kept = canChange ? plan : { ...plan, timing: { ...plan.timing, schedule: null } };
  return (
    <Form
      id={LAST_FORM}
      isBusy={isBusy}
      onSubmit={() => run(() => saveLink('POST /api/links', kept, subject))}
    >
      <WhereStep {...plan} />
      {canChange && <WhenStep {...plan} />}
      <Trouble problem={problem} />
      <div class="actions">
        <button type="submit" class="primary" disabled={isUnsettled}>
          {plan.places.length > 0 ? 'Save and publish' : 'Save'}
        </button>
        {!canChange && (
          <p class="quiet">These numbers do not change, so there is nothing to schedule.</p>
        )}
      </div>
    </Form>
  );
}
