import { describeSchedule, viewerTimezone } from '../../../shared/schedule.ts';

const DAY_NAMES: Record<number, string> = { [-1]: 'yesterday', 0: 'today', 1: 'tomorrow' };
const DAY_MS = 86_400_000;

/** The bridge does not know the viewer's time zone, so it writes UTC and names every zone. */
export function showLocalTimes(): void {
  for (const time of document.querySelectorAll('time')) {
    const words = describeTime(time.dateTime, time.dataset.zone);
    time.textContent = time.previousSibling
      ? words
      : words.charAt(0).toUpperCase() + words.slice(1);
  }
  // An option can hold no element.
  for (const option of document.querySelectorAll<HTMLOptionElement>('option[data-time]'))
    option.label = `${option.text}, ${describeTime(String(option.dataset.time))}`;
  for (const element of document.querySelectorAll<HTMLElement>('[data-schedule]'))
    element.textContent = describeSchedule(element.dataset.schedule, element.dataset.zone);
}

/** On the same clock as a schedule's words. Beside a schedule of another zone, it says whose time it is. */
export function describeTime(iso: string, scheduleZone = viewerTimezone()): string {
  const moment = new Date(iso);
  const midnightOf = (date: Date): number => new Date(date).setHours(0, 0, 0, 0);
  const daysAway = Math.round((midnightOf(moment) - midnightOf(new Date())) / DAY_MS);
  const day = DAY_NAMES[daysAway] ?? moment.toLocaleDateString('en-GB', { dateStyle: 'medium' });
  const whose = scheduleZone === viewerTimezone() ? '' : ' your time';
  return `${day} at ${moment.getHours()}:${String(moment.getMinutes()).padStart(2, '0')}${whose}`;
}
