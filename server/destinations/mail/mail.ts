import { Failure } from '../../../shared/errors.ts';
import { isMail, joinMails, mailboxesOf, parseMail, recipientsOf } from '../../../shared/mailto.ts';
import type { PageSummary } from '../../../shared/publishing.ts';
import type { Jobs } from '../../jobs/jobs.ts';
import type { MailSettings, Settings } from '../../settings.ts';
import type { Destination } from '../destination.ts';
import { checkMailAddress } from './address.ts';
import { type Mailing, sendParcel } from './send-parcel.ts';
import { greetServer } from './smtp.ts';

const HOW_TO_SET_UP = "Set SMTP_URL and SMTP_FROM in the bridge's environment.";

export interface MailNeeds extends Pick<Mailing, 'database' | 'toPdf'> {
  settings: Settings;
  jobs: Jobs;
}

/** Pictures go inline in one mail, to the allowed domains only. */
export function createMail({ settings: { mail }, database, jobs, toPdf }: MailNeeds): Destination {
  function serverFor(to: string): MailSettings {
    if (!mail)
      throw new Failure('DESTINATION_NOT_SET_UP', `The bridge sends no mail. ${HOW_TO_SET_UP}`);
    checkMailAddress(to, mail.domains);
    return mail;
  }

  return {
    name: 'mail',
    label: 'E-mail',
    example: `mailto:team@${mail?.domains[0] ?? 'example.com'}`,
    claims: isMail,
    ignoredFields: ['position', 'heading', 'saveAnyway'],
    transient: ['DESTINATION_UNAVAILABLE'],
    gathering: {
      keyOf: recipientsOf,
      join: joinMails,
      repeats: (to) => parseMail(to).isSentAlways,
    },
    check: (to) => void serverFor(to),

    status: async () => ({
      isReady: Boolean(mail),
      detail: mail
        ? `From ${mail.from}, to addresses at ${mail.domains.join(', ')}`
        : HOW_TO_SET_UP,
    }),

    async lookUp(to) {
      await greetServer(serverFor(to).url);
      return placeOf(to);
    },

    async deliver(parcel) {
      const { to } = parcel;
      const mailing = { ...parcel, smtp: serverFor(to), database, toPdf };
      return {
        page: placeOf(to),
        ...(await jobs.exclusively(recipientsOf(to), () => sendParcel(mailing))),
      };
    },
  };
}

function placeOf(to: string): PageSummary {
  return { id: joinMails([to]), title: mailboxesOf(to).join(', '), url: recipientsOf(to) };
}
