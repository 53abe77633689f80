import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeSchedule, LAST_DAY, nextRun, toChoice, toCron } from '../../shared/schedule.ts';

const choices = fc.record({
  repeat: fc.constantFrom('hourly', 'daily', 'weekdays', 'weekly', 'monthly'),
  weekday: fc.nat(6),
  day: fc.integer({ min: 1, max: LAST_DAY }),
  hour: fc.nat(23),
  minute: fc.nat(59),
});
const moments = fc.date({ min: new Date(2026, 0), max: new Date(2030, 0), noInvalidDate: true });

test('a choice comes back from its expression, and runs when it says', () => {
  fc.assert(
    fc.property(choices, moments, (choice, now) => {
      const { repeat, weekday, day, hour, minute } = choice;
      const schedule = toCron(choice);
      expect(toChoice(schedule)?.repeat).toBe(repeat);
      expect(toCron(toChoice(schedule))).toBe(schedule);

      const run = nextRun({ schedule, timezone: 'Asia/Tokyo' }, now);
      const inTokyo = new Date(run.getTime() + 9 * 3_600_000);
      expect(run > now).toBe(true);
      expect(inTokyo.getUTCMinutes()).toBe(minute);
      if (repeat !== 'hourly') expect(inTokyo.getUTCHours()).toBe(hour);
      if (repeat === 'weekdays') expect([0, 6]).not.toContain(inTokyo.getUTCDay());
      if (repeat === 'weekly') expect(inTokyo.getUTCDay()).toBe(weekday);
      if (repeat === 'monthly') expect(inTokyo.getUTCDate()).toBe(day);
    }),
  );
});

test.each([
  [null, 'UTC', 'No schedule'],
  ['0 * * * *', 'Europe/Berlin', 'Every hour'],
  ['5 18 * * *', 'Europe/Berlin', 'Every day at 18:05'],
  ['30 8 * * 1-5', 'Europe/Berlin', 'Weekdays at 8:30'],
  ['0 7 * * 1', 'Europe/Berlin', 'Mondays at 7:00'],
  ['0 7 22 * *', undefined, 'Monthly on the 22nd at 7:00 (UTC)'],
  ['0 7 31 * *', 'Europe/Berlin', '0 7 31 * *'],
  ['*/5 7 * * 1', 'Asia/Tokyo', '*/5 7 * * 1 (Asia/Tokyo)'],
])('%s in %s reads in Berlin as "%s"', (cron, timezone, words) => {
  expect(describeSchedule(cron, timezone, 'Europe/Berlin')).toBe(words);
});
