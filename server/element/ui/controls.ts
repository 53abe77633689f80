// The rows of buttons above the chart.
import { type Config, isRound } from '../../../shared/chart-config.ts';
import type { LiveType } from '../attributes/settings.ts';
import type { Range } from '../attributes/spans.ts';
import type { View } from '../view/view.ts';
import { button, type Child, el, fill, swatch } from './dom.ts';
import type { Frame } from './frame.ts';

export type Choose = (change: Partial<View> & { range?: Range }) => void;

export interface Offer {
  tabs: string[];
  tab?: string;
  ranges: Range[];
  range?: string;
  types: LiveType[];
  type?: LiveType;
}

const capitalised = (word: string): string => word.replace(/^./, (letter) => letter.toUpperCase());

export function showChoices({ choices }: Frame, offer: Offer, choose: Choose): void {
  const group = (name: string, buttons: HTMLElement[]): Child =>
    buttons.length > 0 &&
    el('div', { role: 'group', 'aria-label': name, class: name.toLowerCase() }, ...buttons);
  fill(choices, offer, () => [
    group(
      'Filter',
      offer.tabs.map((tab) =>
        button(tab, () => choose({ tab }), { 'aria-pressed': tab === offer.tab }),
      ),
    ),
    group(
      'Range',
      offer.ranges.map((range) =>
        button(range.span === 'ytd' ? 'YTD' : capitalised(range.name), () => choose({ range }), {
          'aria-pressed': range.name === offer.range,
          title: range.words,
        }),
      ),
    ),
    group(
      'Type',
      offer.types.map((type) =>
        button(capitalised(type), () => choose({ type }), { 'aria-pressed': type === offer.type }),
      ),
    ),
  ]);
}

/** The way back from a drill-down, a zoom, or a filter on the group. */
export function showTrail(
  frame: Frame,
  { trail, zoom, picked }: View,
  drill: string[],
  choose: Choose,
): void {
  const labels = ['All', ...trail.map(({ label }) => label)];
  const crumb = (label: string, depth: number): Child =>
    el(
      'li',
      {},
      depth < trail.length
        ? button(label, () => choose({ trail: trail.slice(0, depth) }))
        : el('span', { 'aria-current': 'location' }, label, el('small', {}, ` by ${drill[depth]}`)),
    );
  fill(frame.trail, [trail, Boolean(zoom), picked?.label, drill], () => [
    drill.length > 0 &&
      el('nav', { 'aria-label': 'Drill-down' }, el('ol', {}, ...labels.map(crumb))),
    picked &&
      button(`${picked.label} ×`, () => choose({ picked: undefined }), {
        class: 'chip',
        'aria-label': `Stop filtering by ${picked.label}`,
      }),
    zoom && button('Reset zoom', () => choose({ zoom: undefined }), { class: 'chip' }),
  ]);
}

/** The colour of each dataset, or of each label in a pie. */
export function coloursOf(config: Config): [name: string, colour: string][] {
  const { labels, datasets } = config.data;
  return isRound(config)
    ? labels.map((label: string, at: number) => [label, datasets[0].backgroundColor[at]])
    : datasets.map(({ label, borderColor, backgroundColor, type = config.type }: Config) => [
        label,
        [(type === 'bar' ? backgroundColor : borderColor) ?? backgroundColor].flat()[0],
      ]);
}

/** In HTML, so that the keyboard reaches it. */
export function showLegend(
  { legend }: Frame,
  config: Config | undefined,
  hidden: string[],
  choose: Choose,
): void {
  const { display, title } = config?.options.plugins.legend ?? {};
  const entries = display && config ? coloursOf(config) : [];
  const entry = ([name, colour]: [string, string]): Child => {
    const isShown = !hidden.includes(name);
    const toggle = (): void =>
      choose({ hidden: isShown ? [...hidden, name] : hidden.filter((other) => other !== name) });
    return el(
      'button',
      { type: 'button', click: toggle, 'aria-pressed': isShown },
      swatch(colour),
      name,
    );
  };
  fill(legend, [entries, hidden], () => [
    entries.length > 0 && title?.text && el('span', {}, title.text),
    ...entries.map(entry),
  ]);
}
