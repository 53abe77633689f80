import type { Inspection } from '../../../shared/capture.ts';
import { area, intersection } from '../../../shared/geometry.ts';
import { phrasesIn } from '../cards/phrases.ts';
import { boundsOf, type Chart, isPartOf } from '../chart.ts';
import { boxOf, isShown, lineage, namesOf } from '../dom/elements.ts';
import { hashOf } from '../dom/stillness.ts';
import type { Tools } from '../tools.ts';
import { dataOf } from './read-numbers.ts';

const LOADING = /\b(spinner|spin|loading|loader|skeleton|busy)\b/;
const ERROR = /\b(error|failed|alert danger)\b/;
const LOADING_WORDS = /^(loading|please wait)\b/i;

/** What tells this chart from others, and whether it is fit to publish. */
export async function inspect(chart: Chart, others: Chart[], tools: Tools): Promise<Inspection> {
  if (chart.kind) return inspectCard(chart, others);
  const { root, library } = chart;
  const data = await dataOf(chart, tools);
  const { series = [], doubts = [] } = data ?? {};
  const isLoading = library && (await tools.pageWorld(root).isLoading());
  // Libraries give their own elements fresh ids on every load.
  const holder = lineage(root)
    .slice(0, 3)
    .find(({ id }) => id && !/^(highcharts|apexcharts|svgjs)/i.test(id));
  return {
    elementId: holder?.id ?? '',
    // Without a library these are read from the marks, which come and go with an entrance.
    series: library ? series.map(({ name }) => name).filter(Boolean) : [],
    data: series.length > 0 ? String(hashOf(JSON.stringify(series))) : null,
    isEmpty: Boolean(library && data) && series.length + doubts.length === 0,
    obstacle: isLoading ? 'loading' : obstacleOver(chart),
  };
}

function inspectCard(card: Chart, others: Chart[]): Inspection {
  const { root } = card;
  const words = phrasesIn(root, isPartOf(others)).map(({ text }) => text);
  const isBusy = (part: Element): boolean =>
    (part.ariaBusy === 'true' || /\b(spinner|skeleton)\b/.test(namesOf(part))) && isShown(part);
  const isLoading =
    [root, ...root.querySelectorAll('*')].some(isBusy) ||
    words.some((text) => LOADING_WORDS.test(text));
  return {
    elementId: root.id,
    series: [],
    data: String(hashOf(JSON.stringify(words))),
    obstacle: isLoading ? 'loading' : obstacleOver(card),
  };
}

/** A spinner or an error message that the page has laid over the chart. */
function obstacleOver(chart: Chart): Inspection['obstacle'] {
  const around = lineage(chart.root)
    .slice(0, 4)
    .filter((element) => element.localName !== 'html');
  if (around.some((element) => element.ariaBusy === 'true')) return 'loading';
  const bounds = boundsOf(chart);
  const liesOver = (element: Element): boolean =>
    area(intersection(boxOf(element), bounds)) > 0 &&
    isShown(element) &&
    getComputedStyle(element).opacity !== '0';
  const beside = around.flatMap((element) =>
    [...(element.parentElement?.children ?? [])].filter((sibling) => sibling !== element),
  );
  const over = beside
    .flatMap((element) => [element, ...element.querySelectorAll(':not(svg *)')].slice(0, 50))
    .filter(liesOver);
  if (over.some((element) => element.role === 'alert' || ERROR.test(namesOf(element))))
    return 'error';
  const says = (element: Element): boolean =>
    LOADING.test(namesOf(element)) || LOADING_WORDS.test(element.textContent?.trim() ?? '');
  return over.some((element) => element.role === 'progressbar' || says(element))
    ? 'loading'
    : undefined;
}
