import { Failure } from '../../../shared/errors.ts';
import { mailboxesOf, mailOptionsOf } from '../../../shared/mailto.ts';

const MAX_RECIPIENTS = 50;
const MAX_SUBJECT_LENGTH = 200;
/** Narrower than the standard, whose `%`, `!` and quotes can make a server pass mail on to another domain. */
const MAILBOX = /^[\w+'=&-]+(\.[\w+'=&-]+)*@[a-z\d-]+(\.[a-z\d-]+)*$/;
const OPTIONS: Record<string, RegExp> = {
  subject: new RegExp(`^\\P{Cc}{0,${MAX_SUBJECT_LENGTH}}$`, 'u'),
  pdf: /^(true|false)$/,
  send: /^(always|changed)$/,
};

/** Refuses an address that no mail can be made of, or that leads outside the `domains`. */
export function checkMailAddress(to: string, domains: string[]): void {
  const recipients = mailboxesOf(to);
  const unsound = recipients.find((recipient) => !MAILBOX.test(recipient));
  if (unsound) refuse(`"${unsound.slice(0, 100)}" is not an e-mail address.`);
  if (recipients.length === 0) refuse('Give the recipients, as in mailto:A,B.');
  if (recipients.length > MAX_RECIPIENTS)
    refuse(`A mail takes at most ${MAX_RECIPIENTS} recipients.`);

  for (const [name, value] of mailOptionsOf(to)) {
    if (Object.hasOwn(OPTIONS, name) && OPTIONS[name]?.test(value)) continue;
    refuse(
      `The mail's option "${name.slice(0, 60)}" cannot be read. It takes a subject of up to ${MAX_SUBJECT_LENGTH} characters on one line, pdf=true and send=always.`,
    );
  }

  const outsider = recipients.find(
    (recipient) => !domains.some((domain) => recipient.endsWith(`@${domain}`)),
  );
  if (outsider)
    throw new Failure(
      'FORBIDDEN',
      `Mail may go only to ${domains.join(', ')}, so not to ${outsider}. CHARTFERRY_MAIL_DOMAINS lists the domains.`,
    );
}

function refuse(reason: string): never {
  throw new Failure('BAD_DESTINATION', reason);
}
