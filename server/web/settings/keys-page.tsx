import type { JSX } from 'preact';
import { count } from '../../../shared/wording.ts';
import { hasScope, type Key, type ListedKey, SCOPES } from '../../access/key.ts';
import { Action } from '../parts/api-form.tsx';
import { Card } from '../parts/cards.tsx';
import { Icon } from '../parts/icon.tsx';
import { State } from '../parts/state.tsx';
import { Time } from '../parts/time.tsx';
import type { WebPage } from '../send-page.ts';
import { ALLOWS, NewKeyCard, RotationForm } from './key-forms.tsx';
import { settingsPage } from './settings-page.tsx';

export function ownKeyPage(viewer: Key): WebPage {
  return settingsPage('Keys', <OwnKey viewer={viewer} />);
}

export function keysPage(viewer: Key, keys: ListedKey[], fromSettings?: ListedKey): WebPage {
  return settingsPage(
    'Keys',
    <>
      <NewKeyCard />
      <Card heading="All keys">
        <ul class="list">
          {fromSettings && <KeyRow listed={fromSettings} isRevocable={false} />}
          {keys.map((key) => (
            <KeyRow key={key.id} listed={key} isRevocable={key.state === 'active'} />
          ))}
        </ul>
        <RotationForm keys={keys} />
      </Card>
      <OwnKey viewer={viewer} />
    </>,
  );
}

function OwnKey({ viewer }: { viewer: Key }): JSX.Element {
  const scopes = hasScope(viewer, 'admin')
    ? (['admin'] as const)
    : SCOPES.filter((scope) => hasScope(viewer, scope));
  return (
    <Card heading="Your key" about={`You are signed in as ${viewer.name}, and may:`}>
      <ul class="rights">
        {scopes.map((scope) => (
          <li key={scope} class="row">
            <Icon name="done" />
            {ALLOWS[scope]}
          </li>
        ))}
      </ul>
      {viewer.spaces.length > 0 && <p>In Confluence, only in {viewer.spaces.join(', ')}.</p>}
      {viewer.expiresAt && (
        <p>
          It expires <Time iso={viewer.expiresAt} />.
        </p>
      )}
      <a href="sign-in">Sign in with another key</a>
    </Card>
  );
}

function KeyRow({ listed, isRevocable }: { listed: ListedKey; isRevocable: boolean }): JSX.Element {
  const { id, name, scopes, spaces, lastUsedAt, requests, expiresAt, state } = listed;
  return (
    <li>
      <div class="grow">
        <p>
          <strong>{name}</strong> <State name={state} />
        </p>
        <p>
          {scopes.join(', ')}
          {spaces.length > 0 && ` · only in ${spaces.join(', ')}`}
        </p>
        <small class="quiet">
          {id} · {count(requests, 'request')}
          {lastUsedAt && (
            <>
              {' · last used '}
              <Time iso={lastUsedAt} />
            </>
          )}
          {expiresAt && (
            <>
              {' · until '}
              <Time iso={expiresAt} />
            </>
          )}
        </small>
      </div>
      {isRevocable && (
        <Action
          label="Revoke"
          subject={name}
          look="plain danger"
          call={`DELETE /api/keys/${id}`}
          confirm={`Revoke ${name}? It stops working at once.`}
        />
      )}
    </li>
  );
}
