// What the element says of its data: in place of the chart, and in the line below it.
import type { Warning } from '../../../shared/errors.ts';
import { count } from '../../../shared/wording.ts';
import type { ConnectionState } from '../public-types.ts';
import type { Picture } from '../view/picture.ts';
import { el, fill } from './dom.ts';
import type { Frame } from './frame.ts';

export type State = 'loading' | 'ready' | 'empty' | 'error' | 'stale';

export interface Status {
  state: State;
  detail?: string;
  connection?: ConnectionState;
  closeReason?: string;
  /** When the data that is shown was last confirmed. */
  goodAt?: Date;
  latest?: string;
  notes: Warning[];
}

const HEADINGS = { loading: 'Loading…', empty: 'No data', error: 'The chart cannot be shown' };
const CONNECTIONS = {
  connecting: 'Connecting…',
  live: 'Live',
  reconnecting: 'Reconnecting…',
  paused: 'Paused',
};

export function showStatus(
  frame: Frame,
  { state, detail, connection, closeReason, goodAt, latest, notes }: Status,
): void {
  const heading: string | undefined = Reflect.get(HEADINGS, state);
  fill(frame.message, heading && [heading, detail], () =>
    heading ? [el('strong', { class: state }, heading), detail && el('p', {}, detail)] : [],
  );
  const trouble =
    state === 'stale' ? detail : state === 'ready' && connection === 'reconnecting' && closeReason;
  fill(frame.state, [connection, trouble], () => [
    connection && el('span', { class: `connection ${connection}` }, CONNECTIONS[connection]),
    trouble && el('span', { class: 'trouble' }, `Not up to date: ${trouble}`),
  ]);
  const isToday = goodAt?.toDateString() === new Date().toDateString();
  const time = goodAt?.toLocaleString([], {
    dateStyle: isToday ? undefined : 'medium',
    timeStyle: 'medium',
  });
  frame.facts.textContent = latest ?? (time && `Updated ${time}`) ?? '';
  fill(
    frame.notes,
    notes.map(({ code }) => code),
    () => [
      notes.length > 0 &&
        el('details', {}, el('summary', {}, count(notes.length, 'note')), el('ul')),
    ],
  );
  // Their numbers change with each message of a stream, which must not close the list.
  const list = frame.notes.querySelector('ul');
  if (list) fill(list, notes, () => notes.map((note) => el('li', {}, note.detail)));
}

/** Of a stream: its newest value, and how far that is from the one before. */
export function latestChange({ grid, numbers, write }: Picture): string | undefined {
  const at = grid?.series.findIndex(({ values }) => values.at(-1) !== null) ?? -1;
  const [last, earlier] =
    grid?.series[at]?.values.filter((value) => value !== null).reverse() ?? [];
  if (last === undefined) return undefined;
  const step = last - (earlier ?? last);
  const change = step ? ` (${step > 0 ? '+' : '−'}${write(Math.abs(step), at + 1)})` : '';
  return `${numbers.columns[at + 1]}: ${write(last, at + 1)}${change}`;
}
