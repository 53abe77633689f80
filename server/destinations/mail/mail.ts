import { Failure } from '../../../shared/errors.ts';
import type { PageSummary } from '../../../shared/publishing.ts';
import type { Jobs } from '../../jobs/jobs.ts';
import type { MailSettings, Settings } from '../../settings.ts';
import type { Destination } from '../destination.ts';
import {
  BY_RECIPIENTS,
  MAILTO,
  type MailOrder,
  orderText,
  parseMailOrder,
  recipientsText,
} from './address.ts';
import { type Mailing, sendParcel } from './send-parcel.ts';
import { greetServer } from './smtp.ts';

const HOW_TO_SET_UP = "Set SMTP_URL and SMTP_FROM in the bridge's environment.";

export interface MailNeeds extends Pick<Mailing, 'database' | 'toPdf'> {
  settings: Settings;
  jobs: Jobs;
}

/** Pictures go inline in one mail, to the allowed domains only. */
export function createMail({ settings: { mail }, database, jobs, toPdf }: MailNeeds): Destination {
  function open(to: string): { smtp: MailSettings; order: MailOrder } {
    if (!mail)
      throw new Failure('DESTINATION_NOT_SET_UP', `The bridge sends no mail. ${HOW_TO_SET_UP}`);
    const order = parseMailOrder(to);
    const outsider = order.recipients.find(
      (recipient) => !mail.domains.some((domain) => recipient.endsWith(`@${domain}`)),
    );
    if (!outsider) return { smtp: mail, order };
    throw new Failure(
      'FORBIDDEN',
      `Mail may go only to ${mail.domains.join(', ')}, so not to ${outsider}. CHARTFERRY_MAIL_DOMAINS lists the domains.`,
    );
  }

  return {
    name: 'mail',
    label: 'E-mail',
    example: `mailto:team@${mail?.domains[0] ?? 'example.com'}`,
    claims: (to) => MAILTO.test(to),
    ignoredFields: ['position', 'heading', 'saveAnyway'],
    transient: ['DESTINATION_UNAVAILABLE'],
    gathering: BY_RECIPIENTS,
    check: (to) => void open(to),

    status: async () => ({
      isReady: Boolean(mail),
      detail: mail
        ? `From ${mail.from}, to addresses at ${mail.domains.join(', ')}`
        : HOW_TO_SET_UP,
    }),

    async lookUp(to) {
      const { smtp, order } = open(to);
      await greetServer(smtp.url);
      return placeOf(order);
    },

    async deliver(parcel) {
      const { smtp, order } = open(parcel.to);
      const sent = await jobs.exclusively(recipientsText(order), () =>
        sendParcel({ ...parcel, smtp, order, database, toPdf }),
      );
      return { page: placeOf(order), ...sent };
    },
  };
}

function placeOf(order: MailOrder): PageSummary {
  return { id: orderText(order), title: order.recipients.join(', '), url: recipientsText(order) };
}
