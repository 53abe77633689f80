import { Cron } from 'croner';

/** When a link runs: a cron expression, or none, and the zone that it is read in. */
export interface Timing {
  schedule: string | null;
  timezone: string;
}

/** A schedule that can be put in words. Each repeat reads only the fields that it needs. */
export interface ScheduleChoice {
  repeat: 'never' | 'hourly' | 'daily' | 'weekdays' | 'weekly' | 'monthly';
  /** Sunday is 0. */
  weekday: number;
  day: number;
  hour: number;
  minute: number;
}

export const NEVER: ScheduleChoice = { repeat: 'never', weekday: 1, day: 1, hour: 7, minute: 0 };

export const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

/** A later day would skip some months. */
export const LAST_DAY = 28;

export const viewerTimezone = (): string => Intl.DateTimeFormat().resolvedOptions().timeZone;

export function toCron({ repeat, weekday, day, hour, minute }: ScheduleChoice): string | null {
  return {
    never: null,
    hourly: `${minute} * * * *`,
    daily: `${minute} ${hour} * * *`,
    weekdays: `${minute} ${hour} * * 1-5`,
    weekly: `${minute} ${hour} * * ${weekday}`,
    monthly: `${minute} ${hour} ${day} * *`,
  }[repeat];
}

/** Undefined for an expression that has no words. */
export function toChoice(cron: string | null | undefined): ScheduleChoice | undefined {
  if (!cron) return NEVER;
  const fields = cron.trim().split(/\s+/);
  const within = (index: number, min: number, max: number): number | undefined => {
    const number = /^\d+$/.test(fields[index] ?? '') ? Number(fields[index]) : Number.NaN;
    return number >= min && number <= max ? number : undefined;
  };
  const read = {
    minute: within(0, 0, 59) ?? NEVER.minute,
    hour: within(1, 0, 23) ?? NEVER.hour,
    day: within(2, 1, LAST_DAY) ?? NEVER.day,
    weekday: within(4, 0, 6) ?? NEVER.weekday,
  };
  return (['hourly', 'daily', 'weekdays', 'weekly', 'monthly'] as const)
    .map((repeat) => ({ ...read, repeat }))
    .find((choice) => toCron(choice) === fields.join(' '));
}

export function ordinal(day: number): string {
  const suffix = day >= 11 && day <= 13 ? undefined : ['th', 'st', 'nd', 'rd'][day % 10];
  return `${day}${suffix ?? 'th'}`;
}

function inWords({ repeat, weekday, day, hour, minute }: ScheduleChoice): string {
  const minutes = String(minute).padStart(2, '0');
  const time = `at ${hour}:${minutes}`;
  return {
    never: 'No schedule',
    hourly: minute ? `Every hour at :${minutes}` : 'Every hour',
    daily: `Every day ${time}`,
    weekdays: `Weekdays ${time}`,
    weekly: `${WEEKDAYS[weekday]}s ${time}`,
    monthly: `Monthly on the ${ordinal(day)} ${time}`,
  }[repeat];
}

/** Such as "Mondays at 7:00". The zone is named unless it is the viewer's. */
export function describeSchedule(
  cron: string | null | undefined,
  timezone = 'UTC',
  viewerZone = viewerTimezone(),
): string {
  if (!cron) return inWords(NEVER);
  const choice = toChoice(cron);
  const words = choice ? inWords(choice) : cron;
  return timezone === viewerZone ? words : `${words} (${timezone})`;
}

/** The first run after a moment. Throws if the expression or the zone cannot be read. */
export function nextRun(
  { schedule, timezone = 'UTC' }: { schedule?: string | null; timezone?: string },
  after = new Date(),
): Date | null {
  return schedule ? new Cron(schedule, { timezone }).nextRun(after) : null;
}
