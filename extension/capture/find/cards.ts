import type { Chart } from '../chart.ts';
import { lineage, namesOf } from '../dom/elements.ts';
import { ownWrappers } from './companions.ts';
import { isTransient } from './roles.ts';

export const CARD_NAME = /\b(card|panel|widget|tile|paper|portlet)\b(?! (body|content|inner))/;

/** The box around a chart that also holds its heading, or else its frame. */
export function findCard(chart: Chart, others: Chart[]): HTMLElement | undefined {
  const around = lineage(chart.root)
    .slice(1, 10)
    .filter((element) => !element.matches('body, html, main'));
  const ownText = lengthOfText(chart.root);
  const withText = around.filter((element) => lengthOfText(element) > ownText);
  // What holds other charts in cards of their own is the dashboard.
  const isDashboard = (element: Element): boolean =>
    others.some(({ root }) => {
      const line = lineage(root);
      const between = line.slice(1, Math.max(0, line.indexOf(element)));
      return between.some(
        (level) => !level.contains(chart.root) && level.textContent?.trim() && looksLikeCard(level),
      );
    });
  const isCard = (element: Element): boolean => looksLikeCard(element) && !isDashboard(element);
  const own = ownWrappers(chart, others);
  const isOwn = (element: Element): boolean => own.includes(element);
  const titled = withText.filter((element) =>
    element.textContent?.replace(/\s+/g, ' ').includes(chart.title),
  );
  const card =
    titled.find(isCard) ??
    withText.find(isCard) ??
    titled.find(isOwn) ??
    around.filter(isOwn).find(looksLikeCard) ??
    withText.find(isOwn);
  return card instanceof HTMLElement ? card : undefined;
}

/** A tooltip that is showing does not make a card of what holds it. */
function lengthOfText(element: Element): number {
  const lengthOf = ({ textContent }: Element): number =>
    textContent?.replace(/\s/g, '').length ?? 0;
  const tooltips = [...element.children].filter(isTransient);
  return tooltips.reduce((rest, tooltip) => rest - lengthOf(tooltip), lengthOf(element));
}

function looksLikeCard(element: Element): boolean {
  const { boxShadow, borderLeftWidth, borderTopWidth, borderTopLeftRadius, backgroundColor } =
    getComputedStyle(element);
  const isFramed = boxShadow !== 'none' || (borderLeftWidth !== '0px' && borderTopWidth !== '0px');
  const isRaised = backgroundColor !== 'rgba(0, 0, 0, 0)' && borderTopLeftRadius !== '0px';
  return isFramed || isRaised || element.localName === 'figure' || CARD_NAME.test(namesOf(element));
}
