// `browser/local-times.ts` words both of these afresh, for the viewer's zone.
import type { JSX } from 'preact';
import { describeSchedule } from '../../../shared/schedule.ts';
import { formatTime } from '../../../shared/wording.ts';

export function Time({ iso, scheduleZone }: { iso: string; scheduleZone?: string }): JSX.Element {
  return (
    <time dateTime={iso} data-zone={scheduleZone}>
      {formatTime(iso)}
    </time>
  );
}

export function Schedule({ cron, zone }: { cron: string; zone?: string }): JSX.Element {
  return (
    <span data-schedule={cron} data-zone={zone}>
      {describeSchedule(cron, zone, '')}
    </span>
  );
}
