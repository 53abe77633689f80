import { atPath } from '../../columns.ts';

export type Datum = Record<string, unknown>;

export interface Scale {
  type: string;
  domain(): unknown[];
}

export interface Item extends Record<string, unknown> {
  datum?: Datum;
  mark: Mark;
  /** Of a group. */
  items?: Mark[];
}

export interface Mark {
  role?: string;
  name?: string;
  marktype: string;
  clip?: unknown;
  items: Item[];
  group?: Item;
  source?: Operator;
}

type Encoder = (item: object, parameters: object) => unknown;

interface Operator {
  _targets?: Operator[];
  _argval?: { encoders?: Record<string, Encoder | undefined> };
}

/** A field of the data on its way to a visual property. */
export interface Channel {
  property: string;
  /** The keys that lead to it, outermost first. */
  path: string[];
  scale?: Scale;
  isStacked?: boolean;
}

export function fieldOf({ path }: Channel): string {
  return path.join('.');
}

export function readField({ datum }: Item, { path }: Channel): unknown {
  return atPath(datum, path);
}

/**
 * A running view no longer has its spec. So the mark's encoders are run on a stand-in for an item,
 * which notes the fields and scales that they ask for before each property that they set.
 */
export function channelsOf(mark: Mark, item: Item): Channel[] {
  // The items flow from their source to the mark, and from there to its encoders.
  const parameters = mark.source?._targets
    ?.flatMap(({ _targets = [] }) => [..._targets])
    .find(({ _argval }) => _argval?.encoders)?._argval;
  const channels: Channel[] = [];
  let scale: Scale | undefined;
  let asked: Omit<Channel, 'property'>[] = [];
  const watched = (datum: object, path: string[]): object =>
    new Proxy(datum, {
      get(_, key) {
        const held = Reflect.get(datum, key);
        if (typeof key !== 'string') return held;
        if (held && Object.getPrototypeOf(held) === Object.prototype)
          return watched(held, [...path, key]);
        asked.push({ path: [...path, key], scale });
        return held;
      },
    });
  const standIn = new Proxy(
    { datum: watched(item.datum ?? {}, []), mark },
    {
      set(_, property: string) {
        channels.push(...asked.map((each) => ({ ...each, property })));
        [asked, scale] = [[], undefined];
        return true;
      },
    },
  );
  const watchedParameters = new Proxy(parameters ?? {}, {
    get(given, key) {
      const held = Reflect.get(given, key);
      if (typeof held === 'function' && held.domain) scale = held;
      return held;
    },
  });
  for (const set of ['enter', 'update']) parameters?.encoders?.[set]?.(standIn, watchedParameters);
  return channels;
}
