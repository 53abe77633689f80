import type { PublishResult } from '../../shared/publishing.ts';
import { formatTime, tallyAttachments } from '../../shared/wording.ts';
import type { PublishRecord } from '../publishes/publish-records.ts';
import { renderPage } from './layout.tsx';
import { Action, Empty, State, Table } from './parts.tsx';
import type { WebPage } from './send-page.ts';

export function publishesPage(publishes: PublishRecord[]): WebPage {
  return renderPage(
    'Publishes',
    publishes.length === 0 ? (
      <Empty heading="Nothing published yet">
        Every push to Confluence shows here, with how it went.
      </Empty>
    ) : (
      <Table headings={['When', 'Asked by', 'Images', 'Page', 'State', 'Outcome', 'Action']}>
        {publishes.map(
          ({ id, createdAt, askedBy, retriedBy, filenames, to, state, result, problem }) => (
            <tr key={id}>
              <td class="nowrap">{formatTime(createdAt)}</td>
              <td>
                {askedBy ?? 'Not recorded'}
                {retriedBy && <p class="quiet">Retried by {retriedBy}</p>}
              </td>
              <td>{filenames.join(', ')}</td>
              <td>{result ? <a href={result.page.url}>{result.page.title}</a> : to}</td>
              <td>
                <State name={result && isUnsaved(result) ? 'unsaved' : state} />
              </td>
              <td>
                {result
                  ? [`${tallyAttachments(result.images)}.`, ...result.warnings].join(' ')
                  : problem?.detail}
              </td>
              <td>
                {(state !== 'done' || !!result?.warnings.length) && (
                  <Action label="Retry" call={`POST /api/publishes/${id}/retry`} />
                )}
                {result?.saveAnywayId && (
                  <Action
                    label="Save anyway"
                    call={`POST /api/publishes/${id}/save-anyway`}
                    confirm={`Save ${result.page.title}? Its unpublished changes may be lost.`}
                  />
                )}
              </td>
            </tr>
          ),
        )}
      </Table>
    ),
  );
}

function isUnsaved({ saveAnywayId, images }: PublishResult): boolean {
  return Boolean(saveAnywayId) || images.some(({ embed }) => embed === 'skipped');
}
