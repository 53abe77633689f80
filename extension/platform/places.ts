// The bridge's addresses, which it calls `to`: a Confluence page, `couchdb:…` or `mailto:…`.
import type { Preferences } from './preferences.ts';

export const CONFLUENCE = 'confluence';

export interface Mail {
  /** As typed, with commas between them. */
  recipients: string;
  subject: string;
  withPdf: boolean;
  isSentAlways: boolean;
}

export const isMail = (to: string): boolean => to.startsWith('mailto:');

/** Empty for a Confluence page, whose address is an id or a web address. */
export function schemeOf(to: string): string {
  return to.match(/^(?!https?:)[a-z]+:/)?.[0] ?? '';
}

export function parseMail(to: string): Mail {
  const [recipients = '', query] = to.replace(/^mailto:/, '').split(/\?(.*)/s);
  const options = new URLSearchParams(query);
  return {
    recipients,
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
  return `mailto:${recipients}${query.size > 0 ? `?${query}` : ''}`;
}

/** The same for all addresses of one place. A mail's options do not count. */
export function placeOf(to: string): string {
  if (!isMail(to)) return to;
  const recipients =
    parseMail(to)
      .recipients.toLowerCase()
      .match(/[^\s,;]+/g) ?? [];
  return `mailto:${recipients.sort()}`;
}

/** One mail that has the first subject, and all that any of these asks for. */
export function joinMails(addresses: string[]): string {
  const mails = addresses.map(parseMail);
  return mailAddress({
    recipients: mails[0]?.recipients ?? '',
    subject: mails.find(({ subject }) => subject)?.subject ?? '',
    withPdf: mails.some(({ withPdf }) => withPdf),
    isSentAlways: mails.some(({ isSentAlways }) => isSentAlways),
  });
}

export function hasOnlyConfluence({ readyKinds }: Preferences): boolean {
  return readyKinds.every(({ name }) => name === CONFLUENCE);
}

/** The kind of destination that was chosen last, for as long as the bridge has it. */
export function chosenKind({ readyKinds, destinationKind }: Preferences): string {
  const names = readyKinds.map(({ name }) => name);
  return names.includes(destinationKind) ? destinationKind : (names[0] ?? CONFLUENCE);
}

/** Where a push goes unless it says otherwise. Empty if nothing is chosen yet. */
export function chosenAddress(preferences: Preferences): string {
  const kind = chosenKind(preferences);
  return kind === CONFLUENCE ? preferences.confluencePage : (preferences.addresses[kind] ?? '');
}
