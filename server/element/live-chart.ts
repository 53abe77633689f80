// One <chartferry-chart> while it is in a page: attributes → feed → outcome → screen, and back by gestures.
import type { Filter } from '../tables/intent.ts';
import { readSettings, type Settings } from './attributes/settings.ts';
import type { Range } from './attributes/spans.ts';
import { Feed } from './data/feed.ts';
import { Announcer } from './events.ts';
import { afterChoosing, afterGoingBack, afterZooming } from './navigation.ts';
import { type Outcome, Outcomes, problemOf } from './outcome.ts';
import { type Pace, pace } from './pace.ts';
import { Screen } from './screen.ts';
import type { Choose } from './ui/controls.ts';
import { Pointing } from './ui/pointing.ts';
import { type Choices, ownFilters } from './view/plan.ts';
import { Group, type Member, type View } from './view/view.ts';

const NO_SETTINGS: Settings = { intent: {}, source: {} };

const differ = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);

export class LiveChart implements Member {
  filters: Filter[] = [];
  range?: Range;

  readonly #screen: Screen;
  readonly #pointing: Pointing;
  readonly #events: Announcer;
  readonly #pace: Pace;
  #settings = NO_SETTINGS;
  #isConfigured = false;
  #fault?: unknown;
  #view: View = { trail: [], hidden: [] };
  #outcome: Outcome = { state: 'loading' };
  /** What the last drawing was made of. */
  #drawn: unknown[] = [];
  #source?: { inline: unknown; life: AbortController; outcomes: Outcomes };
  #membership!: { life: AbortController; group: Group };

  constructor(
    readonly host: HTMLElement,
    root: ShadowRoot,
    readonly given: () => { data: unknown } | undefined,
    readonly signal: AbortSignal,
  ) {
    this.#pace = pace(() => this.#draw(), signal);
    this.#events = new Announcer(host);
    const requests = {
      choose: this.#choose,
      reload: () => this.reload(),
      redraw: () => this.redraw(),
    };
    this.#screen = new Screen(host, root, requests, signal);
    this.#pointing = this.#takeGestures();
    this.#join(undefined);
    this.#watchSurroundings();
    this.reconfigure();
  }

  /** Attributes that are set one after another are read together. */
  reconfigure(): void {
    this.#isConfigured = false;
    this.redraw();
  }

  redraw(): void {
    this.#drawn = [];
    this.#pace.now();
  }

  reload(): void {
    this.#source?.outcomes.feed.reload();
  }

  pointAt(label: string | undefined): void {
    this.#pointing.show(label);
  }

  get #group(): Group {
    return this.#membership.group;
  }

  get #choices(): Choices {
    const group = this.#group;
    const shared = group.othersOf(this).flatMap(({ filters }) => filters);
    return { ...this.#view, range: group.rangeFor(this), search: group.search, shared };
  }

  #configure(): void {
    [this.#isConfigured, this.#fault] = [true, undefined];
    const old = this.#settings;
    const settings = readSettings(this.host);
    const isNew = (...names: (keyof Settings)[]): boolean =>
      names.some((name) => differ(old[name], settings[name]));
    this.#settings = settings;
    this.range = settings.range;
    if (isNew('group')) this.#join(settings.group);
    if (isNew('type')) this.#view.type = undefined;
    if (isNew('tab', 'tabs')) this.#view.tab = settings.tab;
    if (isNew('range') && old !== NO_SETTINGS) this.#group.chosenRange = settings.range;
    if (isNew('search') && !settings.search) this.#group.search.text = '';
    if (isNew('drill', 'source') || old.intent.x !== settings.intent.x)
      Object.assign(this.#view, { trail: [], zoom: undefined, picked: undefined });
    if (isNew('range', 'group')) for (const other of this.#group.othersOf(this)) other.redraw();
    this.#openFeed(isNew('source'));
  }

  #openFeed(isNew: boolean): void {
    const { host } = this;
    const given = this.given();
    const inside = host.querySelector(':scope > script[type]')?.textContent ?? undefined;
    const text = host.getAttribute('data') ?? inside;
    if (this.#source && !isNew && this.#source.inline === (given ?? text)) return;
    this.#source?.life.abort();
    this.#source = undefined;
    const life = new AbortController();
    const onChange = (): void => {
      this.#events.connection(this.#source?.outcomes.feed.connection);
      this.#pace.soon();
    };
    const feed = new Feed(this.#settings, given ? given.data : text, onChange, life.signal);
    this.#source = { inline: given ?? text, life, outcomes: new Outcomes(feed) };
  }

  #join(name: string | undefined): void {
    this.#membership?.life.abort();
    const life = new AbortController();
    this.#membership = { life, group: Group.join(name, this, life.signal) };
  }

  async #draw(): Promise<void> {
    try {
      if (!this.#isConfigured) this.#configure();
    } catch (cause) {
      this.#fault = cause;
    }
    const [settings, choices, outcomes] = [this.#settings, this.#choices, this.#source?.outcomes];
    const feed = outcomes?.feed;
    feed?.follow(choices.range?.name);
    this.#events.connection(feed?.connection);
    const screen = this.#screen;
    const from = [feed?.latest, feed?.trouble, this.#fault];
    // A hidden chart is drawn once, for whoever captures it, and then rests.
    const isHidden = document.hidden || this.host.clientWidth === 0;
    const isResting = isHidden && this.#outcome.picture && this.#drawn.length > 0;
    if (isResting || (this.#drawn.length > 0 && from.every((part, at) => part === this.#drawn[at])))
      return screen.showStatus({ settings, choices, outcome: this.#outcome, feed });

    this.#drawn = from;
    let outcome: Outcome;
    try {
      if (this.#fault || !outcomes) throw this.#fault;
      outcome = await outcomes.of(settings, choices, screen.size);
      await screen.show({ settings, choices, outcome, feed });
    } catch (cause) {
      outcome = { state: 'error', problem: problemOf(cause) };
      await screen.show({ settings, choices, outcome, feed });
    }
    if (this.signal.aborted) return;
    this.#outcome = outcome;
    this.#pointing.refresh();
    this.#shareFilters();
    this.#events.outcome(outcome);
  }

  #shareFilters(): void {
    const { basis } = this.#outcome;
    if (!basis) return;
    const filters = [...ownFilters(basis, this.#view), ...(this.#view.picked?.filters ?? [])];
    if (!differ(filters, this.filters)) return;
    this.filters = filters;
    for (const other of this.#group.othersOf(this)) other.redraw();
  }

  readonly #choose: Choose = ({ range, ...change }) => {
    // A zoom into other rows, or a pick among other labels, would show nothing.
    const outdated = (range || change.trail) && {
      zoom: undefined,
      ...(change.trail && { picked: undefined, hidden: [] }),
    };
    this.#view = { ...this.#view, ...outdated, ...change };
    if (range) this.#group.chosenRange = range;
    if (range) this.#group.redraw();
    else this.redraw();
    this.#events.view(this.#choices);
  };

  #takeGestures(): Pointing {
    const { frame, plot } = this.#screen;
    const go = (change: Partial<View> | undefined): void => change && this.#choose(change);
    const after = (place: number): Partial<View> | undefined =>
      plot.picture && afterChoosing(place, plot.picture, this.#settings, this.#view);
    frame.search.addEventListener('input', () => {
      this.#group.search = { text: frame.search.value, columns: this.#settings.search ?? [] };
      this.#group.redraw();
      this.#events.view(this.#choices);
    });
    return new Pointing(frame, plot, {
      canZoom: () => Boolean(plot.axis) && (this.#settings.tools?.includes('zoom') ?? true),
      canChoose: (place) => Boolean(after(place)),
      colourAt: (index) => this.#screen.colours[index],
      point: (label) => {
        for (const other of this.#group.othersOf(this)) other.pointAt(label);
      },
      choose: (place) =>
        plot.picture && this.#events.click(plot.picture.numbers, place) && go(after(place)),
      zoom: (from, to) => go(afterZooming(plot, from, to)),
      back: () => go(afterGoingBack(this.#view)),
    });
  }

  #watchSurroundings(): void {
    const { host, signal } = this;
    const { stage, probe } = this.#screen.frame;
    const redraw = (): void => this.redraw();
    // Labels are fitted to the room that there is.
    const resizes = new ResizeObserver(() => {
      this.#drawn = [];
      this.#pace.soon();
    });
    const edits = new MutationObserver(() => this.reconfigure());
    resizes.observe(stage);
    edits.observe(host, { childList: true, characterData: true, subtree: true });
    probe.addEventListener('transitionend', redraw);
    host.addEventListener('fullscreenchange', redraw, { signal });
    document.addEventListener('visibilitychange', this.#pace.now, { signal });
    signal.addEventListener('abort', () => {
      for (const observer of [resizes, edits]) observer.disconnect();
      for (const { life } of [this.#source ?? [], this.#membership].flat()) life.abort();
    });
  }
}
