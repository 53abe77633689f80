// The regions of the element, which the rest of this folder fills.
import { el } from './dom.ts';
import css from './element.css';

const KEYS = 'Arrow keys read its values, Enter chooses one, plus zooms and Backspace goes back.';

const sheet = new CSSStyleSheet();
sheet.replaceSync(css);

export type Frame = ReturnType<typeof buildFrame>;

export function buildFrame(root: ShadowRoot) {
  const box = (name: string, more = {}): HTMLElement => el('div', { class: name, ...more });
  const parts = {
    heading: box('heading'),
    tools: box('toolbar'),
    choices: box('choices'),
    search: el('input', {
      type: 'search',
      placeholder: 'Search',
      'aria-label': 'Search',
      hidden: '',
    }),
    trail: box('trail'),
    legend: box('legend'),
    stage: box('stage', {
      tabindex: 0,
      role: 'application',
      'aria-roledescription': 'chart',
      'aria-description': KEYS,
    }),
    canvas: el('canvas', { role: 'img' }),
    marker: box('crosshair', { hidden: '' }),
    tip: box('tip', { role: 'tooltip', hidden: '' }),
    message: box('message', { role: 'status' }),
    numbers: box('numbers unseen'),
    state: box('state', { role: 'status' }),
    facts: box('facts'),
    notes: box('notes'),
    spoken: box('unseen', { 'aria-live': 'polite' }),
    /** Inherits the page's text colour, and has a transition that tells when that changes. */
    probe: el('span', { class: 'probe' }, el('span')),
  };
  const {
    heading,
    tools,
    choices,
    search,
    trail,
    legend,
    stage,
    canvas,
    marker,
    tip,
    message,
    numbers,
    state,
    facts,
    notes,
    spoken,
    probe,
  } = parts;
  stage.append(canvas, marker, tip);
  // The empty title keeps the element's own from showing as a tooltip.
  const card = el(
    'div',
    { class: 'card', title: '', part: 'card' },
    el('div', { class: 'top' }, heading, tools),
    el('div', { class: 'controls' }, choices, search),
    trail,
    legend,
    el('div', { class: 'body' }, stage, message, numbers),
    el('div', { class: 'foot' }, state, facts, notes),
    spoken,
  );
  // A sheet made by script passes a strict CSP, where a style element would not.
  root.adoptedStyleSheets = [sheet];
  root.replaceChildren(card, probe);
  return { ...parts, card };
}

/** Whether the chart stands on something dark, going by `background` or else by the page's text. */
export function standsOnDark({ probe }: Frame, background: string | undefined): boolean {
  const read = (colour: string): number[] => {
    const inner = probe.firstChild as HTMLElement;
    inner.style.color = `color-mix(in srgb, ${colour}, ${colour})`;
    return (
      getComputedStyle(inner)
        .color.match(/[\d.]+(e-\d+)?/g)
        ?.map(Number) ?? []
    );
  };
  const isLight = ([red = 0, green = 0, blue = 0]: number[]): boolean =>
    0.3 * red + 0.59 * green + 0.11 * blue > 0.55;
  const own = background && read(background);
  return own && (own[3] ?? 1) > 0.5 ? !isLight(own) : isLight(read(getComputedStyle(probe).color));
}
