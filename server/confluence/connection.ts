import type { BridgeStatus } from '../../shared/bridge.ts';
import { Failure, messageOf } from '../../shared/errors.ts';
import type { Settings } from '../settings.ts';
import type { Values } from '../store/values.ts';
import { type Confluence, createClient } from './client.ts';
import { discover } from './discover.ts';
import type { Credentials } from './transport.ts';

const STORED = 'confluence';

/** The one Confluence that this bridge publishes to. */
export interface Connection {
  /** Set by the environment, which the web page cannot overrule. */
  isFixed: boolean;
  /** Throws at once if there is none, without asking Confluence anything. */
  assertSetUp(): Promise<void>;
  site(): Promise<Confluence>;
  /** Tests the connection afresh. */
  status(): Promise<BridgeStatus['confluence']>;
  /** Tests the credentials, and keeps them only if they work. Null disconnects. */
  change(credentials: Credentials | null): Promise<void>;
}

export function createConnection(
  { confluence: fixed, confluenceOptions: options }: Settings,
  values: Values,
): Connection {
  let cached: { signature: string; site: Promise<Confluence> } | undefined;
  const credentials = async (): Promise<Credentials | undefined> =>
    fixed ?? (await values.read<Credentials>(STORED));
  const connect = async (given: Credentials): Promise<Confluence> =>
    createClient(await discover(given, options));

  async function required(): Promise<Credentials> {
    const given = await credentials();
    if (given) return given;
    throw new Failure(
      'CONFLUENCE_NOT_SET_UP',
      "The bridge has no Confluence set up. Connect one on the bridge's Confluence page.",
    );
  }

  return {
    isFixed: Boolean(fixed),
    assertSetUp: async () => void (await required()),

    async site() {
      const given = await required();
      const signature = JSON.stringify(given);
      if (cached?.signature !== signature) cached = { signature, site: connect(given) };
      return cached.site.catch((cause) => {
        cached = undefined;
        throw cause;
      });
    },

    async status() {
      const given = await credentials();
      if (!given) return { state: 'none' };
      return connect(given).then(
        ({ userName, edition }) => ({
          state: 'connected',
          url: given.url,
          user: userName,
          edition,
        }),
        (cause) => ({ state: 'failing', url: given.url, detail: messageOf(cause) }),
      );
    },

    async change(given) {
      if (fixed)
        throw new Failure(
          'FORBIDDEN',
          'The connection is set by CONFLUENCE_URL in the environment. Change it there.',
        );
      if (given) await connect(given);
      await values.write(STORED, given);
    },
  };
}
