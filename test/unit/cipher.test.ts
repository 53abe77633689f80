import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createCipher, isSealed } from '../../server/store/cipher.ts';

const [cipher, other] = [createCipher('one secret, long enough'), createCipher('another secret')];

test('any value comes back, but not with another secret, under another name or changed', () => {
  fc.assert(
    fc.property(fc.json(), fc.nat(), (json, place) => {
      const sealed = cipher.seal('name', json);
      expect([isSealed(json), isSealed(sealed), cipher.open('name', sealed)]).toEqual([
        false,
        true,
        json,
      ]);
      const parts = sealed.split('.');
      const body = Buffer.from(parts.pop(), 'base64url');
      body[place % body.length] ^= 1;
      const changed = [...parts, body.toString('base64url')].join('.');
      expect([
        other.open('name', sealed),
        cipher.open('other', sealed),
        cipher.open('name', changed),
      ]).toEqual([undefined, undefined, undefined]);
    }),
  );
});
