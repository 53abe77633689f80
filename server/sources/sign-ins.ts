// The headers and cookies that the bridge stores for sites that need a login.
import { z } from 'zod';
import type { Values } from '../store/values.ts';

const STORED = 'sources';

export const Origin = z.url({ protocol: /^https?$/ }).transform((url) => new URL(url).origin);
const HeaderValue = z.string().regex(/^[ -~]*$/, 'must be ASCII, on one line');

export const SignInRequest = z.object({
  origin: Origin,
  headers: z.record(z.string().regex(/^[\w-]+$/), HeaderValue).default({}),
  cookies: z
    .union([HeaderValue, z.record(z.string(), HeaderValue)])
    .optional()
    .describe('As in a Cookie header, or by name'),
});

type Headers = Record<string, string>;
export type HeadersByOrigin = Record<string, Headers | undefined>;

/** How the bridge signs in to source sites. Values go in, and come out only to that site. */
export interface SignIns {
  set(request: z.infer<typeof SignInRequest>): Promise<void>;
  remove(origin: string): Promise<void>;
  /** The names of the headers, never their values. */
  list(): Promise<{ origin: string; headers: string[] }[]>;
  headersByOrigin(): Promise<HeadersByOrigin>;
}

export function createSignIns(values: Values): SignIns {
  const all = async (): Promise<Record<string, Headers>> =>
    (await values.read<Record<string, Headers>>(STORED)) ?? {};
  return {
    headersByOrigin: all,
    list: async () =>
      Object.entries(await all()).map(([origin, headers]) => ({
        origin,
        headers: Object.keys(headers),
      })),
    remove: async (origin) => values.write(STORED, { ...(await all()), [origin]: undefined }),

    async set({ origin, headers, cookies }) {
      const cookie =
        typeof cookies === 'object'
          ? Object.entries(cookies)
              .map((pair) => pair.join('='))
              .join('; ')
          : cookies;
      const lowerCased = Object.entries({ ...headers, ...(cookie && { cookie }) }).map(
        ([name, value]) => [name.toLowerCase(), value],
      );
      await values.write(STORED, { ...(await all()), [origin]: Object.fromEntries(lowerCased) });
    },
  };
}
