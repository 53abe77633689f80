import type { ComponentChildren, JSX } from 'preact';
import { count, formatTime } from '../../shared/wording.ts';
import type { ImageVersion } from '../library/library.ts';
import { renderPage } from './layout.tsx';
import { Action, Empty } from './parts.tsx';
import type { WebPage } from './send-page.ts';

export function galleryPage(images: ImageVersion[]): WebPage {
  return renderPage(
    'Library',
    images.length === 0 ? (
      <Empty heading="No charts yet">
        Push one from <a href="extension">the extension</a>, or run{' '}
        <code>chartferry publish chart.png</code>.
      </Empty>
    ) : (
      <ul class="gallery">
        {images.map((image) => (
          <Tile key={image.name} image={image} heading={image.title} url={`images/${image.name}`}>
            <a href={`library/${image.name}`}>{count(image.version, 'version')}</a>
          </Tile>
        ))}
      </ul>
    ),
  );
}

export function versionsPage(versions: ImageVersion[]): WebPage {
  const [{ title, name, source }] = versions as [ImageVersion];
  return renderPage(
    title,
    <>
      <p class="quiet">
        The latest version is always at <a href={`images/${name}`}>/images/{name}</a>.
        {source && ` It comes from ${source}.`}
      </p>
      <Action label="Share by link" call={`POST /api/images/${name}/share`} show="url" />
      <ul class="gallery">
        {versions.map((image) => (
          <Tile
            key={image.version}
            image={image}
            heading={`Version ${image.version}`}
            url={`images/${name}?version=${image.version}`}
          />
        ))}
      </ul>
      <Action
        label="Delete"
        call={`DELETE /api/images/${name}`}
        goTo="."
        confirm={`Delete every version of ${name} from the library?`}
      />
    </>,
  );
}

interface TileProps {
  image: ImageVersion;
  heading: string;
  url: string;
  children?: ComponentChildren;
}

function Tile({ image, heading, url, children }: TileProps): JSX.Element {
  return (
    <li class="card">
      <a href={url}>
        <img src={url} alt={`Open ${heading}`} loading="lazy" />
      </a>
      <div>
        <h2 dir="auto">{heading}</h2>
        <p class="quiet">
          {image.width} × {image.height} · {formatTime(image.createdAt)}
        </p>
        {children}
      </div>
    </li>
  );
}
