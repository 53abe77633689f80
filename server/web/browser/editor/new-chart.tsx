import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { ConfigLook } from './look/config-look.tsx';
import { PageLook } from './look/page-look.tsx';
import { TableLook } from './look/table-look.tsx';
import type { Material } from './material.ts';
import { usePlan } from './plan.ts';
import { SourceStep } from './sources/source-step.tsx';

export function NewChart(): JSX.Element {
  const [material, setMaterial] = useState<Material>();
  // Kept here, so that trying another source does not lose where and when.
  const plan = usePlan();
  return (
    <>
      <SourceStep onMaterial={setMaterial} />
      {material?.kind === 'page' && <PageLook material={material} plan={plan} />}
      {material?.kind === 'table' && <TableLook material={material} plan={plan} />}
      {material?.kind === 'config' && <ConfigLook material={material} plan={plan} />}
    </>
  );
}
