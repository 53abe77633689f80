import type { ComponentChildren, JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { familyOf } from '../../../../figures/languages.ts';
import type { Intent } from '../../../../tables/intent.ts';
import type { ChartType } from '../../../../tables/intent-words.ts';
import { Input } from '../../../parts/fields.tsx';
import { Step, Trouble, Warnings } from '../controls.tsx';
import { useDraft } from '../draft.ts';
import { TYPING_PAUSE_MS } from '../hooks.ts';
import { drawingOf, type TableMaterial } from '../material.ts';
import { PromptForm } from '../prompt-form.tsx';
import { canvasOf, SavedContext, withSavedOptions } from '../saved.ts';
import { ColumnFields, titleOf } from './column-fields.tsx';
import { Preview } from './preview.tsx';
import { ReadingFields } from './reading-fields.tsx';
import { filenameOf, partsOf, readingOf, withHiddenColumns } from './saved-intent.ts';
import { TypePicker } from './type-picker.tsx';
import { type Advice, useAdvice } from './use-advice.ts';
import { lacksColumn, usePicture } from './use-picture.ts';

const HEADING = 'How does it look?';
const ASKS_FOR_A_FIELD = /"(sheet|table|header_rows|limit)"/;
const FILTERS_GONE = 'Its filters are left out, since one of them names a column that is gone.';

export function TableLook({ material }: { material: TableMaterial }): JSX.Element {
  const figure = useContext(SavedContext)?.figure;
  const isTable = figure && figure.chart === undefined && familyOf(figure) === 'chart';
  const [start, setStart] = useState<Start>(isTable ? { intent: figure.intent ?? {} } : {});
  return <Adjusted key={start} material={material} start={start} onStart={setStart} />;
}

/** What the fields begin with: an intent that was saved, or that the model wrote for a sentence. */
interface Start {
  intent?: Intent;
  sentence?: string;
}

interface AdjustedProps {
  material: TableMaterial;
  start: Start;
  onStart(start: Start): void;
}

function Adjusted({ material, start, onStart }: AdjustedProps): JSX.Element {
  const saved = partsOf(start.intent);
  const [picked, setPicked] = useState(saved.columns);
  const [options, setOptions] = useState(saved.options);
  const { value, problem, isBusy } = useAdvice({ material, options, picked });
  const readingFields = (isNeeded: boolean): JSX.Element => (
    <ReadingFields reading={options} isNeeded={isNeeded} onChange={setOptions} />
  );
  return value ? (
    <Advised
      advice={value}
      saved={start.intent}
      isOutdated={isBusy}
      onPick={setPicked}
      readingFields={readingFields}
    >
      <PromptForm
        label="Describe the chart"
        hint="The model gets this sentence, the columns' names and up to five cells of each."
        placeholder="Passengers by month, a line for each route"
        about={drawingOf(material, readingOf(options))}
        sentence={start.sentence}
        onWritten={({ intent }, sentence) => onStart({ intent, sentence })}
      />
    </Advised>
  ) : (
    <Step heading={HEADING}>
      {problem ? <Trouble problem={problem} /> : <p class="quiet">Reading the table…</p>}
      {problem && readingFields(false)}
    </Step>
  );
}

interface AdvisedProps {
  advice: Advice;
  saved?: Intent;
  children: ComponentChildren;
  isOutdated: boolean;
  onPick(columns: Intent): void;
  readingFields(isNeeded: boolean): JSX.Element;
}

function Advised(props: AdvisedProps): JSX.Element {
  const { advice, saved, isOutdated, onPick, readingFields, children } = props;
  const { material, options, picked, recommendations, columns } = advice;
  const link = useContext(SavedContext);
  // Advice fills in what an intent leaves open, so a saved one is drawn without it until it is changed.
  const [untouched, setUntouched] = useState(saved);
  const [type, setType] = useState(saved?.type);
  const [typedTitle, setTypedTitle] = useState(saved?.title ?? '');
  const chosen = recommendations.find(({ intent }) => intent.type === type) ?? recommendations[0];
  // Values that the type cannot show stay picked, and the preview says that they are not drawn.
  const { y, size } = picked;
  const advised = { ...picked, ...chosen?.intent, ...(y && { y }), ...(size && { size }) };
  const usualTitle = saved && !saved.title ? undefined : (material.title ?? titleOf(advised));
  const title = typedTitle === saved?.title ? typedTitle : typedTitle.trim() || usualTitle;
  const intent = { ...(untouched ?? advised), ...options, title };

  const drawing = { ...drawingOf(material, intent), ...canvasOf(link) };
  const picture = usePicture(drawing, typedTitle ? TYPING_PAUSE_MS : 0);
  const { source } = material;
  const content = source ? { source, intent } : drawingOf(material, intent);
  const filename = filenameOf(title, link?.figure);
  useDraft({
    subject: { figure: withSavedOptions({ ...content, filename }, link) },
    isUnsettled: isOutdated || picture.isBusy || !picture.value,
  });

  function pick(columns: Intent): void {
    setUntouched(undefined);
    onPick(columns);
  }
  function choose(type: ChartType | undefined): void {
    setUntouched(undefined);
    setType(type);
  }

  return (
    <Step heading={HEADING}>
      {untouched && lacksColumn(picture) && (
        <div class="notice warned" role="alert">
          This chart was saved with a column that the table no longer has. Pick others below, or:
          <button type="button" onClick={() => pick({ ...picked, series: undefined })}>
            Let the bridge choose
          </button>
        </div>
      )}
      {!untouched && saved?.filters && !options.filters && <Warnings warnings={[FILTERS_GONE]} />}
      {children}
      <TypePicker
        table={drawingOf(material, options)}
        offered={recommendations}
        chosen={untouched?.type && untouched.type !== chosen?.intent.type ? undefined : chosen}
        onChoose={choose}
      />
      <div class="look">
        <div class="stack">
          <Preview title={title} drawing={drawing} picture={picture} />
          {readingFields(
            picture.problem?.error === 'AMBIGUOUS_TABLE' ||
              Boolean(picture.value?.warnings.some(({ detail }) => ASKS_FOR_A_FIELD.test(detail))),
          )}
        </div>
        <div class="stack">
          <Input
            label="Title"
            maxLength={300}
            placeholder={usualTitle}
            value={typedTitle}
            onInput={(event) => setTypedTitle(event.currentTarget.value)}
          />
          <ColumnFields
            columns={columns}
            intent={advised}
            onChange={(columns) => pick(withHiddenColumns(columns, picked))}
          />
        </div>
      </div>
    </Step>
  );
}
