import { Failure, messageOf } from '../../shared/errors.ts';
import { nextRun } from '../../shared/schedule.ts';
import type { LinkRequest } from './link-records.ts';

type Timing = Pick<LinkRequest, 'schedule' | 'timezone'>;

/** The first run after a moment. However many were missed, there is only ever one to make up. */
export function nextRunOf(
  { schedule, timezone = 'UTC' }: Timing,
  after = new Date(),
): string | null {
  try {
    new Intl.DateTimeFormat('en', { timeZone: timezone });
    return nextRun({ schedule, timezone }, after)?.toISOString() ?? null;
  } catch (cause) {
    throw new Failure(
      'BAD_REQUEST',
      `The schedule cannot be read (${messageOf(cause)}). Try "0 7 * * 1", in a zone such as Europe/Berlin.`,
    );
  }
}

/** Equal for links that run together. */
export function scheduleKeyOf({ schedule, timezone = 'UTC' }: Timing): string {
  return schedule ? `${schedule.trim().replace(/\s+/g, ' ')} ${timezone}`.toLowerCase() : '';
}
