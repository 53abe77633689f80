import type { JSX } from 'preact';
import { messageOf } from '../../../../shared/errors.ts';
import type { PublishResult, QueuedPublish } from '../../../../shared/publishing.ts';
import { askApi } from '../api.ts';
import { Form, LAST_FORM } from './controls.tsx';
import { useTask } from './hooks.ts';
import { callToDraw, type Figure } from './material.ts';
import { WhereStep } from './places/where-step.tsx';
import type { Plan } from './plan.ts';

interface Props {
  figure: Figure;
  plan: Plan;
  isUnsettled?: boolean;
}

interface Report {
  text: string;
  tone?: 'warned' | 'failed';
}

/** For a key that may publish, but not keep links. */
export function PublishOnce({ figure, plan, isUnsettled }: Props): JSX.Element {
  const [{ isBusy, value: reports }, run] = useTask<Report[]>();
  const publishAll = (): Promise<Report[]> =>
    Promise.all(plan.places.map(({ to }) => publish(figure, to)));
  return (
    <Form id={LAST_FORM} isBusy={isBusy} onSubmit={() => run(publishAll)}>
      <WhereStep {...plan} />
      {reports?.map(({ text, tone = '' }) => (
        <p key={text} class={`notice ${tone}`} role="status">
          {text}
        </p>
      ))}
      {plan.places.length > 0 && (
        <button type="submit" class="primary" disabled={isUnsettled}>
          Publish
        </button>
      )}
    </Form>
  );
}

async function publish(figure: Figure, to: string): Promise<Report> {
  type Outcome = PublishResult | QueuedPublish;
  try {
    const first = await askApi<Outcome>(callToDraw(figure), { ...figure, to });
    const isOverruled =
      'page' in first &&
      first.saveAnywayId &&
      confirm(`${first.warnings.join(' ')}\n\nSave anyway?`);
    const outcome = isOverruled
      ? await askApi<Outcome>(`POST /api/publishes/${first.saveAnywayId}/save-anyway`)
      : first;
    if (!('page' in outcome)) return { text: outcome.detail, tone: 'warned' };
    const { page, warnings, saveAnywayId } = outcome;
    if (saveAnywayId) return { text: warnings.join(' '), tone: 'warned' };
    return { text: [`Published to ${page.title}.`, ...warnings].join(' ') };
  } catch (cause) {
    return { text: messageOf(cause), tone: 'failed' };
  }
}
