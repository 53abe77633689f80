import type { JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { type Family, familyOf } from '../../../../figures/languages.ts';
import type { Link } from '../../../../links/link-records.ts';
import { Icon, type IconName } from '../../../parts/icon.tsx';
import { type Abilities, AbilitiesContext } from '../abilities.ts';
import { Choice, Step } from '../controls.tsx';
import type { SourceProps } from '../material.ts';
import { SavedContext } from '../saved.ts';
import { FileSource } from './file-source.tsx';
import { DatabaseSource, PageSource, UrlSource } from './remote-sources.tsx';
import { CodeSource, DiagramSource, LabelSource } from './text-sources.tsx';
import { ConfigSource, PastedSource, textOf } from './typed-sources.tsx';

interface SourceKind {
  label: string;
  icon: IconName;
  Fields(props: SourceProps): JSX.Element;
  isOffered?(abilities: Abilities): boolean;
  isOf(link: Link): unknown;
}

/** A longer text would make its field sluggish, so it opens as a file. */
const MAX_PASTED_LENGTH = 200_000;

function isPasted(data?: string | object): boolean {
  const { length } = textOf(data);
  return length > 0 && length <= MAX_PASTED_LENGTH;
}

function isOfFamily(family: Family): SourceKind['isOf'] {
  return ({ figure = {} }) => familyOf(figure) === family;
}

const KINDS: SourceKind[] = [
  {
    label: 'A web page',
    icon: 'page',
    Fields: PageSource,
    isOf: ({ figure }) => !figure,
    isOffered: ({ mayLink }) => mayLink,
  },
  {
    label: 'A file',
    icon: 'file',
    Fields: FileSource,
    isOf: ({ figure }) => figure?.data && !isPasted(figure.data),
  },
  {
    label: 'A pasted table',
    icon: 'table',
    Fields: PastedSource,
    isOf: ({ figure }) => isPasted(figure?.data),
  },
  {
    label: 'A data address',
    icon: 'globe',
    Fields: UrlSource,
    isOf: ({ figure }) => figure?.source?.url && !figure.language,
    isOffered: ({ mayLink }) => mayLink,
  },
  {
    label: 'A database',
    icon: 'database',
    Fields: DatabaseSource,
    isOf: ({ figure }) => figure?.source?.database,
    isOffered: ({ databases, isAdmin }) => databases.length > 0 || isAdmin,
  },
  {
    label: 'A Chart.js config',
    icon: 'code',
    Fields: ConfigSource,
    isOf: ({ figure }) => figure?.chart,
  },
  { label: 'A diagram', icon: 'diagram', Fields: DiagramSource, isOf: isOfFamily('diagram') },
  { label: 'A QR code or barcode', icon: 'barcode', Fields: CodeSource, isOf: isOfFamily('code') },
  { label: "A printer's label", icon: 'label', Fields: LabelSource, isOf: isOfFamily('label') },
];

export function SourceStep({ onMaterial }: SourceProps): JSX.Element {
  const abilities = useContext(AbilitiesContext);
  const link = useContext(SavedContext);
  const [saved] = useState(() => link && KINDS.find(({ isOf }) => isOf(link)));
  const kinds = KINDS.filter((kind) => kind === saved || (kind.isOffered?.(abilities) ?? true));
  const [chosen, setChosen] = useState(saved ?? (kinds[0] as SourceKind));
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
