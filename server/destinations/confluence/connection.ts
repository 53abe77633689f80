import type { BridgeStatus } from '../../../shared/bridge.ts';
import { Failure, messageOf } from '../../../shared/errors.ts';
import type { Credentials, Settings } from '../../settings.ts';
import type { Database } from '../../store/schema.ts';
import type { Values } from '../../store/values.ts';
import { type Confluence, createClient } from './site/client.ts';
import { discover } from './site/discover.ts';
import { isRejection, type Login, openLogin } from './site/logins.ts';

const STORED = 'confluence';

/** The one Confluence that this bridge publishes to. */
export interface Connection {
  /** Set by the environment, which the web page cannot overrule. */
  isFixed: boolean;
  url(): Promise<string | undefined>;
  /** Throws at once if there is none, without asking Confluence anything. */
  assertSetUp(): Promise<void>;
  site(): Promise<Confluence>;
  /** Tests the connection afresh, but sends no login that has been refused. */
  status(): Promise<BridgeStatus['confluence']>;
  /** For when a person asks: tests it, even if the login has been refused. */
  tryAgain(): Promise<Confluence>;
  /** Tests the credentials, and keeps them only if they work. Null disconnects. */
  change(credentials: Credentials | null): Promise<void>;
}

interface Session {
  site(): Promise<Confluence>;
  /** The same, once Confluence has said that it still knows us. */
  tested(): Promise<Confluence>;
  login: Login;
}

export function createConnection(
  { confluence: fixed, confluenceOptions: options, secret }: Settings,
  database: Database,
  values: Values,
): Connection {
  let latest: { signature: string; session: Session } | undefined;
  const credentials = async (): Promise<Credentials | undefined> =>
    fixed ?? (await values.read<Credentials>(STORED));

  function sessionFor(given: Credentials): Session {
    const signature = JSON.stringify(given);
    if (latest?.signature === signature) return latest.session;
    const login = openLogin(database, given, secret);
    let isKnown = false;
    const site = keptOnSuccess(async () => {
      const discovered = await discover(given, options, login);
      isKnown = true;
      return createClient(discovered);
    });
    async function tested(): Promise<Confluence> {
      if (isKnown) await (await site()).assertSignedIn();
      return site();
    }
    latest = { signature, session: { login, site, tested } };
    return latest.session;
  }

  async function required(): Promise<Credentials> {
    const given = await credentials();
    if (given) return given;
    throw new Failure(
      'CONFLUENCE_NOT_SET_UP',
      "The bridge has no Confluence set up. Connect one on the bridge's Confluence page.",
    );
  }

  async function tryAgain(given: Credentials): Promise<Confluence> {
    const { login, tested } = sessionFor(given);
    await login.forgive();
    return tested();
  }

  return {
    isFixed: Boolean(fixed),
    url: async () => (await credentials())?.url,
    assertSetUp: async () => void (await required()),
    site: async () => sessionFor(await required()).site(),
    tryAgain: async () => tryAgain(await required()),

    async status() {
      const given = await credentials();
      if (!given) return { state: 'none' };
      const { url } = given;
      return sessionFor(given)
        .tested()
        .then(
          ({ userName, edition }) => ({ state: 'connected', url, user: userName, edition }),
          (cause) => ({
            state: 'failing',
            url,
            detail: messageOf(cause),
            isRefused: isRejection(cause),
          }),
        );
    },

    async change(given) {
      if (fixed)
        throw new Failure(
          'FORBIDDEN',
          'The connection is set by CONFLUENCE_URL in the environment. Change it there.',
        );
      if (given) await tryAgain(given);
      await values.write(STORED, given);
    },
  };
}

/** Callers share one try. After a failure, the next caller starts another. */
function keptOnSuccess<Result>(make: () => Promise<Result>): () => Promise<Result> {
  let making: Promise<Result> | undefined;
  return () => {
    making ??= make().catch((cause) => {
      making = undefined;
      throw cause;
    });
    return making;
  };
}
