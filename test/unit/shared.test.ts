import fc from 'fast-check';
import { expect, test } from 'vitest';
import { connectionLink, parseConnectionLink } from '../../shared/bridge.ts';
import { fromDataUrl } from '../../shared/data-url.ts';
import { publicAddress } from '../../shared/source.ts';
import { Undo } from '../../shared/undo.ts';

test('any bytes survive a data URL', async () => {
  await fc.assert(
    fc.asyncProperty(fc.uint8Array({ maxLength: 80_000, size: 'max' }), async (bytes) => {
      const blob = fromDataUrl(`data:image/png;base64,${Buffer.from(bytes).toString('base64')}`);
      return blob.type === 'image/png' && Buffer.from(await blob.arrayBuffer()).equals(bytes);
    }),
    { numRuns: 20 },
  );
});

test('any key survives a connection link', () => {
  fc.assert(
    fc.property(fc.string({ minLength: 1 }), (key) => {
      const connection = { url: 'https://charts.example.com', key };
      expect(parseConnectionLink(connectionLink(connection))).toEqual(connection);
    }),
  );
});

test('a source address loses whatever could hold a secret', () => {
  expect(publicAddress('https://me:pw@dash.example.com/d/1?token=x#y')).toBe(
    'https://dash.example.com/d/1',
  );
  expect(publicAddress('file:///home/me/report.html')).toBe('report.html');
});

test('every change is taken back, even when the work and a step both fail', async () => {
  const target = { kept: 1 };
  const failing = Undo.after(async (undo) => {
    undo.set(target, 'kept', 2);
    undo.add(() => Promise.reject(new Error('step')));
    undo.set(target, 'added', 3);
    throw new Error('work');
  });
  await expect(failing).rejects.toThrow();
  expect(Object.getOwnPropertyNames(target)).toEqual(['kept']);
  expect(target.kept).toBe(1);
});
