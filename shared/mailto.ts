// A mail as a destination: `mailto:A,B?subject=…&pdf=true&send=always`.

const MAILTO = /^\s*mailto:/i;

export interface Mail {
  /** As typed, with commas between them. */
  recipients: string;
  subject: string;
  withPdf: boolean;
  isSentAlways: boolean;
}

export const isMail = (to: string): boolean => MAILTO.test(to);

export function mailOptionsOf(to: string): URLSearchParams {
  return new URLSearchParams(to.trim().split(/\?(.*)/s)[1]);
}

/** Takes anything. It is the bridge that refuses what cannot be sent. */
export function parseMail(to: string): Mail {
  const [written = ''] = to.replace(MAILTO, '').split('?');
  const options = mailOptionsOf(to);
  return {
    recipients: written.replace(/%([\da-f]{2})/gi, (_, hex) =>
      String.fromCharCode(Number(`0x${hex}`)),
    ),
    subject: options.get('subject') ?? '',
    withPdf: options.get('pdf') === 'true',
    isSentAlways: options.get('send') === 'always',
  };
}

export function mailAddress({ recipients, subject, withPdf, isSentAlways }: Mail): string {
  const query = new URLSearchParams({
    ...(subject && { subject }),
    ...(withPdf && { pdf: 'true' }),
    ...(isSentAlways && { send: 'always' }),
  });
  return `mailto:${recipients.replace(/[%?]/g, encodeURIComponent)}${query.size > 0 ? `?${query}` : ''}`;
}

/** In lower case and in order, so that two lists of the same people are equal. */
export function mailboxesOf(to: string): string[] {
  const written = parseMail(to)
    .recipients.toLowerCase()
    .replace(/"[^"]*"(?=\s*<)/g, '')
    .split(/[,;]/);
  // A mail program copies an address with its owner's name.
  const mailboxes = written.map((each) => each.replace(/^[^<>@]*<(.*)>\s*$/, '$1').trim());
  return [...new Set(mailboxes.filter(Boolean))].sort();
}

/** Names the recipients, whatever the options. */
export const recipientsOf = (to: string): string => `mailto:${mailboxesOf(to)}`;

/** One mail, in its plain form, that has the first subject and all that any of these asks for. */
export function joinMails(addresses: string[]): string {
  const mails = addresses.map(parseMail);
  return mailAddress({
    recipients: mailboxesOf(addresses[0] ?? '').join(),
    subject: mails.map(({ subject }) => subject.trim()).find(Boolean) ?? '',
    withPdf: mails.some(({ withPdf }) => withPdf),
    isSentAlways: mails.some(({ isSentAlways }) => isSentAlways),
  });
}
