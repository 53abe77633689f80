import type { Command } from 'commander';
import { connectionLink } from '../../shared/bridge.ts';
import { startBridge } from '../bridge.ts';
import { loadSettings, type Settings } from '../settings.ts';
import { onShutdown, reportingCommand } from './output.ts';

const HELP = `
Settings come from the environment or a .env file:
  CHARTFERRY_HOST, CHARTFERRY_PORT  where to listen (127.0.0.1, 7420)
  CHARTFERRY_PUBLIC_URL             the address people use, if it is another
  CHARTFERRY_DATA_DIR               where the library is kept
  CHARTFERRY_API_KEY                the admin key (made at first start)
  CHARTFERRY_SECRET                 encrypts stored tokens and headers
  CONFLUENCE_URL                    with /wiki or the context path
  CONFLUENCE_USER, CONFLUENCE_TOKEN user and token is Basic, a token alone is Bearer
  CONFLUENCE_EDITION                auto, cloud or datacenter
  COUCHDB_URL                       with its user and password
  SMTP_URL, SMTP_FROM               the mail server, and the sender
  CHARTFERRY_REFRESH_ORIGINS        the sites that the bridge may open or fetch from
  CHARTFERRY_MODEL_URL              with CHARTFERRY_MODEL, a language model for prompts
  CHARTFERRY_DATABASE_URL           PostgreSQL, for several bridges
The manual's page on running a bridge has them all.`;

export function addServe(program: Command): void {
  reportingCommand(
    program
      .command('serve')
      .description(
        'run the bridge: a chart library that publishes to Confluence, CouchDB and by mail',
      )
      .addHelpText('after', HELP),
    async () => {
      const settings = loadSettings();
      const bridge = await startBridge(settings);
      onShutdown(bridge.close);
      return {
        json: { url: bridge.url, key: bridge.newKey },
        lines: describeBridge(bridge.url, bridge.newKey, settings),
      };
    },
  );
}

export function describeBridge(
  url: string,
  key: string | undefined,
  { dataDir }: Settings,
): string[] {
  const access = key
    ? [
        `  Connection link  ${connectionLink({ url, key })}`,
        '                   Keep it. It signs you in, and connects the extension in its options.',
      ]
    : ['  Lost your key?   chartferry keys create me --scopes admin'];
  return [
    `The Chartferry bridge is at ${url}`,
    ...access,
    `  Settings         ${url}/settings`,
    `  Sample charts    ${url}/sample`,
    `  Data folder      ${dataDir}`,
  ];
}
