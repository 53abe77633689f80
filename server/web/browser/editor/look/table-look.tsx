import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ChartType, Intent } from '../../../../tables/intent.ts';
import { Input } from '../../../parts/fields.tsx';
import { Step, Trouble } from '../controls.tsx';
import { Finish } from '../finish.tsx';
import { TYPING_PAUSE_MS } from '../hooks.ts';
import type { TableMaterial } from '../material.ts';
import type { Plan } from '../plan.ts';
import { ColumnFields, titleOf } from './column-fields.tsx';
import { Preview } from './preview.tsx';
import { ReadingFields } from './reading-fields.tsx';
import { TypePicker } from './type-picker.tsx';
import { type Advice, useAdvice } from './use-advice.ts';
import { usePicture } from './use-picture.ts';

const HEADING = 'How does it look?';

export function TableLook({
  material,
  plan,
}: {
  material: TableMaterial;
  plan: Plan;
}): JSX.Element {
  const [picked, setPicked] = useState<Intent>({});
  const [reading, setReading] = useState<Intent>({});
  const { value, problem, isBusy } = useAdvice({ material, reading, picked });
  const readingFields = (isNeeded: boolean): JSX.Element => (
    <ReadingFields reading={reading} isNeeded={isNeeded} onChange={setReading} />
  );
  return value ? (
    <Advised
      advice={value}
      plan={plan}
      isOutdated={isBusy}
      onPick={setPicked}
      readingFields={readingFields}
    />
  ) : (
    <Step heading={HEADING}>
      {problem ? <Trouble problem={problem} /> : <p class="quiet">Reading the table…</p>}
      {problem && readingFields(false)}
    </Step>
  );
}

interface AdvisedProps {
  advice: Advice;
  plan: Plan;
  isOutdated: boolean;
  onPick(columns: Intent): void;
  readingFields(isNeeded: boolean): JSX.Element;
}

function Advised({ advice, plan, isOutdated, onPick, readingFields }: AdvisedProps): JSX.Element {
  const { material, reading, picked, recommendations, columns } = advice;
  const [type, setType] = useState<ChartType>();
  const [typedTitle, setTypedTitle] = useState('');
  const chosen = recommendations.find(({ intent }) => intent.type === type) ?? recommendations[0];
  // Values that the type cannot show stay picked, and the preview says that they are not drawn.
  const advised = { ...picked, ...chosen?.intent, ...(picked.y && { y: picked.y }) };
  const usualTitle = material.title ?? titleOf(advised);
  const title = typedTitle.trim() || usualTitle;
  const intent = { ...reading, ...advised, title };

  const table = { data: material.data, intent: { ...material.intent, ...reading } };
  const drawing = { ...table, intent: { ...table.intent, ...intent } };
  const picture = usePicture(drawing, typedTitle ? TYPING_PAUSE_MS : 0);
  const content = material.source ? { source: material.source, intent } : drawing;
  return (
    <>
      <Step heading={HEADING}>
        <TypePicker table={table} offered={recommendations} chosen={chosen} onChoose={setType} />
        <div class="look">
          <div class="stack">
            <Preview title={title} drawing={drawing} picture={picture} />
            {readingFields(picture.problem?.error === 'AMBIGUOUS_TABLE')}
          </div>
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
        subject={{ figure: { ...content, filename: title.replace(/[\\/]/g, ' ') } }}
        plan={plan}
        isUnsettled={isOutdated || picture.isBusy || !picture.value}
      />
    </>
  );
}
