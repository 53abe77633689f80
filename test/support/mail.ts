import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { onTestFinished } from 'vitest';

export const smtpError = (responseCode, message) =>
  Object.assign(new Error(message), { responseCode });

/** A real SMTP server with STARTTLS and a login. It takes mail for `example.com`. */
export async function startMail() {
  const mail = {
    /** As mailparser reads them, with `recipients` from the envelope and `pictures` by file name. */
    messages: [],
    /** May return an `smtpError`. */
    onRecipient: (_address) => undefined,
    /** May return an `smtpError`, `drop` to hang up, or `lose` to hang up having taken the mail. */
    onMessage: (_message) => undefined,
  };
  const server = new SMTPServer({
    logger: false,
    disableReverseLookup: true,
    closeTimeout: 50,
    onAuth: ({ username, password }, _, done) =>
      password === 'p@ss' ? done(null, { user: username }) : done(smtpError(535, 'Bad login')),
    onRcptTo: ({ address }, _, done) => done(mail.onRecipient(address)),

    async onData(stream, session, done) {
      const parsed = await simpleParser(stream, { keepCidLinks: true }).catch(done);
      // The sender was killed halfway.
      if (!parsed) return;
      const inline = parsed.attachments.filter(({ related }) => related);
      const message = {
        ...parsed,
        recipients: session.envelope.rcptTo.map(({ address }) => address),
        pictures: Object.fromEntries(inline.map(({ filename, content }) => [filename, content])),
      };
      const fate = await mail.onMessage(message);
      if (!fate || fate === 'lose') mail.messages.push(message);
      if (typeof fate !== 'string') return done(fate);
      [...server.connections].find(({ id }) => id === session.id)?.close();
    },
  }).on('error', () => {});
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));

  return Object.assign(mail, {
    environment: {
      SMTP_URL: `smtp://ferry:p%40ss@127.0.0.1:${server.server.address().port}`,
      SMTP_FROM: 'Chartferry <charts@example.com>',
    },
    close: () => new Promise((closed) => server.close(closed)),
  });
}

/** For the length of one test. */
export async function runMail() {
  const mail = await startMail();
  onTestFinished(mail.close);
  return mail;
}
