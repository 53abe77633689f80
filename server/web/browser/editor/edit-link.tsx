import type { JSX } from 'preact';
import type { EditedLink } from './abilities.ts';
import { Form, Trouble } from './controls.tsx';
import { useTask } from './hooks.ts';
import { WhereStep } from './places/where-step.tsx';
import { usePlan } from './plan.ts';
import { saveLink } from './save-link.ts';
import { WhenStep } from './when-step.tsx';

export function EditLink(link: EditedLink): JSX.Element {
  const plan = usePlan(link);
  const [{ isBusy, problem }, run] = useTask();
  return (
    <Form isBusy={isBusy} onSubmit={() => run(() => saveLink(`PATCH /api/links/${link.id}`, plan))}>
      <WhereStep {...plan} />
      <WhenStep {...plan} />
      <Trouble problem={problem} />
      <div class="actions">
        <button type="submit" class="primary">
          Save and refresh
        </button>
        <a class="button" href={`links/${link.id}`}>
          Cancel
        </a>
      </div>
    </Form>
  );
}
