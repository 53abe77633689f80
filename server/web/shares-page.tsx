import { formatTime } from '../../shared/wording.ts';
import type { Share } from '../shares/shares.ts';
import { renderPage } from './layout.tsx';
import { Action, Empty, Table } from './parts.tsx';
import type { WebPage } from './send-page.ts';

export function sharesPage(
  shares: (Omit<Share, 'isInteractive'> & { url: string; page: string | null })[],
): WebPage {
  return renderPage(
    'Shares',
    shares.length === 0 ? (
      <Empty heading="Nothing is shared">
        Share an image from the library, or a chart from the playground.
      </Empty>
    ) : (
      <Table headings={['Chart', 'Links', 'Expires', 'Action']}>
        {shares.map(({ id, title, url, page, expiresAt }) => (
          <tr key={id}>
            <td dir="auto">{title}</td>
            <td>
              <a href={url}>Picture</a> {page && <a href={page}>Interactive page</a>}
            </td>
            <td class="nowrap">{formatTime(expiresAt)}</td>
            <td>
              <Action label="Revoke" call={`DELETE /api/shares/${id}`} />
            </td>
          </tr>
        ))}
      </Table>
    ),
  );
}
