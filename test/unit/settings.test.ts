import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseSettings, readEnvFile } from '../../server/settings.ts';
import { scratchFolder } from '../support/scratch.ts';

test('the bridge listens on loopback unless told otherwise', () => {
  expect(parseSettings({ CHARTFERRY_HOST: '' })).toMatchObject({ host: '127.0.0.1', port: 7420 });
});

test.each([
  [{ CHARTFERRY_PORT: 'eighty' }, 'CHARTFERRY_PORT must be a port number'],
  [{ CONFLUENCE_URL: 'wiki.example.com', CONFLUENCE_TOKEN: 't' }, 'CONFLUENCE_URL must be an http'],
  [{ CONFLUENCE_URL: 'https://wiki.example.com' }, 'CONFLUENCE_TOKEN must be set together'],
  [{ SMTP_URL: 'smtp://127.0.0.1' }, 'SMTP_FROM must be set together'],
  [{ SMTP_URL: 'mail.example.com:25', SMTP_FROM: 'a@example.com' }, 'SMTP_URL must be an smtp'],
  [{ SMTP_URL: 'smtp://127.0.0.1', SMTP_FROM: 'Charts' }, 'SMTP_FROM must be an address'],
  [{ CHARTFERRY_MAIL_DOMAINS: '*' }, 'CHARTFERRY_MAIL_DOMAINS must list domains'],
  [{ CONFLUENCE_EDITION: 'server' }, 'CONFLUENCE_EDITION must be auto, cloud or datacenter'],
])('%j is refused by name', (environment, message) => {
  expect(() => parseSettings(environment)).toThrow(message);
});

const TEXT = '\ufeffCHARTFERRY_PORT=8000\r\n# note\r\nCONFLUENCE_USER="zoë"\r\n';

test.each([
  ['UTF-8 with a mark', Buffer.from(TEXT)],
  ['UTF-16', Buffer.from(TEXT, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(TEXT, 'utf16le').swap16()],
])('a .env file saved as %s is read', (_, bytes) => {
  const path = join(scratchFolder(), '.env');
  writeFileSync(path, bytes);
  expect(readEnvFile(path)).toEqual({ CHARTFERRY_PORT: '8000', CONFLUENCE_USER: 'zoë' });
});

test.each([
  [{ CHARTFERRY_SECRET: 'a long secret f\ufffdr tests' }, 'CHARTFERRY_SECRET has lost a letter'],
  [{ CHARTFERRY_DATABASE_URL: 'postgres://app:p/w#d@127.0.0.1/db' }, 'percent-encoded'],
  ...['12/ab', '12?a=b', '1/a=b', 'a#b', '100%'].map((password) => [
    { COUCHDB_URL: `http://app:${password}@127.0.0.1:5984` },
    'percent-encoded',
  ]),
])('%j is refused, as it would be misread', (environment, reason) => {
  expect(() => parseSettings(environment)).toThrow(reason);
});
