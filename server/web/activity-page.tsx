import type { JSX } from 'preact';
import type { PublishResult } from '../../shared/publishing.ts';
import type { ImageVersion } from '../library/library.ts';
import type { Link } from '../links/link-records.ts';
import type { PublishRecord } from '../publishes/publish-records.ts';
import { renderPage } from './layout.tsx';
import { Action } from './parts/api-form.tsx';
import { Card, Empty } from './parts/cards.tsx';
import { PlaceName } from './parts/place-name.tsx';
import { State } from './parts/state.tsx';
import { Time } from './parts/time.tsx';
import type { WebPage } from './send-page.ts';

/** A source that fails publishes nothing, so its link is listed instead. */
export function activityPage(
  publishes: PublishRecord[],
  staleLinks: Link[],
  images: ImageVersion[],
): WebPage {
  const titles = new Map(images.map(({ name, title }) => [name, title]));
  return renderPage(
    { title: 'Activity', place: 'Activity' },
    <>
      {staleLinks.length > 0 && (
        <Card heading="Needs attention">
          <ul class="list activity">
            {staleLinks.map((link) => (
              <StaleLink key={link.id} {...link} />
            ))}
          </ul>
        </Card>
      )}
      {publishes.length === 0 ? (
        <Empty heading="Nothing published yet">
          Each time a chart is sent somewhere, it shows here with how that went.
        </Empty>
      ) : (
        <Card heading="Publishes">
          <ul class="list activity">
            {publishes.map((publish) => (
              <Publish key={publish.id} publish={publish} titles={titles} />
            ))}
          </ul>
        </Card>
      )}
    </>,
  );
}

function StaleLink({ id, chart, detail, checkedAt }: Link): JSX.Element {
  return (
    <li>
      <div>
        <State name="stale" />
      </div>
      <div class="grow">
        <h3 dir="auto">
          <a href={`links/${id}`}>{chart}</a>
        </h3>
        <p>{detail}</p>
        <small class="quiet">{checkedAt && <Time iso={checkedAt} />}</small>
      </div>
    </li>
  );
}

interface PublishProps {
  publish: PublishRecord;
  /** Of the library's images, by their names. */
  titles: Map<string, string>;
}

function Publish({ publish, titles }: PublishProps): JSX.Element {
  const { id, createdAt, askedBy, retriedBy, filenames, to, state, result, problem } = publish;
  return (
    <li>
      <div>
        <State name={result && isUnsaved(result) ? 'unsaved' : state} />
      </div>
      <div class="grow">
        <p>
          <strong>{filenames.map((name) => titles.get(name) ?? name).join(', ')}</strong> to{' '}
          <PlaceName title={result?.page.title ?? to} url={result?.page.url} />
        </p>
        <p>{result ? remarksOn(result) : problem?.detail}</p>
        <small class="quiet">
          <Time iso={createdAt} />
          {askedBy && ` · ${askedBy}`}
          {retriedBy && ` · Retried by ${retriedBy}`}
        </small>
      </div>
      <div class="actions">
        {(state !== 'done' || Boolean(result?.warnings.length)) && (
          <Action label="Retry" call={`POST /api/publishes/${id}/retry`} />
        )}
        {result?.saveAnywayId && (
          <Action
            label="Save anyway"
            call={`POST /api/publishes/${id}/save-anyway`}
            confirm={`Save ${result.page.title}? Its unpublished changes may be lost.`}
          />
        )}
      </div>
    </li>
  );
}

function remarksOn({ images, warnings }: PublishResult): string {
  const isNews = images.some(({ attachment }) => attachment !== 'unchanged');
  return [...(isNews ? [] : ['Nothing had changed.']), ...warnings].join(' ');
}

function isUnsaved({ saveAnywayId, images }: PublishResult): boolean {
  return Boolean(saveAnywayId) || images.some(({ embed }) => embed === 'skipped');
}
