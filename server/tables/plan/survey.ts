// A form's export says when each person answered, which is no finding.
import { DAY_MS } from '../dates.ts';
import { type Profile, withRole } from './profile.ts';

/** With more, the answers are free text or several ticks at once. */
const MAX_ANSWERS = 10;
/** A sentence, which "Paid?" in a list of orders is not. */
const QUESTION = /( [^ ]+){3} ?\?|.{5}？/s;

/** The questions whose answers are worth counting. None, if the table is no survey. */
export function questionsAmong(profiles: Profile[]): Profile[] {
  const questions = profiles.filter(({ column }) => QUESTION.test(column.name));
  const stamps = profiles.find(({ column }) => column.kind === 'time')?.column.reading.values;
  if (!stamps || questions.length < Math.max(2, profiles.length / 4)) return [];
  const days = new Set(stamps.map((time) => Math.floor(time / DAY_MS)));
  const isDiary = stamps.length < 2 * days.size;
  return isDiary
    ? []
    : withRole(questions, 'category').filter(({ distinct }) => distinct <= MAX_ANSWERS);
}
