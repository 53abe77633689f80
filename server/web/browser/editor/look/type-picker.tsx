import type { JSX } from 'preact';
import type { Recommendation } from '../../../../tables/intent.ts';
import type { ChartType } from '../../../../tables/intent-words.ts';
import { Choice } from '../controls.tsx';
import { type Drawing, usePicture } from './use-picture.ts';

const THUMBNAIL = { width: 480, height: 280, scale: 0.75 };
const NAMES: Record<ChartType, string> = {
  bar: 'Bars',
  line: 'Line',
  area: 'Area',
  pie: 'Pie',
  doughnut: 'Doughnut',
  scatter: 'Scatter',
  bubble: 'Bubbles',
  heatmap: 'Heatmap',
  treemap: 'Treemap',
  combo: 'Bars and line',
};

interface Props {
  table: Drawing;
  offered: Recommendation[];
  chosen?: Recommendation;
  onChoose(type: ChartType | undefined): void;
}

export function TypePicker({ table, offered, chosen, onChoose }: Props): JSX.Element {
  return (
    <div class="pictures" role="radiogroup" aria-label="Type">
      {offered.map((each) => (
        <Choice
          key={each.intent.type}
          group="type"
          isChosen={each === chosen}
          onChoose={() => onChoose(each.intent.type)}
        >
          <Thumbnail table={table} {...each} />
          <span>{NAMES[each.intent.type ?? 'bar']}</span>
        </Choice>
      ))}
    </div>
  );
}

function Thumbnail({ table, intent }: Pick<Props, 'table'> & Recommendation): JSX.Element {
  const { value } = usePicture({
    data: table.data,
    intent: { ...intent, ...table.intent },
    ...THUMBNAIL,
  });
  return value ? <img class="thumbnail" src={value.url} alt="" /> : <div class="thumbnail blank" />;
}
