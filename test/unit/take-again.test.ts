import { afterEach, expect, test, vi } from 'vitest';
import { takeAgain } from '../../shared/refresh/take-again.ts';

afterEach(() => vi.useRealTimers());

test("a frame's date changes only when its chart has", async () => {
  const options = { frame: { padding: 0, source: 'https://example.com' } };
  // The date is part of the picture, and so of its look.
  const take = async ({ frame: { date } }) => ({
    date,
    look: { columns: 1, means: btoa(String.fromCharCode(60 * new Date(date).getUTCDate())) },
  });
  const refresh = (day, data, last) => {
    vi.setSystemTime(`2026-03-0${day}T07:00:00Z`);
    return takeAgain(take, async () => ({ data }), options, last?.memory);
  };
  const first = await refresh(1, 'a');
  const second = await refresh(2, 'a', first);
  const third = await refresh(3, 'b', second);
  const fourth = await refresh(4, 'b', third);
  expect(
    [first, second, third, fourth].map(({ picture, isChanged }) => [
      picture.date.slice(8, 10),
      isChanged,
    ]),
  ).toEqual([
    ['01', true],
    ['01', false],
    ['03', true],
    ['03', false],
  ]);
});
