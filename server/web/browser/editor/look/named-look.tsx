import type { ComponentChildren, JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { Input } from '../../../parts/fields.tsx';
import { LAST_FORM, Step } from '../controls.tsx';
import { useDraft } from '../draft.ts';
import { TYPING_PAUSE_MS } from '../hooks.ts';
import type { Figure } from '../material.ts';
import { canvasOf, SavedContext, withSavedOptions } from '../saved.ts';
import { Preview } from './preview.tsx';
import { usePicture } from './use-picture.ts';

interface Props {
  content: Figure;
  /** Fields beside the name. */
  children?: ComponentChildren;
}

/** For a figure that is drawn as it is given, and only needs a name. */
export function NamedLook({ content, children }: Props): JSX.Element {
  const link = useContext(SavedContext);
  const [typedName, setTypedName] = useState(link?.figure?.filename ?? '');
  const filename = typedName.trim() || link?.figure?.filename;
  const drawing = { ...content, ...canvasOf(link) };
  const picture = usePicture(drawing, content.style ? TYPING_PAUSE_MS : 0);
  useDraft({
    subject: { figure: withSavedOptions({ ...content, filename }, link) },
    isUnsettled: picture.isBusy || !picture.value,
  });
  return (
    <Step heading="How does it look?">
      <div class="look">
        <Preview title={filename} drawing={drawing} picture={picture} />
        <div class="stack">
          <Input
            label="Name"
            hint="It is listed and published under this."
            required={!link?.figure}
            form={LAST_FORM}
            placeholder={link?.chart}
            value={typedName}
            onInput={(event) => setTypedName(event.currentTarget.value)}
          />
          {children}
        </div>
      </div>
    </Step>
  );
}
