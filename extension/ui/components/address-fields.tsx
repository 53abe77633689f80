import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { BridgeConnection } from '../../../shared/bridge.ts';
import { messageOf } from '../../../shared/errors.ts';
import { isMail, type Mail, mailAddress, parseMail } from '../../../shared/mailto.ts';
import type { DestinationKind } from '../../../shared/publishing.ts';
import { bridgeClient } from '../../platform/bridge-client.ts';
import { t } from '../../platform/i18n.ts';
import { schemeOf } from '../../platform/places.ts';
import { TextField, Toggle } from './fields.tsx';

const TYPING_PAUSE_MS = 700;

interface Props {
  kind: DestinationKind;
  to: string;
  onChange(to: string): void;
}

/** The address of a place other than Confluence, with what the bridge finds wrong with it. */
export function AddressFields({
  bridge,
  ...props
}: Props & { bridge: BridgeConnection }): JSX.Element {
  const { kind, to } = props;
  const [remark, setRemark] = useState('');

  useEffect(() => {
    setRemark('');
    if (!to) return;
    const stale = new AbortController();
    const check = (): Promise<unknown> =>
      bridgeClient(bridge, stale.signal)
        .checkAddress(to)
        .catch((cause) => stale.signal.aborted || setRemark(messageOf(cause)));
    const timer = setTimeout(check, TYPING_PAUSE_MS);
    return () => {
      clearTimeout(timer);
      stale.abort();
    };
  }, [to]);

  return (
    <div class="page-chooser">
      {isMail(kind.example) ? <MailFields {...props} /> : <PlainField {...props} />}
      <p class="quiet" role="status">
        {remark}
      </p>
    </div>
  );
}

/** Serves any kind, also one that is newer than this extension: its example shows the form. */
function PlainField({ kind: { name, label, example }, to, onChange }: Props): JSX.Element {
  const scheme = schemeOf(example);
  return (
    <TextField
      label={name === 'couchdb' ? t('databaseAndDocument') : t('addressIn', label)}
      placeholder={example.slice(scheme.length)}
      value={to.slice(scheme.length)}
      onInput={(text) => onChange(text && (text.startsWith(scheme) ? text : scheme + text))}
    />
  );
}

function MailFields({ kind, to, onChange }: Props): JSX.Element {
  const mail = parseMail(to);
  const set = (changes: Partial<Mail>): void => onChange(mailAddress({ ...mail, ...changes }));
  return (
    <>
      <TextField
        label={t('recipients')}
        placeholder={parseMail(kind.example).recipients}
        value={mail.recipients}
        onInput={(recipients) => set({ recipients })}
      />
      <TextField
        label={t('subject')}
        placeholder={t('optional')}
        maxLength={200}
        value={mail.subject}
        onInput={(subject) => set({ subject })}
      />
      <div class="mail-options">
        <Toggle
          label={t('attachPdf')}
          checked={mail.withPdf}
          onChange={(withPdf) => set({ withPdf })}
        />
        <Toggle
          label={t('sendEvenUnchanged')}
          checked={mail.isSentAlways}
          onChange={(isSentAlways) => set({ isSentAlways })}
        />
      </div>
    </>
  );
}
