import type { SendMailOptions } from 'nodemailer';
import { Failure, messageOf } from '../../../shared/errors.ts';

const LIMITS_MS = { connectionTimeout: 15_000, greetingTimeout: 30_000, socketTimeout: 120_000 };
const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])$/;

/** What Nodemailer throws, and tells of each recipient that was turned down. */
interface SmtpError extends Error {
  code?: string;
  responseCode?: number;
  recipient?: string;
  rejectedErrors?: SmtpError[];
}

/** A server may take a mail for some of its recipients, and not for others. */
export interface Receipt {
  accepted: string[];
  refusals: Failure[];
}

export async function sendMail(url: string, message: SendMailOptions): Promise<Receipt> {
  const { accepted, rejectedErrors = [] } = await (await transportTo(url))
    .sendMail(message)
    .catch((cause: SmtpError) => {
      if (cause.rejectedErrors) return { accepted: [], rejectedErrors: cause.rejectedErrors };
      throw refusalOf(cause);
    });
  return { accepted, refusals: rejectedErrors.map(refusalOf) };
}

/** Connects and signs in, and sends nothing. */
export async function greetServer(url: string): Promise<void> {
  await (await transportTo(url)).verify().catch((cause) => Promise.reject(refusalOf(cause)));
}

async function transportTo(setting: string) {
  const { createTransport } = await import('nodemailer');
  const url = new URL(setting);
  // A relay on this machine seldom has a certificate of worth. Elsewhere, no password goes in the clear.
  const safety = LOOPBACK.test(url.hostname)
    ? { 'tls.rejectUnauthorized': false }
    : { requireTLS: Boolean(url.username) };
  for (const [name, value] of Object.entries({ ...LIMITS_MS, ...safety }))
    if (!url.searchParams.has(name)) url.searchParams.set(name, String(value));
  return createTransport(url.href);
}

function refusalOf(error: SmtpError): Failure {
  const { code, responseCode = 0, recipient } = error;
  const said = messageOf(error).replace(/\s+/g, ' ').slice(0, 300);
  const what = recipient ? `the mail to ${recipient}` : 'the mail';
  const isMisconfigured = code === 'ETLS' || /certificate|wrong version number/i.test(said);
  if (responseCode < 500 && !isMisconfigured)
    return new Failure(
      'DESTINATION_UNAVAILABLE',
      `The mail server cannot take ${what} now (${said}).`,
    );
  const advice = code === 'EAUTH' || isMisconfigured ? ' Check SMTP_URL.' : '';
  return new Failure('DESTINATION_REFUSED', `The mail server refused ${what} (${said}).${advice}`);
}
