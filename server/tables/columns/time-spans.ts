import type { Row } from '../formats/sheet.ts';

const DATED_CLOCK = /\d[-./]\d.*[ T](\d\d?):(\d\d)/;
const BARE_CLOCK = /^(\d\d?):(\d\d)$/;
/** So that "am" and "pm" need not be read. */
const HALF_DAY = 720;

/** Whether the rows' starts and ends show that a duration such as 1:30 is in hours and minutes. */
export function spansAreHours(rows: Row[]): boolean {
  const proving = rows.filter((row) => {
    const [start = Number.NaN, end = Number.NaN] = minutesIn(row, DATED_CLOCK);
    // Seconds that are not shown make a minute's difference.
    return minutesIn(row, BARE_CLOCK).some(
      (span) => span > 2 && (start + span - end + 1 + 2 * HALF_DAY) % HALF_DAY <= 2,
    );
  });
  return proving.length > rows.length / 2;
}

function minutesIn(row: Row, clock: RegExp): number[] {
  return row.flatMap((cell) => {
    const [, hours, minutes] = String(cell).slice(0, 40).match(clock) ?? [];
    return hours ? 60 * Number(hours) + Number(minutes) : [];
  });
}
