import type { JSX } from 'preact';
import type { ImageVersion } from '../../library/library.ts';
import type { PastPlace } from '../../publishes/past-places.ts';
import { SHARE_DAYS } from '../../shares/shares.ts';
import { renderPage } from '../layout.tsx';
import { Action } from '../parts/api-form.tsx';
import { Empty } from '../parts/cards.tsx';
import { Icon } from '../parts/icon.tsx';
import { Needs } from '../parts/viewer.tsx';
import type { WebPage } from '../send-page.ts';
import type { Chart } from './catalogue.ts';
import { LinkCard } from './link-card.tsx';
import { PictureCard } from './picture-card.tsx';
import { Versions } from './versions.tsx';

export function chartPage(chart: Chart, versions: ImageVersion[], past: PastPlace[]): WebPage {
  const { title, image, links } = chart;
  return renderPage(
    { title, place: 'Charts', tools: image && <Tools {...image} /> },
    <div class="chart-page">
      {image ? (
        <a class="plate" href={`images/${image.name}`}>
          <img src={`images/${image.name}?version=${image.version}`} alt={title} />
        </a>
      ) : (
        <Empty heading="No picture yet">It shows here after the first refresh that works.</Empty>
      )}
      <div class="stack facts">
        {links.map((link) => (
          <LinkCard key={link.id} {...link} />
        ))}
        {image && <PictureCard image={image} links={links} past={past} />}
      </div>
      {versions.length > 1 && <Versions versions={versions} />}
    </div>,
  );
}

function Tools({ name }: ImageVersion): JSX.Element {
  return (
    <>
      <a class="button" href={`images/${name}`} download={name}>
        <Icon name="download" />
        Download
      </a>
      <Needs scope="render">
        <Action
          label="Share by link"
          icon="share"
          call={`POST /api/images/${name}/share`}
          show="url"
          note={`Anyone with this link sees the latest version, for ${SHARE_DAYS.usual} days.`}
        />
      </Needs>
    </>
  );
}
