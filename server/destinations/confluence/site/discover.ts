import { z } from 'zod';
import { Failure } from '../../../../shared/errors.ts';
import { createQueue, type Queue } from '../../../../shared/waiting.ts';
import type { ConfluenceOptions, Credentials } from '../../../settings.ts';
import { isRejection, type Login, type Way } from './logins.ts';
import { refusedWith, tokenRejected } from './refusal.ts';
import { createTransport, type Edition, type Transport } from './transport.ts';

const CLOUD_HOST = /\.atlassian\.net$/;
const CLOUD_GATEWAY = 'https://api.atlassian.com';

const User = z.object({
  type: z.string(),
  displayName: z.string().nullish(),
  accountId: z.string().nullish(),
});
const Tenant = z.object({ cloudId: z.string().regex(/^[\w-]+$/) });

export interface Discovered {
  http: Transport;
  edition: Edition;
  userName: string;
  /** Where people reach it, which for a scoped token is not where we do. */
  siteUrl: string;
  /** Throws unless Confluence still knows who we are. */
  assertSignedIn(): Promise<void>;
}

/** Works out the edition and the kind of token. No way of signing in is tried twice. */
export async function discover(
  given: Credentials,
  options: ConfluenceOptions,
  login: Login,
): Promise<Discovered> {
  const { origin, hostname, pathname } = new URL(given.url);
  const siteUrl =
    CLOUD_HOST.test(hostname) || /^\/wiki(\/|$)/.test(pathname) ? `${origin}/wiki` : given.url;
  const gateway = options.gatewayUrl ?? (CLOUD_HOST.test(hostname) ? CLOUD_GATEWAY : undefined);

  async function credentialsFor(way: Way): Promise<Credentials> {
    if (way === 'basic') return { ...given, url: siteUrl };
    if (way === 'bearer') return { url: siteUrl, token: given.token };
    const site = createTransport({ url: origin }, options);
    const { cloudId } = await site.get('/_edge/tenant_info', Tenant);
    return { ...given, url: `${gateway}/ex/confluence/${cloudId}/wiki` };
  }

  async function signIn(way: Way): Promise<Discovered> {
    const { http, user } = await login.unlessRefused(way, async () => {
      const http = createTransport(await credentialsFor(way), options);
      return { http, user: await currentUser(http) };
    });
    await login.accept(way);
    const edition =
      options.edition === 'auto' ? (user.accountId ? 'cloud' : 'datacenter') : options.edition;
    // A password that has been changed must fail once, not once for each request under way.
    const inTurn: Queue =
      way === 'basic' && edition === 'datacenter' ? createQueue() : (send) => send();
    const guarded: Queue = (send) => inTurn(() => login.unlessRefused(way, send));
    return {
      edition,
      siteUrl,
      userName: user.displayName ?? 'an unnamed user',
      assertSignedIn: async () => void (await guarded(() => currentUser(http))),
      http: {
        base: http.base,
        get: (...args) => guarded(() => http.get(...args)),
        put: (...args) => guarded(() => http.put(...args)),
        post: (...args) => guarded(() => http.post(...args)),
        download: (path) => guarded(() => http.download(path)),
      },
    };
  }

  return login.alone(async () => {
    const [ways, accepted] = [waysFor(given, Boolean(gateway)), await login.accepted()];
    const [first, second] = accepted && ways.includes(accepted) ? ([accepted] as const) : ways;
    return signIn(first).catch(async (cause) => {
      if (!second || !isRejection(cause)) throw cause;
      // The first way is the likelier one, so its reason says more.
      return signIn(second).catch((other) => Promise.reject(isRejection(other) ? cause : other));
    });
  });
}

/** A scoped Cloud token works only at Atlassian's gateway, and a personal token only alone. */
function waysFor({ user, token = '' }: Credentials, hasGateway: boolean): [Way, Way?] {
  if (!user) return ['bearer'];
  if (hasGateway) return ['basic', 'gateway'];
  const looksPersonal = /^\d{12}:/.test(Buffer.from(token, 'base64').toString('latin1'));
  return looksPersonal ? ['bearer', 'basic'] : ['basic', 'bearer'];
}

async function currentUser(http: Transport): Promise<z.infer<typeof User>> {
  const user = await http.get('/rest/api/user/current', User).catch((cause) => {
    if (refusedWith(cause, 403) && !isRejection(cause)) throw tokenRejected('(403)');
    if (!refusedWith(cause, 404)) throw cause;
    throw new Failure(
      'CONFLUENCE_REFUSED',
      `There is no Confluence API at ${http.base}. The address needs /wiki or the context path.`,
    );
  });
  if (user.type === 'known') return user;
  throw tokenRejected('and treats it as anonymous');
}
