import type { JSX } from 'preact';
import type { ImageVersion } from '../../library/library.ts';
import type { PastPlace } from '../../publishes/past-places.ts';
import { SHARE_DAYS } from '../../shares/shares.ts';
import { isText } from '../../sources/subject.ts';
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
    {
      title,
      place: 'Charts',
      tools: image && (
        <Tools name={image.name} isLive={links.some(({ figure }) => figure && !isText(figure))} />
      ),
    },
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
        {image && <PictureCard title={title} image={image} links={links} past={past} />}
      </div>
      {versions.length > 1 && <Versions versions={versions} />}
    </div>,
  );
}

interface ToolsProps {
  name: string;
  /** A share of it follows a link. */
  isLive: boolean;
}

function Tools({ name, isLive }: ToolsProps): JSX.Element {
  const share = `POST /api/images/${name}/share`;
  const shown = isLive ? 'the chart with its current numbers' : 'the latest picture';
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
          call={share}
          show="url"
          note={`Anyone with this link sees the latest version, for ${SHARE_DAYS.usual} days.`}
        />
        <Action
          label="Embed"
          icon="code"
          call={share}
          show="embed"
          note={`Paste this into a web page. Anyone who has the code sees ${shown}, with no key. It works for ${SHARE_DAYS.max / 365} years, or until it is revoked under Settings, Shares.`}
        >
          <input type="number" name="expiresInDays" value={SHARE_DAYS.max} hidden />
        </Action>
      </Needs>
    </>
  );
}
