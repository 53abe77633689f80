import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Input } from '../../../parts/fields.tsx';
import { LAST_FORM, Step } from '../controls.tsx';
import { Finish } from '../finish.tsx';
import type { ConfigMaterial } from '../material.ts';
import type { Plan } from '../plan.ts';
import { Preview } from './preview.tsx';
import { usePicture } from './use-picture.ts';

export function ConfigLook({
  material,
  plan,
}: {
  material: ConfigMaterial;
  plan: Plan;
}): JSX.Element {
  const [typedName, setTypedName] = useState('');
  const filename = typedName.trim();
  const drawing = { chart: material.chart };
  const picture = usePicture(drawing);
  return (
    <>
      <Step heading="How does it look?">
        <div class="look">
          <Preview title={filename} drawing={drawing} picture={picture} />
          <Input
            label="Name"
            hint="It is listed and published under this."
            required
            form={LAST_FORM}
            onInput={(event) => setTypedName(event.currentTarget.value)}
          />
        </div>
      </Step>
      <Finish
        subject={{ figure: { ...drawing, filename } }}
        plan={plan}
        isUnsettled={picture.isBusy || !picture.value}
      />
    </>
  );
}
