// Lists the element's attributes, and reads them into its settings.
import type { Config } from '../../../shared/chart-config.ts';
import type { Filter, Intent } from '../../tables/intent.ts';
import { CHART_TYPES } from '../../tables/intent-words.ts';
import { checkedFilters, INTENT_READERS } from './intent-readers.ts';
import {
  flag,
  json,
  listOf,
  oneOf,
  type Read,
  type Reader,
  readAttributes,
  refuse,
  spellingsOf,
  text,
  whole,
} from './readers.ts';
import { duration, rangeOf, ranges } from './spans.ts';

export const LIVE_TYPES = [...CHART_TYPES, 'radar', 'polar', 'step'] as const;
export type LiveType = (typeof LIVE_TYPES)[number];
export const TOOLS = ['zoom', 'table', 'refresh', 'fullscreen', 'png', 'csv', 'json'] as const;
export type Tool = (typeof TOOLS)[number];
const MAX_WINDOW = 20_000;

export interface Tab {
  name: string;
  filters: Filter[];
}

const address: Reader<string> = (given) =>
  URL.canParse(given, document.baseURI) ? new URL(given, document.baseURI).href : refuse('a URL');

const object: Reader<Config> = (given) =>
  given.startsWith('{') ? (json(given) as Config) : refuse('a JSON object');

/** A column's name, for a tab to each of its values, or filters by their names. */
const tabs: Reader<string | Tab[]> = (given) => {
  if (!/[:{]/.test(given)) return given;
  const named = given.startsWith('{')
    ? Object.entries(object(given))
    : given.split(';').flatMap((tab) => (tab.trim() ? [tab.split(/:(.*)/s)] : []));
  return named.map(([name = '', filters = '']) => ({
    name: name.trim(),
    filters: checkedFilters(typeof filters === 'string' ? filters.trim() : filters),
  }));
};

const SOURCE_READERS = {
  src: address,
  rows: text,
  refresh: duration,
  credentials: flag,
  range_param: text,
  websocket: address,
  subscribe: text,
  mode: oneOf(['append', 'replace']),
  window: (given: string): { rows: number; milliseconds?: number } =>
    /^\d+$/.test(given)
      ? { rows: whole(1, MAX_WINDOW)(given) }
      : { rows: MAX_WINDOW, milliseconds: duration(given) },
};

const VIEW_READERS = {
  type: oneOf(LIVE_TYPES),
  types: listOf(oneOf(LIVE_TYPES)),
  ranges,
  range: (given: string) => rangeOf(given),
  tabs,
  tab: text,
  search: listOf(text),
  drill: listOf(text),
  group: text,
  tools: (given: string) => (given === 'none' ? [] : listOf(oneOf(TOOLS))(given)),
  subtitle: text,
  theme: oneOf(['auto', 'light', 'dark']),
  background: (given: string) => (CSS.supports('color', given) ? given : refuse('a colour')),
  height: (given: string) => {
    const length = /^\d+$/.test(given) ? `${given}px` : given;
    return CSS.supports('height', length) ? length : refuse('pixels, or a length such as 50vh');
  },
  options: object,
};

export type Source = Read<typeof SOURCE_READERS>;
export type Settings = Read<typeof VIEW_READERS> & { intent: Intent; source: Source };

export const ATTRIBUTES = [
  'data',
  ...[INTENT_READERS, SOURCE_READERS, VIEW_READERS].flatMap(Object.keys).flatMap(spellingsOf),
];

export function readSettings(element: Element): Settings {
  const view = readAttributes(element, VIEW_READERS, ['search', 'tools']);
  const isChosen = ({ name }: { name: string }): boolean =>
    name.toLowerCase() === (view.range?.name ?? 'all').toLowerCase();
  return {
    ...view,
    type: view.type ?? view.types?.[0],
    range: view.ranges?.find(isChosen) ?? view.range ?? view.ranges?.at(-1),
    // What React and Vue write for an attribute with no value.
    search: view.search?.filter((name) => name !== 'true'),
    intent: readAttributes(element, INTENT_READERS),
    source: readAttributes(element, SOURCE_READERS, ['range_param']),
  };
}
