import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ChartType, Intent, Recommendation } from '../../../../tables/intent.ts';
import { Input } from '../../../parts/fields.tsx';
import { askApi } from '../../api.ts';
import { Step, Trouble } from '../controls.tsx';
import { Finish } from '../finish.tsx';
import { TYPING_PAUSE_MS, useAnswer } from '../hooks.ts';
import type { TableMaterial } from '../material.ts';
import type { Plan } from '../plan.ts';
import { type Column, ColumnFields, titleOf } from './column-fields.tsx';
import { Preview } from './preview.tsx';
import { TypePicker } from './type-picker.tsx';
import { usePicture } from './use-picture.ts';

interface Advice {
  recommendations: Recommendation[];
  columns: Column[];
}

interface Props {
  material: TableMaterial;
  plan: Plan;
}

export function TableLook({ material, plan }: Props): JSX.Element {
  const [picked, setPicked] = useState<Intent>({});
  const { value, problem, isBusy } = useAnswer(
    (signal) => advise(material, picked, signal),
    [material, picked],
  );
  if (value) return <Advised {...value} plan={plan} isOutdated={isBusy} onPick={setPicked} />;
  return (
    <Step heading="How does it look?">
      {problem ? <Trouble problem={problem} /> : <p class="quiet">Reading the table…</p>}
    </Step>
  );
}

async function advise(
  material: TableMaterial,
  picked: Intent,
  signal: AbortSignal,
): Promise<Advice & { material: TableMaterial; picked: Intent }> {
  const body = { data: material.data, intent: { ...material.intent, ...picked } };
  try {
    return {
      ...(await askApi<Advice>('POST /api/charts/recommend', body, signal)),
      material,
      picked,
    };
  } catch (cause) {
    if (Object.keys(picked).length === 0) throw cause;
    // The columns were picked in another table.
    return advise(material, {}, signal);
  }
}

interface AdvisedProps extends Props, Advice {
  picked: Intent;
  isOutdated: boolean;
  onPick(columns: Intent): void;
}

function Advised(props: AdvisedProps): JSX.Element {
  const { material, plan, recommendations, columns, picked, isOutdated, onPick } = props;
  const { data, source } = material;
  const [type, setType] = useState<ChartType>();
  const [typedTitle, setTypedTitle] = useState('');
  const chosen = recommendations.find(({ intent }) => intent.type === type) ?? recommendations[0];
  // Values that the type cannot show stay picked, and the preview says that they are not drawn.
  const advised = { ...picked, ...chosen?.intent, ...(picked.y && { y: picked.y }) };
  const usualTitle = material.title ?? titleOf(advised);
  const title = typedTitle.trim() || usualTitle;
  const intent = { ...advised, title };
  const drawing = { data, intent: { ...material.intent, ...intent } };
  const picture = usePicture(drawing, typedTitle ? TYPING_PAUSE_MS : 0);
  const figure = {
    ...(source ? { source, intent } : drawing),
    filename: title.replace(/[\\/]/g, ' '),
  };
  return (
    <>
      <Step heading="How does it look?">
        <TypePicker
          material={material}
          offered={recommendations}
          chosen={chosen}
          onChoose={setType}
        />
        <div class="look">
          <Preview title={title} drawing={drawing} picture={picture} />
          <div class="stack">
            <Input
              label="Title"
              maxLength={300}
              placeholder={usualTitle}
              onInput={(event) => setTypedTitle(event.currentTarget.value)}
            />
            <ColumnFields columns={columns} intent={advised} onChange={onPick} />
          </div>
        </div>
      </Step>
      <Finish
        subject={{ figure }}
        plan={plan}
        isUnsettled={isOutdated || picture.isBusy || !picture.value}
      />
    </>
  );
}
