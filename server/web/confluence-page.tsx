import type { BridgeStatus } from '../../shared/bridge.ts';
import { EDITION_NAMES } from '../../shared/wording.ts';
import { NOT_ENCRYPTED } from '../store/secrets.ts';
import { renderPage } from './layout.tsx';
import { Action, ApiForm, Input } from './parts.tsx';
import type { WebPage } from './send-page.ts';

export function confluencePage(
  status: BridgeStatus['confluence'],
  isFixed: boolean,
  isEncrypted: boolean,
): WebPage {
  return renderPage(
    'Confluence',
    <>
      {status.state === 'connected' && (
        <p class="notice">
          Connected to {status.url} ({EDITION_NAMES[status.edition]}) as {status.user}. This was
          tested just now.
        </p>
      )}
      {status.state === 'failing' && <p class="notice failed">{status.detail}</p>}
      {status.state === 'failing' && status.isRefused && (
        <Action label="Try again" call="POST /api/confluence/test" />
      )}
      {isEncrypted ? (
        <p class="quiet">
          Stored tokens, headers and cookies are encrypted with CHARTFERRY_SECRET.
        </p>
      ) : (
        <p class="notice warned">{NOT_ENCRYPTED}</p>
      )}
      {isFixed ? (
        <p class="quiet">The connection is set by CONFLUENCE_URL in the bridge's environment.</p>
      ) : (
        <>
          <ApiForm class="card" call="PUT /api/confluence">
            <Input
              label="Address, with /wiki or the context path"
              name="url"
              type="url"
              required
              placeholder="https://example.atlassian.net/wiki"
              value={'url' in status ? status.url : ''}
            />
            <Input
              label="Email address on Cloud. Leave it empty for a personal access token"
              name="user"
            />
            <Input
              label="Token. It stays on the bridge, and is never shown again"
              name="token"
              type="password"
              required
            />
            <button type="submit" class="primary">
              Test and connect
            </button>
          </ApiForm>
          {status.state !== 'none' && (
            <Action
              label="Disconnect"
              call="DELETE /api/confluence"
              confirm="Forget the Confluence token?"
            />
          )}
        </>
      )}
    </>,
    'narrow',
  );
}
