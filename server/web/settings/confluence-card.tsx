import type { JSX } from 'preact';
import type { BridgeStatus } from '../../../shared/bridge.ts';
import { EDITION_NAMES } from '../../../shared/wording.ts';
import { Action, ApiForm } from '../parts/api-form.tsx';
import { Card, Folded } from '../parts/cards.tsx';
import { Input } from '../parts/fields.tsx';
import { State } from '../parts/state.tsx';
import { Needs } from '../parts/viewer.tsx';

type Status = BridgeStatus['confluence'];

export interface ConfluenceSetting {
  status: Status;
  /** Set by the environment. */
  isFixed: boolean;
}

export function ConfluenceCard({ status, isFixed }: ConfluenceSetting): JSX.Element {
  return (
    <Card
      heading="Confluence"
      about={describe(status)}
      badge={<State name={status.state === 'none' ? 'absent' : status.state} />}
    >
      {status.state === 'failing' && <p class="notice failed">{status.detail}</p>}
      <Needs scope="admin">
        {status.state === 'failing' && status.isRefused && (
          <Action label="Try again" call="POST /api/confluence/test" />
        )}
        {isFixed ? (
          <p class="quiet">The connection is set by CONFLUENCE_URL in the bridge's environment.</p>
        ) : status.state === 'none' ? (
          <ConnectionForm />
        ) : (
          <Folded heading="Change the connection">
            <ConnectionForm url={status.url} />
            <Action
              label="Disconnect"
              look="plain danger"
              call="DELETE /api/confluence"
              confirm="Forget the Confluence token?"
            />
          </Folded>
        )}
      </Needs>
    </Card>
  );
}

function describe(status: Status): string {
  if (status.state === 'none') return 'Once it is connected, charts can be put on its pages.';
  if (status.state === 'failing') return status.url;
  return `Connected to ${status.url} (${EDITION_NAMES[status.edition]}) as ${status.user}. This was tested just now.`;
}

function ConnectionForm({ url }: { url?: string }): JSX.Element {
  return (
    <ApiForm class="stack" call="PUT /api/confluence">
      <Input
        label="Address"
        hint="With /wiki, or whatever follows the server's name on every page."
        name="url"
        type="url"
        required
        placeholder="https://example.atlassian.net/wiki"
        value={url}
      />
      <div class="fields">
        <Input
          label="E-mail address"
          hint="On Cloud. Leave it empty for a personal access token."
          name="user"
        />
        <Input
          label="Token"
          hint="It stays on the bridge, and is never shown again."
          name="token"
          type="password"
          required
        />
      </div>
      <button type="submit" class="primary">
        Test and connect
      </button>
    </ApiForm>
  );
}
