import { unescape as unescapeUrl } from 'node:querystring';
import { Failure } from '../../../shared/errors.ts';
import type { Gathering } from '../destination.ts';

export const MAILTO = /^\s*mailto:/i;
const MAX_RECIPIENTS = 50;
const MAX_SUBJECT_LENGTH = 200;
/** Narrower than the standard, whose `%`, `!` and quotes can make a server pass mail on to another domain. */
const MAILBOX = /^[\w+'=&-]+(\.[\w+'=&-]+)*@[a-z\d-]+(\.[a-z\d-]+)*$/;
const OPTIONS: Record<string, RegExp> = {
  subject: new RegExp(`^\\P{Cc}{0,${MAX_SUBJECT_LENGTH}}$`, 'u'),
  pdf: /^(true|false)$/,
  send: /^(always|changed)$/,
};

export interface MailOrder {
  /** In lower case and in order, so that two lists of the same people are equal. */
  recipients: string[];
  subject?: string;
  withPdf: boolean;
  isSentAlways: boolean;
}

/** Reads `mailto:A,B?subject=…&pdf=true&send=always`. */
export function parseMailOrder(to: string): MailOrder {
  const [list = '', query] = to
    .replace(MAILTO, '')
    .trim()
    .split(/\?(.*)/s);
  const written = unescapeUrl(list).toLowerCase().split(/[,;]/);
  // A mail program copies an address with its owner's name.
  const mailboxes = written.map((each) => each.replace(/^[^<>@]*<(.*)>\s*$/, '$1').trim());
  const recipients = [...new Set(mailboxes.filter(Boolean))].sort();
  const unsound = recipients.find((recipient) => !MAILBOX.test(recipient));
  if (unsound) refuse(`"${unsound.slice(0, 100)}" is not an e-mail address.`);
  if (recipients.length === 0) refuse('Give the recipients, as in mailto:A,B.');
  if (recipients.length > MAX_RECIPIENTS)
    refuse(`A mail takes at most ${MAX_RECIPIENTS} recipients.`);

  const options = new URLSearchParams(query);
  for (const [name, value] of options) {
    if (Object.hasOwn(OPTIONS, name) && OPTIONS[name]?.test(value)) continue;
    refuse(
      `The mail's option "${name.slice(0, 60)}" cannot be read. It takes a subject of up to ${MAX_SUBJECT_LENGTH} characters on one line, pdf=true and send=always.`,
    );
  }
  return {
    recipients,
    subject: options.get('subject')?.trim() || undefined,
    withPdf: options.get('pdf') === 'true',
    isSentAlways: options.get('send') === 'always',
  };
}

/** Names the recipients, whatever the options. */
export function recipientsText({ recipients }: MailOrder): string {
  return `mailto:${recipients.join(',')}`;
}

export function orderText(order: MailOrder): string {
  const { subject, withPdf, isSentAlways } = order;
  const query = new URLSearchParams({
    ...(subject && { subject }),
    ...(withPdf && { pdf: 'true' }),
    ...(isSentAlways && { send: 'always' }),
  });
  return recipientsText(order) + (query.size > 0 ? `?${query}` : '');
}

export const BY_RECIPIENTS: Gathering = {
  keyOf: (to) => recipientsText(parseMailOrder(to)),
  repeats: (to) => parseMailOrder(to).isSentAlways,

  join(addresses) {
    const orders = addresses.map(parseMailOrder);
    return orderText({
      recipients: orders[0]?.recipients ?? [],
      subject: orders.find(({ subject }) => subject)?.subject,
      withPdf: orders.some(({ withPdf }) => withPdf),
      isSentAlways: orders.some(({ isSentAlways }) => isSentAlways),
    });
  },
};

function refuse(reason: string): never {
  throw new Failure('BAD_DESTINATION', reason);
}
