import { Failure } from '../../../shared/errors.ts';
import { mailboxesOf, parseMail, recipientsOf } from '../../../shared/mailto.ts';
import type { PublishResult } from '../../../shared/publishing.ts';
import type { Arrival } from '../../library/arrivals.ts';
import type { MailSettings } from '../../settings.ts';
import type { Database } from '../../store/schema.ts';
import type { Parcel } from '../destination.ts';
import { filesOf } from '../files.ts';
import { type Entry, entryOf, type Outcome } from '../ledger.ts';
import { recipientsReached, recordDeliveries } from './deliveries.ts';
import { composeMessage, headingOf, isInline } from './message.tsx';
import { type Receipt, sendMail } from './smtp.ts';

export interface Mailing extends Parcel {
  smtp: MailSettings;
  database: Database;
  toPdf(pages: { title: string; bytes: Uint8Array }[]): Promise<Uint8Array>;
}

/** A picture, held against what these recipients last got under its name. */
interface Item extends Entry {
  picture: Arrival;
  outcome: Outcome;
}

/** Mails the pictures if any is news, to those whom no earlier attempt has reached. */
export async function sendParcel(mailing: Mailing): Promise<Omit<PublishResult, 'page'>> {
  const { database, to, publishId } = mailing;
  const items = await Promise.all(mailing.pictures.map((picture) => itemOf(mailing, picture)));
  const current = items.filter(({ isSuperseded }) => !isSuperseded);
  const reached = publishId ? await recipientsReached(database, publishId) : [];
  const waiting = mailboxesOf(to).filter((recipient) => !reached.includes(recipient));
  const isDue = (item: Item): boolean =>
    parseMail(to).isSentAlways || reached.length > 0 || item.outcome !== 'unchanged';

  const resultOf = (summary: string, warnings: string[] = []): Omit<PublishResult, 'page'> => ({
    images: items.map(({ picture, outcome }) => ({ filename: picture.name, attachment: outcome })),
    warnings: [...items.flatMap(warningsOf), ...warnings],
    summary,
  });
  const keep = async (id: string): Promise<void> => {
    for (const { write, outcome } of current) await write(id, outcome);
  };

  if (!current.some(isDue)) {
    if (publishId) await keep(publishId);
    return resultOf('Nothing has changed since the last mail, so none is sent.');
  }
  if (!publishId) return resultOf(`A mail will go to ${waiting.join(', ')}.`);

  const pictures = current.map(({ picture }) => ({
    ...picture,
    title: picture.extras?.title ?? picture.title,
  }));
  const { accepted, refusals } = await post(mailing, pictures, waiting);
  if (accepted.length > 0) await recordDeliveries(database, publishId, accepted);
  const served = [...reached, ...accepted].sort();
  if (served.length > 0) await keep(publishId);

  const reasons = refusals.map(({ message }) => message);
  const passing = refusals.find(({ code }) => code === 'DESTINATION_UNAVAILABLE');
  if (passing) throw passing;
  if (served.length === 0) throw new Failure('DESTINATION_REFUSED', reasons.join(' '));
  return resultOf(`Mailed to ${served.join(', ')}.`, reasons);
}

async function itemOf({ database, to, publishId }: Mailing, picture: Arrival): Promise<Item> {
  const entry = await entryOf(database, recipientsOf(to), filesOf(picture)[0]);
  const { last, isSame, isSuperseded } = entry;
  const outcomeOf = (): Outcome => {
    if (!last) return 'created';
    if (last.publish_id === publishId) return last.outcome;
    return isSame || isSuperseded ? 'unchanged' : 'updated';
  };
  return { ...entry, picture, outcome: outcomeOf() };
}

async function post(mailing: Mailing, pictures: Arrival[], waiting: string[]): Promise<Receipt> {
  if (waiting.length === 0) return { accepted: [], refusals: [] };
  const { to, smtp, options, publishId, toPdf } = mailing;
  const { subject, withPdf } = parseMail(to);
  const pdf = withPdf
    ? await toPdf(pictures.map((picture) => ({ title: headingOf(picture), bytes: picture.bytes })))
    : undefined;
  return sendMail(smtp.url, {
    ...composeMessage({ ...options, subject: subject.trim() || undefined, pictures, pdf }),
    from: smtp.from,
    to: mailboxesOf(to),
    envelope: { from: smtp.from, to: waiting },
    // The same in every attempt, so that a mailbox can tell a second copy.
    messageId: `<${publishId}@${smtp.ownDomain}>`,
  });
}

function warningsOf({ picture, isSuperseded }: Item): string[] {
  if (isSuperseded) return [`A newer ${picture.name} has been mailed, so this one is left out.`];
  return isInline(picture)
    ? []
    : [`${picture.name} is only attached, as mail programs do not show its format.`];
}
