import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { t } from '../../platform/i18n.ts';
import type { Destination } from '../../platform/links.ts';
import { CONFLUENCE, chosenAddress, chosenKind } from '../../platform/places.ts';
import { DestinationChooser } from '../components/destination-chooser.tsx';
import { Choice, Field, TextField, Toggle } from '../components/fields.tsx';
import type { Editable } from '../components/use-preferences.ts';

interface Props {
  editable: Editable;
  /** A caption and alt text are for one chart. */
  isSingle: boolean;
  /** The chosen cards can go as one picture. */
  isDashboard: boolean;
  busy: boolean;
  onSubmit(action: 'push' | 'preview', destination: Destination, asOne: boolean): void;
  onBack(): void;
}

export function PushPanel({
  editable,
  isSingle,
  isDashboard,
  busy,
  onSubmit,
  onBack,
}: Props): JSX.Element {
  const [headings, setHeadings] = useState<string[]>([]);
  const [choices, setChoices] = useState<Omit<Destination, 'page'>>({});
  const [asOne, setAsOne] = useState(false);
  const panel = useRef<HTMLDivElement>(null);
  useEffect(() => panel.current?.querySelector('input')?.focus(), []);
  const kind = chosenKind(editable.preferences);
  const page = chosenAddress(editable.preferences);
  // What was chosen for one kind of destination means nothing to another.
  useLayoutEffect(() => setChoices({}), [kind]);
  const set = (changes: Partial<Destination>): void => setChoices({ ...choices, ...changes });
  const submit = (action: 'push' | 'preview'): void =>
    onSubmit(action, { ...choices, page }, asOne);
  const words = (label: string, key: 'caption' | 'alt'): JSX.Element => (
    <TextField
      label={label}
      maxLength={500}
      value={choices[key] ?? ''}
      onInput={(text) => set({ [key]: text })}
    />
  );

  return (
    <div ref={panel} class="push-panel">
      <DestinationChooser {...editable} onFound={(page) => setHeadings(page?.headings ?? [])} />
      <div class="pair">
        {kind === CONFLUENCE && (
          <>
            <Choice<string>
              label={t('aNewImageGoes')}
              value={choices.heading ? `#${choices.heading}` : (choices.position ?? 'end')}
              choices={{
                end: t('atTheEnd'),
                top: t('atTheTop'),
                ...Object.fromEntries(headings.map((text) => [`#${text}`, t('under', text)])),
              }}
              onChange={(place) =>
                set(
                  place === 'end' || place === 'top'
                    ? { position: place, heading: undefined }
                    : { position: 'heading', heading: place.slice(1) },
                )
              }
            />
            <Field label={t('widthOnThePage')}>
              <input
                type="number"
                min={16}
                max={4000}
                placeholder={t('upTo760')}
                onInput={(event) => set({ width: event.currentTarget.valueAsNumber || undefined })}
              />
            </Field>
            {(isSingle || asOne) && words(t('caption'), 'caption')}
            {(isSingle || asOne) && words(t('altText'), 'alt')}
          </>
        )}
        {[CONFLUENCE, 'mail'].includes(kind) && (
          <Toggle
            label={t('linkToTheSource')}
            checked={Boolean(choices.link)}
            onChange={(link) => set({ link })}
          />
        )}
        {[CONFLUENCE, 'couchdb'].includes(kind) && (
          <Toggle
            label={t('attachNumbersAsCsv')}
            checked={Boolean(choices.attachData)}
            onChange={(attachData) => set({ attachData })}
          />
        )}
        {isDashboard && <Toggle label={t('asOnePicture')} checked={asOne} onChange={setAsOne} />}
      </div>
      <div class="row">
        <button type="button" onClick={onBack}>
          {t('back')}
        </button>
        <button type="button" aria-disabled={busy} onClick={() => submit('preview')}>
          {t('preview')}
        </button>
        <button
          type="button"
          class="primary grow"
          aria-disabled={busy}
          onClick={() => submit('push')}
        >
          {t('push')}
        </button>
      </div>
    </div>
  );
}
