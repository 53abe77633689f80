import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mailAddress, parseMail } from '../../shared/mailto.ts';
import { runBridge } from '../support/bridge.ts';
import { runMail, smtpError } from '../support/mail.ts';
import { readPdf } from '../support/pdf.ts';
import { solidPng } from '../support/pixels.ts';
import { scratchFolder } from '../support/scratch.ts';

const [RED, BLUE] = [solidPng([255, 0, 0]), solidPng([0, 0, 255])];
const TEAM = 'mailto:ops@example.com,sales@example.com';

async function setUp(environment = {}) {
  const mail = await runMail();
  const bridge = await runBridge({ ...mail.environment, ...environment });
  const push = (bytes, to = TEAM, fields = {}) =>
    bridge.publish(to, { 'sales.png': bytes }, fields);
  return { mail, bridge, push };
}

test('pictures go inline with a PDF of them, and text stays text', async () => {
  const { mail, bridge } = await setUp();
  const to = `${TEAM}?pdf=true&subject=${encodeURIComponent('Woche 51 & Größe')}`;
  const files = { 'Sales <b>.png': RED, 'Costs.png': BLUE };
  const answer = await bridge.publish(to, files, { caption: '<script>1</script>' });
  expect(answer).toMatchObject({ summary: 'Mailed to ops@example.com, sales@example.com.' });

  const [{ subject, html, text, recipients, pictures, attachments }] = mail.messages;
  expect([subject, recipients]).toEqual([
    'Woche 51 & Größe',
    ['ops@example.com', 'sales@example.com'],
  ]);
  expect(pictures).toEqual({ 'Sales-b.png': RED, 'Costs.png': BLUE });
  for (const { cid } of attachments.slice(0, 2)) expect(html).toContain(`src="cid:${cid}"`);
  expect(html).not.toMatch(/<script|<b>/);
  expect(text).toContain('Sales <b>');

  const path = join(scratchFolder(), 'mail.pdf');
  writeFileSync(
    path,
    attachments.find(({ contentType }) => contentType === 'application/pdf').content,
  );
  const { textOf } = readPdf(path);
  expect([textOf(1).trim(), textOf(2).trim()]).toEqual(['Sales <b>', 'Costs']);
});

test('a mail is sent when something changed, or always if asked, and never by a dry run', async () => {
  const { mail, push } = await setUp();
  expect((await push(RED, TEAM, { dryRun: true })).summary).toContain('will go to');
  await push(RED);
  expect(
    (await push(RED, 'mailto:Sales@Example.com; "Ops, North" <ops@example.com>')).summary,
  ).toContain('Nothing has changed');
  expect(mail.messages).toHaveLength(1);
  await push(BLUE);
  await push(BLUE, `${TEAM}?send=always`);
  expect(mail.messages.map(({ pictures }) => pictures['sales.png'])).toEqual([RED, BLUE, BLUE]);
});

test('one who is put off gets it later, and nobody gets it twice, by a retry by hand neither', async () => {
  const { mail, bridge, push } = await setUp();
  let delays = 2;
  mail.onRecipient = (address) => {
    if (address.startsWith('gone')) return smtpError(550, 'No such user');
    if (address.startsWith('sales') && delays-- > 0) return smtpError(451, 'Greylisted');
  };
  const { warnings } = await push(RED, `${TEAM},gone@example.com?send=always`);
  expect(warnings).toEqual([expect.stringMatching(/gone@example.com.*No such user/)]);
  const [{ id }] = (await bridge.api('GET /api/publishes')).publishes;
  await bridge.api(`POST /api/publishes/${id}/retry`);
  await expect.poll(async () => (await bridge.api(`GET /api/publishes/${id}`)).state).toBe('done');
  expect(mail.messages.map(({ recipients }) => recipients)).toEqual([
    ['ops@example.com'],
    ['sales@example.com'],
  ]);
});

test("a mail doubles only when the server's answer to it is lost, and keeps its Message-ID", async () => {
  const { mail, push } = await setUp();
  const fates = ['drop', smtpError(452, 'Full'), 'lose'];
  mail.onMessage = () => fates.shift();
  expect((await push(RED)).status).toBe(200);
  const [first, second, ...more] = mail.messages;
  expect([second.messageId, more]).toEqual([first.messageId, []]);
});

test('a refused mail or login fails at once, and is still news afterwards', async () => {
  const { mail, push } = await setUp();
  mail.onMessage = () => smtpError(552, 'Too large');
  expect(await push(RED)).toMatchObject({
    status: 502,
    detail: expect.stringContaining('Too large'),
  });
  mail.onMessage = () => {};
  await push(RED);
  expect(mail.messages).toHaveLength(1);

  const other = await setUp({ SMTP_URL: mail.environment.SMTP_URL.replace('p%40ss', 'wrong') });
  expect((await other.push(RED)).detail).toMatch(/Bad login.*SMTP_URL/);
  expect((await other.bridge.api(`GET /api/destinations/check?to=${TEAM}`)).status).toBe(502);
});

test("mail goes only to the listed domains, by default the sender's", async () => {
  const { mail, push } = await setUp();
  for (const [to, error] of [
    ['ops@example.com,x@example.org', 'FORBIDDEN'],
    ['x@notexample.com', 'FORBIDDEN'],
    ['x@example.com.example.org', 'FORBIDDEN'],
    ['x%25example.org@example.com', 'BAD_DESTINATION'],
    ['x@example.org@example.com', 'BAD_DESTINATION'],
    ['ops@example.com?bcc=x@example.org', 'BAD_DESTINATION'],
    ['ops@example.com?subject=a%0D%0ABcc:x@example.org', 'BAD_DESTINATION'],
    ['', 'BAD_DESTINATION'],
  ])
    expect((await push(RED, `mailto:${to}`)).error, to).toBe(error);
  expect(mail.messages).toEqual([]);

  const listed = await setUp({ CHARTFERRY_MAIL_DOMAINS: 'Example.org, @example.net' });
  expect((await listed.push(RED, 'mailto:x@example.org,y@example.net')).status).toBe(200);
  expect((await listed.push(RED)).status).toBe(403);
});

test('a mail reads back from its address', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a@,;?&=%2F+ #é漢') });
  const mail = fc.record({
    recipients: text,
    subject: text,
    withPdf: fc.boolean(),
    isSentAlways: fc.boolean(),
  });
  fc.assert(fc.property(mail, (each) => void expect(parseMail(mailAddress(each))).toEqual(each)));
});
