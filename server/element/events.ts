import type { Outcome } from './outcome.ts';
import type { ChartferryEvents, ConnectionState, ShownNumbers } from './public-types.ts';
import type { Choices } from './view/plan.ts';

/** Tells the page's scripts what happens, each thing once. */
export class Announcer {
  #arrival?: unknown;
  #problem?: string;
  #connection?: ConnectionState;

  constructor(readonly host: HTMLElement) {}

  /** The state is an attribute too, for a page's CSS. */
  outcome({ state, problem, arrival, picture }: Outcome): void {
    this.host.setAttribute('state', state);
    const fault = state === 'empty' ? undefined : problem;
    if (fault && fault.detail !== this.#problem)
      this.#emit('chartferry-error', { ...fault, isStale: state === 'stale' });
    this.#problem = fault?.detail;
    if (state === 'error' || !arrival || arrival === this.#arrival) return;
    this.#arrival = arrival;
    const { numbers = { columns: [], rows: [] }, warnings = [] } = picture ?? {};
    this.#emit('chartferry-load', { ...numbers, warnings });
  }

  connection(state: ConnectionState | undefined): void {
    if (state && state !== this.#connection) this.#emit('chartferry-connection', { state });
    this.#connection = state;
  }

  view({ type, range, tab, search, trail, zoom }: Choices): void {
    const drill = trail.map(({ label }) => label);
    this.#emit('chartferry-view', {
      type,
      range: range?.name,
      tab,
      search: search.text,
      drill,
      isZoomed: Boolean(zoom),
    });
  }

  /** False if a listener has cancelled it. */
  click({ columns, rows }: ShownNumbers, place: number): boolean {
    const [label, ...cells] = rows[place] ?? [];
    const values = Object.fromEntries(cells.map((cell, at) => [columns[at + 1], cell]));
    return this.#emit('chartferry-click', { label: String(label), values });
  }

  #emit<Name extends keyof ChartferryEvents>(
    name: Name,
    detail: ChartferryEvents[Name]['detail'],
  ): boolean {
    const cancelable = name === 'chartferry-click';
    return this.host.dispatchEvent(
      new CustomEvent(name, { detail, bubbles: true, composed: true, cancelable }),
    );
  }
}
