// Takes the place of `charsets.ts` in a browser, which has its own tables.

export function isCharset(name: string): boolean {
  try {
    return Boolean(new TextDecoder(name));
  } catch {
    return false;
  }
}

export const decodeAs = (bytes: Uint8Array, charset: string): string =>
  new TextDecoder(charset).decode(bytes);
