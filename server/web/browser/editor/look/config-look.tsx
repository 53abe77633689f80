import type { JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { Input } from '../../../parts/fields.tsx';
import { LAST_FORM, Step } from '../controls.tsx';
import { useDraft } from '../draft.ts';
import type { ConfigMaterial } from '../material.ts';
import { canvasOf, SavedContext, withSavedOptions } from '../saved.ts';
import { Preview } from './preview.tsx';
import { usePicture } from './use-picture.ts';

export function ConfigLook({ material: { chart } }: { material: ConfigMaterial }): JSX.Element {
  const link = useContext(SavedContext);
  const [typedName, setTypedName] = useState(link?.figure?.filename ?? '');
  const filename = typedName.trim() || link?.figure?.filename;
  const drawing = { chart, ...canvasOf(link) };
  const picture = usePicture(drawing);
  useDraft({
    subject: { figure: withSavedOptions({ chart, filename }, link) },
    isUnsettled: picture.isBusy || !picture.value,
  });
  return (
    <Step heading="How does it look?">
      <div class="look">
        <Preview title={filename} drawing={drawing} picture={picture} />
        <Input
          label="Name"
          hint="It is listed and published under this."
          required={!link?.figure}
          form={LAST_FORM}
          placeholder={link?.chart}
          value={typedName}
          onInput={(event) => setTypedName(event.currentTarget.value)}
        />
      </div>
    </Step>
  );
}
