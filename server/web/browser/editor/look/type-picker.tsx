import type { JSX } from 'preact';
import type { ChartType, Recommendation } from '../../../../tables/intent.ts';
import { Choice } from '../controls.tsx';
import type { TableMaterial } from '../material.ts';
import { usePicture } from './use-picture.ts';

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
  material: TableMaterial;
  offered: Recommendation[];
  chosen?: Recommendation;
  onChoose(type: ChartType | undefined): void;
}

export function TypePicker({ material, offered, chosen, onChoose }: Props): JSX.Element {
  return (
    <div class="pictures" role="radiogroup" aria-label="Type">
      {offered.map((each) => (
        <Choice
          key={each.intent.type}
          group="type"
          isChosen={each === chosen}
          onChoose={() => onChoose(each.intent.type)}
        >
          <Thumbnail material={material} {...each} />
          <span>{NAMES[each.intent.type ?? 'bar']}</span>
        </Choice>
      ))}
    </div>
  );
}

function Thumbnail({ material, intent }: Pick<Props, 'material'> & Recommendation): JSX.Element {
  const { value } = usePicture({
    data: material.data,
    intent: { ...material.intent, ...intent },
    ...THUMBNAIL,
  });
  return value ? <img class="thumbnail" src={value.url} alt="" /> : <div class="thumbnail blank" />;
}
