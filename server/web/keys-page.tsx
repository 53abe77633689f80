import { formatTime } from '../../shared/wording.ts';
import { DEFAULT_SCOPES, type Key, SCOPES } from '../access/keys.ts';
import { renderPage } from './layout.tsx';
import { Action, ApiForm, Input, State, Table } from './parts.tsx';

export function keysPage(keys: Key[]): string {
  return renderPage(
    'Keys',
    <>
      <ApiForm class="card" call="POST /api/keys" show="link">
        <h2>Make a key</h2>
        <p class="quiet">
          You get a connection link for the extension. It ends in the key, and is shown only once.
        </p>
        <div class="fields">
          <Input label="Name" name="name" required />
          <Input label="Only these spaces, by key" name="spaces" data-list placeholder="All" />
          <Input
            label="Expires after days"
            name="expiresInDays"
            type="number"
            min="1"
            placeholder="Never"
          />
        </div>
        <div class="row">
          {SCOPES.map((scope) => (
            <label key={scope} class="row">
              <input
                type="checkbox"
                name="scopes"
                value={scope}
                data-list
                checked={DEFAULT_SCOPES.includes(scope)}
              />
              {scope}
            </label>
          ))}
          <span class="grow" />
          <button type="submit" class="primary">
            Make key
          </button>
        </div>
      </ApiForm>
      {keys.length > 0 && (
        <Table headings={['Name', 'Scopes', 'Spaces', 'Expires', 'State', 'Action']}>
          {keys.map(({ id, name, scopes, spaces, expiresAt, state }) => (
            <tr key={id}>
              <td>{name}</td>
              <td>{scopes.join(', ')}</td>
              <td>{spaces.join(', ') || 'All'}</td>
              <td>{expiresAt ? formatTime(expiresAt) : 'Never'}</td>
              <td>
                <State name={state} />
              </td>
              <td>
                {state === 'active' && (
                  <Action
                    label="Revoke"
                    call={`DELETE /api/keys/${id}`}
                    confirm={`Revoke ${name}?`}
                  />
                )}
              </td>
            </tr>
          ))}
        </Table>
      )}
    </>,
  );
}
