import type { JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { Icon, type IconName } from '../../../parts/icon.tsx';
import { type Abilities, AbilitiesContext } from '../abilities.ts';
import { Choice, Step } from '../controls.tsx';
import type { SourceProps } from '../material.ts';
import { FileSource } from './file-source.tsx';
import { DatabaseSource, PageSource, UrlSource } from './remote-sources.tsx';
import { ConfigSource, PastedSource } from './typed-sources.tsx';

interface SourceKind {
  label: string;
  icon: IconName;
  Fields(props: SourceProps): JSX.Element;
  isOffered?(abilities: Abilities): boolean;
}

const KINDS: SourceKind[] = [
  { label: 'A web page', icon: 'page', Fields: PageSource, isOffered: ({ mayLink }) => mayLink },
  { label: 'A file', icon: 'file', Fields: FileSource },
  { label: 'A pasted table', icon: 'table', Fields: PastedSource },
  {
    label: 'A data address',
    icon: 'globe',
    Fields: UrlSource,
    isOffered: ({ mayLink }) => mayLink,
  },
  {
    label: 'A database',
    icon: 'database',
    Fields: DatabaseSource,
    isOffered: ({ databases, isAdmin }) => databases.length > 0 || isAdmin,
  },
  { label: 'A Chart.js config', icon: 'code', Fields: ConfigSource },
];

export function SourceStep({ onMaterial }: SourceProps): JSX.Element {
  const abilities = useContext(AbilitiesContext);
  const kinds = KINDS.filter(({ isOffered }) => isOffered?.(abilities) ?? true);
  const [chosen, setChosen] = useState(kinds[0] as SourceKind);
  return (
    <Step heading="Where does it come from?">
      <div class="kinds" role="radiogroup" aria-label="Source">
        {kinds.map((kind) => (
          <Choice
            key={kind.label}
            group="source"
            isChosen={kind === chosen}
            onChoose={() => {
              setChosen(kind);
              onMaterial(undefined);
            }}
          >
            <Icon name={kind.icon} />
            {kind.label}
          </Choice>
        ))}
      </div>
      <chosen.Fields onMaterial={onMaterial} />
    </Step>
  );
}
