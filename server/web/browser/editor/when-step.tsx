import type { JSX } from 'preact';
import { describeSchedule } from '../../../../shared/schedule.ts';
import { ScheduleFields } from '../../../../shared/schedule-fields.tsx';
import { Step } from './controls.tsx';
import type { Plan } from './plan.ts';

export function WhenStep({ timing, setTiming }: Plan): JSX.Element {
  const { schedule, timezone } = timing;
  return (
    <Step heading="When is it brought up to date?">
      <ScheduleFields value={timing} onChange={setTiming} />
      <p class="quiet" role="status">
        {schedule
          ? `${describeSchedule(schedule, timezone, '')}. If the source fails, the last good picture stays.`
          : 'Now, and then only when somebody asks.'}
      </p>
    </Step>
  );
}
