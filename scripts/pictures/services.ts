// The real bridge, and the tests' stand-ins for Confluence and a mail server.
import { join } from 'node:path';
import { startBridge } from '../../server/bridge.ts';
import { parseSettings } from '../../server/settings.ts';
import { connectionLink } from '../../shared/bridge.ts';
import type { Studio } from './studio.ts';

export interface Confluence {
  environment: Record<'CONFLUENCE_URL' | 'CONFLUENCE_USER' | 'CONFLUENCE_TOKEN', string>;
  addPage(page: { title: string; body?: string }): {
    body: string;
    attachments: { versions: unknown[] }[];
  };
  close(): Promise<unknown>;
}

interface MailServer {
  environment: Record<string, string>;
  messages: { attachments: { contentType: string }[] }[];
  close(): Promise<unknown>;
}

/** By a path that the compiler does not follow, since the tests' code has no types. */
const fromTests = (path: string) => import(`../../test/support/${path}`);

export async function runConfluence(studio: Studio): Promise<Confluence> {
  const { startConfluence } = await fromTests('confluence/simulator.ts');
  const confluence: Confluence = await startConfluence('cloud');
  studio.atClose(confluence.close);
  return confluence;
}

export async function runMailServer(studio: Studio): Promise<MailServer> {
  const { startMail } = await fromTests('mail.ts');
  const mail: MailServer = await startMail();
  studio.atClose(mail.close);
  return mail;
}

/** Gives the connection link of its first start. */
export async function runBridge(
  studio: Studio,
  environment: Record<string, string> = {},
): Promise<string> {
  const {
    url,
    newKey = '',
    close,
  } = await startBridge(
    parseSettings({
      CHARTFERRY_PORT: '0',
      CHARTFERRY_DATA_DIR: join(studio.folder, 'bridge'),
      CHARTFERRY_BROWSER: process.env.CHARTFERRY_BROWSER,
      ...environment,
    }),
  );
  studio.atClose(close);
  return connectionLink({ url, key: newKey });
}

export async function connectExtension(studio: Studio, link: string): Promise<void> {
  const popup = await studio.openPopup(await studio.openSample());
  const options = await studio.openFromPopup(popup, 'Options');
  await options.page.locator('[name=link]').fill(link);
  await options.press('Connect');
  await options.sees('Connected to the bridge');
}
