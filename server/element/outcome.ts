// What to draw of the data that has come: the newest, or the last that was good.
import { type Problem, toProblem } from '../../shared/errors.ts';
import type { Size } from '../../shared/geometry.ts';
import { NoRows } from '../tables/formats/sheet.ts';
import type { Settings } from './attributes/settings.ts';
import type { Arrival, Content } from './data/content.ts';
import type { Feed } from './data/feed.ts';
import type { State } from './ui/status.ts';
import { type Picture, pictureOfConfig, pictureOfTable } from './view/picture.ts';
import { type Basis, basisOf, type Choices } from './view/plan.ts';

export interface Outcome {
  state: State;
  problem?: Problem;
  /** What it was made of. */
  arrival?: Arrival;
  basis?: Basis;
  picture?: Picture;
  isStream?: boolean;
}

interface Opened {
  settings: Settings;
  content: Content;
  basis?: Basis;
}

export function problemOf(cause: unknown): Problem {
  const problem = toProblem(cause);
  if (!/dynamically imported|importing a module/i.test(problem.detail)) return problem;
  const detail =
    'A part of its script did not load. Reload the page, or see that the folder "element" lies beside element.js.';
  return { ...problem, detail };
}

export class Outcomes {
  readonly #opened = new WeakMap<Arrival, Opened>();
  #good?: Arrival;

  constructor(readonly feed: Feed) {}

  async of(settings: Settings, choices: Choices, size: Size): Promise<Outcome> {
    const { latest, trouble } = this.feed;
    if (!latest)
      return trouble ? { state: 'error', problem: problemOf(trouble) } : { state: 'loading' };
    let outcome = await this.#ofArrival(latest, settings, choices, size);
    let problem = trouble ? problemOf(trouble) : undefined;
    if (outcome.state !== 'error') this.#good = latest;
    else if (this.#good && this.#good !== latest) {
      const earlier = await this.#ofArrival(this.#good, settings, choices, size);
      if (earlier.picture) [outcome, problem] = [earlier, outcome.problem];
    }
    if (!problem) return outcome;
    return { ...outcome, state: outcome.picture ? 'stale' : 'error', problem };
  }

  async #ofArrival(
    arrival: Arrival,
    settings: Settings,
    choices: Choices,
    size: Size,
  ): Promise<Outcome> {
    let basis: Basis | undefined;
    try {
      const known = this.#opened.get(arrival);
      const opened = known?.settings === settings ? known : await open(arrival, settings);
      this.#opened.set(arrival, opened);
      const { content } = opened;
      basis = opened.basis;
      if ('config' in content)
        return {
          state: 'ready',
          arrival,
          picture: {
            ...pictureOfConfig(content.config, settings, choices),
            background: content.background,
          },
        };
      const picture = pictureOfTable(content, basis as Basis, settings, choices, size);
      return { state: 'ready', arrival, basis, picture, isStream: content.isStream };
    } catch (cause) {
      return {
        state: cause instanceof NoRows ? 'empty' : 'error',
        arrival,
        basis,
        problem: problemOf(cause),
      };
    }
  }
}

async function open(arrival: Arrival, settings: Settings): Promise<Opened> {
  const content = await arrival(settings);
  return { settings, content, basis: 'table' in content ? basisOf(content, settings) : undefined };
}
