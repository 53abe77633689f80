import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import {
  type BridgeConnection,
  type BridgeStatus,
  connectionLink,
  DEFAULT_BRIDGE_PORT,
  parseConnectionLink,
} from '../../../shared/bridge.ts';
import { messageOf } from '../../../shared/errors.ts';
import { bridgeClient } from '../../platform/bridge-client.ts';
import { t } from '../../platform/i18n.ts';
import type { JobStatus } from '../../platform/jobs.ts';
import { DestinationChooser } from '../components/destination-chooser.tsx';
import { Field } from '../components/fields.tsx';
import { StatusNotice } from '../components/status-notice.tsx';
import type { Editable } from '../components/use-preferences.ts';

const LOCAL_BRIDGE = `http://127.0.0.1:${DEFAULT_BRIDGE_PORT}`;

export function BridgeSection({ preferences, change }: Editable): JSX.Element {
  const { bridge } = preferences;
  const [status, setStatus] = useState<JobStatus | null>(null);

  /** A connection is kept only once it has been seen to work. */
  async function connect(candidate: BridgeConnection): Promise<void> {
    setStatus({ state: 'running', message: t('testing', candidate.url) });
    try {
      setStatus(describe(candidate, await bridgeClient(candidate).status()));
      change({ bridge: candidate });
    } catch (cause) {
      setStatus({ state: 'failed', message: messageOf(cause) });
    }
  }

  function submit(event: Event): void {
    event.preventDefault();
    const pasted = String(new FormData(event.currentTarget as HTMLFormElement).get('link')).trim();
    const isKey = /^[!-~]+$/.test(pasted) && !pasted.includes('://');
    const candidate = isKey ? { url: LOCAL_BRIDGE, key: pasted } : parseConnectionLink(pasted);
    if (candidate) void connect(candidate);
    else setStatus({ state: 'failed', message: t('pasteWholeLinkUp') });
  }

  useEffect(() => void (bridge && connect(bridge)), []);

  return (
    <section class="card">
      <h2>{t('bridge')}</h2>
      <p class="quiet">{t('optionalBridgeKeepsLibrary')}</p>
      {bridge ? (
        <div class="row">
          <a class="grow" href={connectionLink(bridge)} target="_blank" rel="noreferrer">
            {bridge.url}
          </a>
          <button type="button" onClick={() => connect(bridge)}>
            {t('testConnection')}
          </button>
          <button
            type="button"
            onClick={() => {
              change({ bridge: null });
              setStatus(null);
            }}
          >
            {t('disconnect')}
          </button>
        </div>
      ) : (
        <form class="row destination" onSubmit={submit}>
          <div class="grow">
            <Field label={t('connectionLinkFromBridge')}>
              <input
                name="link"
                required
                autocomplete="off"
                spellcheck={false}
                placeholder={`${LOCAL_BRIDGE}/sign-in#key=…`}
              />
            </Field>
          </div>
          <button type="submit" class="primary">
            {t('connect')}
          </button>
        </form>
      )}
      <StatusNotice status={status} />
      {bridge && <DestinationChooser preferences={preferences} change={change} />}
    </section>
  );
}

function describe({ url }: BridgeConnection, { confluence }: BridgeStatus): JobStatus {
  const connected = t('connectedBridge', url);
  switch (confluence.state) {
    case 'none':
      return {
        state: 'done',
        message: t('noConfluenceSetUp', connected),
      };
    case 'connected':
      return {
        state: 'done',
        message: t('itPublishesToAs', connected, confluence.url, confluence.user),
      };
    case 'failing':
      return {
        state: 'failed',
        message: t('butCannotUseConfluence', connected, confluence.detail),
      };
  }
}
