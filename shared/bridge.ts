// The bridge's answers about itself and its library, and the link that connects to it.
import * as z from 'zod/mini';

export const DEFAULT_BRIDGE_PORT = 7420;

export const StoredImage = z.object({
  filename: z.string(),
  version: z.number(),
  /** Always answers with the latest version. */
  url: z.string(),
});
export type StoredImage = z.infer<typeof StoredImage>;

export const UploadResult = z.object({ images: z.array(StoredImage), gallery: z.string() });
export type UploadResult = z.infer<typeof UploadResult>;

export const BridgeStatus = z.object({
  version: z.string(),
  confluence: z.discriminatedUnion('state', [
    z.object({ state: z.literal('none') }),
    z.object({
      state: z.literal('connected'),
      url: z.string(),
      user: z.string(),
      edition: z.enum(['cloud', 'datacenter']),
    }),
    z.object({
      state: z.literal('failing'),
      url: z.string(),
      detail: z.string(),
      /** The login is not sent again until a person asks. */
      isRefused: z.optional(z.boolean()),
    }),
  ]),
});
export type BridgeStatus = z.infer<typeof BridgeStatus>;

export interface BridgeConnection {
  url: string;
  key: string;
}

/** One link that both signs in to the bridge's pages and connects the extension. */
export function connectionLink({ url, key }: BridgeConnection): string {
  // A fragment is never sent to a server, so the key stays out of logs.
  return `${url}/sign-in#${new URLSearchParams({ key })}`;
}

export function parseConnectionLink(link: string): BridgeConnection | undefined {
  const [, url, fragment] = link.trim().match(/^(https?:\/\/\S+)\/sign-in#(\S+)$/) ?? [];
  const key = new URLSearchParams(fragment).get('key');
  return url && key ? { url, key } : undefined;
}
