import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Checkbox, Input } from '../../../parts/fields.tsx';
import type { PlaceProps } from '../plan.ts';

interface Mail {
  recipients: string;
  subject: string;
  withPdf: boolean;
  isSentAlways: boolean;
}

export function MailFields({ place, onChange }: PlaceProps): JSX.Element {
  const [mail, setMail] = useState(() => parse(place.to));
  function change(changes: Partial<Mail>): void {
    const next = { ...mail, ...changes };
    setMail(next);
    onChange({ to: format(next) });
  }
  return (
    <>
      <div class="fields">
        <Input
          label="Recipients"
          hint="With commas between them."
          inputMode="email"
          required
          value={mail.recipients}
          onInput={(event) => change({ recipients: event.currentTarget.value })}
        />
        <Input
          label="Subject"
          placeholder="Optional"
          value={mail.subject}
          onInput={(event) => change({ subject: event.currentTarget.value })}
        />
      </div>
      <div>
        <Checkbox
          label="Attach a PDF too"
          checked={mail.withPdf}
          onChange={() => change({ withPdf: !mail.withPdf })}
        />
        <Checkbox
          label="Send it even when nothing has changed"
          checked={mail.isSentAlways}
          onChange={() => change({ isSentAlways: !mail.isSentAlways })}
        />
      </div>
    </>
  );
}

function parse(to: string): Mail {
  const [list = '', query] = to.replace(/^\s*mailto:/i, '').split(/\?(.*)/s);
  const options = new URLSearchParams(query);
  return {
    recipients: list.replaceAll(',', ', '),
    subject: options.get('subject') ?? '',
    withPdf: options.get('pdf') === 'true',
    isSentAlways: options.get('send') === 'always',
  };
}

function format({ recipients, subject, withPdf, isSentAlways }: Mail): string {
  const list = recipients.trim().replace(/\s*,\s*/g, ',');
  const query = new URLSearchParams({
    ...(subject.trim() && { subject: subject.trim() }),
    ...(withPdf && { pdf: 'true' }),
    ...(isSentAlways && { send: 'always' }),
  });
  return list && `mailto:${list}${query.size > 0 ? `?${query}` : ''}`;
}
