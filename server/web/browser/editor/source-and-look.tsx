import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { NamedLook } from './look/named-look.tsx';
import { PageLook } from './look/page-look.tsx';
import { TableLook } from './look/table-look.tsx';
import { TextLook } from './look/text-look.tsx';
import type { Material } from './material.ts';
import { SourceStep } from './sources/source-step.tsx';

export function SourceAndLook(): JSX.Element {
  const [material, setMaterial] = useState<Material>();
  return (
    <>
      <SourceStep onMaterial={setMaterial} />
      {material?.kind === 'page' && <PageLook material={material} />}
      {material?.kind === 'table' && <TableLook material={material} />}
      {material?.kind === 'config' && <NamedLook content={{ chart: material.chart }} />}
      {material?.kind === 'text' && <TextLook material={material} />}
    </>
  );
}
