// The words in a picture, by which a refresh tells that it has changed.
import type { Piece } from '../../../shared/report/dashboard.ts';
import { leavesOf } from '../../../shared/scene/scene.ts';
import { phrasesIn } from '../cards/phrases.ts';
import { type Chart, isPartOf } from '../chart.ts';
import { hashOf } from '../dom/stillness.ts';
import { settingOf } from '../redraw/setting.ts';

// One other digit is too little to show in a picture's look, so its words are compared apart.

const digestOf = (texts: string[]): string => String(hashOf(JSON.stringify(texts)));

/** Of the HTML that goes into a chart's picture: its legend, a number laid over it, or its card. */
export function wordsAround(chart: Chart, others: Chart[], withCard?: boolean): string {
  const { card, companions } = settingOf(chart, others, withCard);
  const isDrawn = isPartOf([chart, ...others].filter(({ isWhole }) => !isWhole));
  return digestOf(
    [card ?? [], companions, chart.isWhole ? chart.root : []]
      .flat()
      .flatMap((part) =>
        part instanceof Text ? part.data.trim() : phrasesIn(part, isDrawn).map(({ text }) => text),
      ),
  );
}

export function wordsOn(pieces: Piece[]): string {
  const leaves = pieces.flatMap(({ scene }) => leavesOf(scene.nodes));
  return digestOf(leaves.flatMap((leaf) => (leaf.kind === 'label' ? leaf.text : [])));
}
