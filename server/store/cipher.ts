import { createCipheriv, createDecipheriv, randomBytes, scryptSync } from 'node:crypto';
import { LRUCache } from 'lru-cache';

const ALGORITHM = 'aes-256-gcm';
const MARK = 'v1';

export interface Cipher {
  /** `name` is bound in, so that one row cannot be passed off as another. */
  seal(name: string, text: string): string;
  /** Undefined if it was sealed with another secret, or has been changed. */
  open(name: string, sealed: string): string | undefined;
}

/** No JSON text starts this way. */
export function isSealed(stored: string): boolean {
  return stored.startsWith(`${MARK}.`);
}

export function createCipher(secret: string): Cipher {
  // A secret may be a phrase, so its key is slow to derive. Hence one salt for a process's writes.
  const keys = new LRUCache<string, Buffer>({
    max: 100,
    memoMethod: (salt) => scryptSync(secret, salt, 32),
  });
  const ownSalt = randomBytes(16).toString('base64url');

  return {
    seal(name, text) {
      const nonce = randomBytes(12);
      const cipher = createCipheriv(ALGORITHM, keys.memo(ownSalt), nonce).setAAD(Buffer.from(name));
      const body = Buffer.concat([cipher.update(text), cipher.final()]);
      const parts = [nonce, cipher.getAuthTag(), body].map((part) => part.toString('base64url'));
      return [MARK, ownSalt, ...parts].join('.');
    },

    open(name, sealed) {
      const [, salt = '', ...parts] = sealed.split('.');
      const [nonce, tag, body] = parts.map((part) => Buffer.from(part, 'base64url'));
      if (!nonce || !tag || !body) return undefined;
      try {
        const decipher = createDecipheriv(ALGORITHM, keys.memo(salt), nonce, { authTagLength: 16 });
        decipher.setAAD(Buffer.from(name)).setAuthTag(tag);
        return Buffer.concat([decipher.update(body), decipher.final()]).toString();
      } catch {
        return undefined;
      }
    },
  };
}
