import type { ComponentChildren, JSX } from 'preact';
import { formatTime } from '../../shared/wording.ts';
import {
  DEFAULT_SCOPES,
  type ListedKey,
  OVERLAP_HOURS,
  SCOPES,
  type Scope,
} from '../access/key.ts';
import { renderPage } from './layout.tsx';
import { Action, ApiForm, Input, State, Table } from './parts.tsx';
import type { WebPage } from './send-page.ts';

const ALLOWS: Record<Scope, string> = {
  read: 'View the library',
  upload: 'Store images',
  publish: 'Publish, and find and create pages',
  render: 'Draw and share charts',
  links: 'Manage and refresh links',
  admin: 'Everything',
};

export function keysPage(keys: ListedKey[], fromSettings?: ListedKey): WebPage {
  // Of a line of rotated keys, only the newest.
  const unrevoked = keys.filter(({ state }) => state !== 'revoked');
  const rotatable = [...new Map(unrevoked.map((key) => [key.firstId, key])).values()];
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
        <div class="scopes">
          {SCOPES.map((scope) => (
            <label key={scope} class="row">
              <input
                type="checkbox"
                name="scopes"
                value={scope}
                data-list
                checked={DEFAULT_SCOPES.includes(scope)}
              />
              {scope} <span class="quiet">{ALLOWS[scope]}</span>
            </label>
          ))}
        </div>
        <button type="submit" class="primary">
          Make key
        </button>
      </ApiForm>
      <Table
        headings={[
          'Name',
          'Scopes',
          'Spaces',
          'Last used',
          'Requests',
          'Expires',
          'State',
          'Action',
        ]}
      >
        {fromSettings && <KeyRow listed={fromSettings} />}
        {keys.map((key) => (
          <KeyRow key={key.id} listed={key}>
            {key.state === 'active' && (
              <Action
                label="Revoke"
                call={`DELETE /api/keys/${key.id}`}
                confirm={`Revoke ${key.name}?`}
              />
            )}
          </KeyRow>
        ))}
      </Table>
      {rotatable.length > 0 && (
        <ApiForm class="card" call="POST /api/keys/:id/rotate" show="link">
          <h2>Rotate a key</h2>
          <p class="quiet">
            You get a new key with the same rights. The old one goes on working while you hand it
            out.
          </p>
          <div class="fields">
            <label class="field">
              <span>Key</span>
              <select name="id">
                {rotatable.map(({ id, name }) => (
                  <option key={id} value={id}>
                    {name} ({id})
                  </option>
                ))}
              </select>
            </label>
            <Input
              label="Overlap in hours"
              name="overlapHours"
              type="number"
              min="0"
              max={OVERLAP_HOURS.max}
              value={OVERLAP_HOURS.usual}
            />
          </div>
          <button type="submit">Rotate</button>
        </ApiForm>
      )}
    </>,
  );
}

function KeyRow({
  listed: { id, name, scopes, spaces, lastUsedAt, requests, expiresAt, state },
  children,
}: {
  listed: ListedKey;
  children?: ComponentChildren;
}): JSX.Element {
  return (
    <tr>
      <td>
        {name}
        <p class="quiet">{id}</p>
      </td>
      <td>{scopes.join(', ')}</td>
      <td>{spaces.join(', ') || 'All'}</td>
      <td>{lastUsedAt ? formatTime(lastUsedAt) : 'Never'}</td>
      <td>{requests.toLocaleString('en')}</td>
      <td>{expiresAt ? formatTime(expiresAt) : 'Never'}</td>
      <td>
        <State name={state} />
      </td>
      <td>{children}</td>
    </tr>
  );
}
