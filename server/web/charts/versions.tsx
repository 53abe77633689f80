import type { JSX } from 'preact';
import type { ImageVersion } from '../../library/library.ts';
import { Card } from '../parts/cards.tsx';
import { Field } from '../parts/fields.tsx';

/** Any two, side by side. At first they are the newest. */
export function Versions({ versions }: { versions: ImageVersion[] }): JSX.Element {
  const [newest, previous] = versions as [ImageVersion, ImageVersion];
  return (
    <Card heading="Versions">
      <div class="versions">
        <Pane label="Compare" versions={versions} shown={previous} />
        <Pane label="With" versions={versions} shown={newest} />
      </div>
    </Card>
  );
}

interface PaneProps {
  label: string;
  versions: ImageVersion[];
  shown: ImageVersion;
}

function Pane({ label, versions, shown }: PaneProps): JSX.Element {
  const urlOf = ({ name, version }: ImageVersion): string => `images/${name}?version=${version}`;
  return (
    <div class="version stack">
      <Field label={label}>
        <select autocomplete="off">
          {versions.map((image) => (
            <option
              key={image.version}
              value={urlOf(image)}
              selected={image === shown}
              data-time={image.createdAt}
            >
              Version {image.version}
            </option>
          ))}
        </select>
      </Field>
      <a class="plate" href={urlOf(shown)}>
        <img src={urlOf(shown)} alt="The chosen version" loading="lazy" />
      </a>
    </div>
  );
}
