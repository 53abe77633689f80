import type { JSX } from 'preact';
import { describeSchedule, nextRun } from '../../../../shared/schedule.ts';
import { ScheduleFields } from '../../../../shared/schedule-fields.tsx';
import { describeTime } from '../local-times.ts';
import { Step } from './controls.tsx';
import type { Plan } from './plan.ts';

export function WhenStep({ timing, setTiming }: Plan): JSX.Element {
  const { schedule, timezone } = timing;
  const next = nextRun(timing);
  return (
    <Step heading="When is it brought up to date?">
      <ScheduleFields value={timing} onChange={setTiming} />
      <p class="quiet" role="status">
        {next
          ? `${describeSchedule(schedule, timezone, '')}. Next: ${describeTime(next.toISOString(), timezone)}. If the source fails, the last good picture stays.`
          : 'Now, and then only when somebody asks.'}
      </p>
    </Step>
  );
}
