import { z } from 'zod';
import { Failure } from '../../shared/errors.ts';
import { refusedWith, tokenRejected } from './refusal.ts';
import {
  type ConfluenceOptions,
  type Credentials,
  createTransport,
  type Edition,
  type Transport,
} from './transport.ts';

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
}

/** Works out the edition and the kind of token. No way of signing in is tried twice. */
export async function discover(
  given: Credentials,
  options: ConfluenceOptions,
): Promise<Discovered> {
  const { origin, hostname, pathname } = new URL(given.url);
  const siteUrl =
    CLOUD_HOST.test(hostname) || /^\/wiki(\/|$)/.test(pathname) ? `${origin}/wiki` : given.url;

  async function signIn(credentials: Credentials): Promise<Discovered> {
    const http = createTransport(credentials, options);
    const user = await currentUser(http);
    const edition =
      options.edition === 'auto' ? (user.accountId ? 'cloud' : 'datacenter') : options.edition;
    return { http, edition, siteUrl, userName: user.displayName ?? 'an unnamed user' };
  }

  /** A scoped Cloud token works only at Atlassian's gateway, and a personal token only alone. */
  async function otherWay(): Promise<Credentials> {
    const gateway = options.gatewayUrl ?? (CLOUD_HOST.test(hostname) ? CLOUD_GATEWAY : undefined);
    if (!gateway) return { url: siteUrl, token: given.token };
    const { cloudId } = await createTransport({ url: origin }, options).get(
      '/_edge/tenant_info',
      Tenant,
    );
    return { ...given, url: `${gateway}/ex/confluence/${cloudId}/wiki` };
  }

  try {
    return await signIn({ ...given, url: siteUrl });
  } catch (cause) {
    if (!given.user || !(cause instanceof Failure) || cause.code !== 'CONFLUENCE_TOKEN_REJECTED')
      throw cause;
    return signIn(await otherWay());
  }
}

export async function currentUser(http: Transport): Promise<z.infer<typeof User>> {
  const user = await http.get('/rest/api/user/current', User).catch((cause) => {
    if (refusedWith(cause, 403)) throw tokenRejected('(403)');
    if (!refusedWith(cause, 404)) throw cause;
    throw new Failure(
      'CONFLUENCE_REFUSED',
      `There is no Confluence API at ${http.base}. The address needs /wiki or the context path.`,
    );
  });
  if (user.type === 'known') return user;
  throw tokenRejected('and treats it as anonymous');
}
