import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { joinMails, type Mail, mailAddress, parseMail } from '../../../../../shared/mailto.ts';
import { Checkbox, Input } from '../../../parts/fields.tsx';
import type { PlaceProps } from '../plan.ts';

export function MailFields({ place, onChange }: PlaceProps): JSX.Element {
  const [mail, setMail] = useState(() => parseMail(place.to));
  function change(changes: Partial<Mail>): void {
    const next = { ...mail, ...changes };
    setMail(next);
    onChange({ to: next.recipients.trim() && joinMails([mailAddress(next)]) });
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
