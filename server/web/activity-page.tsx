import type { JSX } from 'preact';
import type { PublishResult } from '../../shared/publishing.ts';
import { tallyAttachments } from '../../shared/wording.ts';
import type { PublishRecord } from '../publishes/publish-records.ts';
import { renderPage } from './layout.tsx';
import { Action } from './parts/api-form.tsx';
import { Empty } from './parts/cards.tsx';
import { PlaceName } from './parts/place-name.tsx';
import { State } from './parts/state.tsx';
import { Time } from './parts/time.tsx';
import type { WebPage } from './send-page.ts';

export function activityPage(publishes: PublishRecord[]): WebPage {
  return renderPage(
    { title: 'Activity', place: 'Activity' },
    publishes.length === 0 ? (
      <Empty heading="Nothing published yet">
        Each time a chart is sent somewhere, it shows here with how that went.
      </Empty>
    ) : (
      <div class="card">
        <ul class="list activity">
          {publishes.map((publish) => (
            <Entry key={publish.id} {...publish} />
          ))}
        </ul>
      </div>
    ),
  );
}

function Entry(publish: PublishRecord): JSX.Element {
  const { id, createdAt, askedBy, retriedBy, filenames, to, state, result, problem } = publish;
  return (
    <li>
      <div>
        <State name={result && isUnsaved(result) ? 'unsaved' : state} />
      </div>
      <div class="grow">
        <p>
          <strong>{filenames.join(', ')}</strong> to{' '}
          <PlaceName title={result?.page.title ?? to} url={result?.page.url} />
        </p>
        <p>{result ? outcomeOf(result) : problem?.detail}</p>
        <small class="quiet">
          <Time iso={createdAt} />
          {askedBy && ` · Asked by ${askedBy}`}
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

function outcomeOf({ summary, images, warnings }: PublishResult): string {
  return [summary ?? `${tallyAttachments(images)}.`, ...warnings].join(' ');
}

function isUnsaved({ saveAnywayId, images }: PublishResult): boolean {
  return Boolean(saveAnywayId) || images.some(({ embed }) => embed === 'skipped');
}
