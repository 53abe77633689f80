import type { JSX } from 'preact';
import type { ImageVersion } from '../../library/library.ts';
import type { Link } from '../../links/link-records.ts';
import type { PastPlace } from '../../publishes/past-places.ts';
import { Action } from '../parts/api-form.tsx';
import { Card } from '../parts/cards.tsx';
import { PlaceName } from '../parts/place-name.tsx';
import { Time } from '../parts/time.tsx';
import { Needs } from '../parts/viewer.tsx';

interface Props {
  title: string;
  image: ImageVersion;
  links: Link[];
  past: PastPlace[];
}

/** Says what its links do not. */
export function PictureCard({ title, image, links, past }: Props): JSX.Element {
  const { name, source, version, width, height, createdAt } = image;
  const linked = links.flatMap(({ places }) => places);
  const others = past.filter(({ to, url }) => !linked.some((at) => at.to === to || at.url === url));
  return (
    <Card heading="Picture">
      <dl>
        <dt>Version {version}</dt>
        <dd>
          <Time iso={createdAt} /> · {width} × {height}
        </dd>
        {source && links.length === 0 && (
          <>
            <dt>Source</dt>
            <dd>{source}</dd>
          </>
        )}
        {others.length > 0 && <dt>{linked.length > 0 ? 'Also sent to' : 'Published to'}</dt>}
        {others.map(({ url, title, publishedAt }) => (
          <dd key={url}>
            <PlaceName title={title} url={url} />{' '}
            <span class="quiet">
              · <Time iso={publishedAt} />
            </span>
          </dd>
        ))}
      </dl>
      <Needs scope="admin">
        <Action
          label="Delete this chart"
          look="plain danger"
          call={`DELETE /api/images/${name}`}
          after={links.map(({ id }) => `DELETE /api/links/${id}`)}
          goTo="."
          confirm={`Delete ${title}, with all its versions? What was published stays where it is.`}
        />
      </Needs>
    </Card>
  );
}
