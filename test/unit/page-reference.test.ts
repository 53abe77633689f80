import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parsePageReference } from '../../server/destinations/confluence/site/page-reference.ts';
import { Failure } from '../../shared/errors.ts';

const SITE = 'https://example.atlassian.net/wiki';

test.each([
  ['/spaces/OPS/pages/123/Weekly+report', { id: '123' }],
  ['/spaces/~5b10a/pages/123', { id: '123' }],
  ['/spaces/OPS/pages/edit-v2/123?draftShareId=a', { id: '123' }],
  ['/pages/viewpage.action?pageId=123#top', { id: '123' }],
  ['/pages/resumedraft.action?draftId=123', { id: '123' }],
  ['/spaces/OPS/blog/2026/03/09/123/2025', { id: '123' }],
  ['/spaces/OPS/blog/edit-v2/123', { id: '123' }],
  ['/display/OPS/2026/03/09/A+b', { spaceKey: 'OPS', title: 'A b', postedOn: '2026-03-09' }],
  ['/spaces/OPS/blog/214075851/Title', { id: '214075851' }],
  [
    '/pages/viewpage.action?spaceKey=OPS&postingDay=2016%2F7%2F15&title=A',
    { spaceKey: 'OPS', title: 'A', postedOn: '2016-07-15' },
  ],
  ['/pages/tinyurl.action?urlIdentifier=KYHfDg', { id: '249528617' }],
  ['/x/KYHfDg', { id: '249528617' }],
  ['/display/OPS/C%2B%2B+build+times', { spaceKey: 'OPS', title: 'C++ build times' }],
  ['/pages/viewpage.action?spaceKey=OPS&title=A+b', { spaceKey: 'OPS', title: 'A b' }],
  ['/spaces/OPS/overview', { spaceKey: 'OPS' }],
  ['/display/OPS', { spaceKey: 'OPS' }],
])('reads %s', (path, expected) => {
  expect(parsePageReference(` ${SITE}${path}\n`)).toEqual({
    ...expected,
    host: 'example.atlassian.net',
  });
});

test.each([
  [`${SITE}/spaces/OPS/folder/123`, /is a folder/],
  [`${SITE}/pages/viewpage.action?pageId=../admin`, /not a Confluence page/],
  [`${SITE}/spaces/OPS/blog/2026/03`, /not a Confluence page/],
  [`${SITE}/pages/createpage.action?spaceKey=OPS`, /not a Confluence page/],
  ['https://example.atlassian.net/l/cp/dK9h1zoM', /short link/],
  ['Weekly report', /not a Confluence page/],
])('refuses %s', (pasted, reason) => {
  expect(() => parsePageReference(pasted)).toThrow(reason);
});

test('any tiny link gives its id back', () => {
  fc.assert(
    fc.property(fc.bigInt(1n, 2n ** 63n), (id) => {
      const bytes = Buffer.alloc(8);
      bytes.writeBigUInt64LE(id);
      const code = bytes
        .toString('base64')
        .replace(/A*=$/, '')
        .replaceAll('/', '-')
        .replaceAll('+', '_');
      expect(parsePageReference(`${SITE}/x/${code}`).id).toBe(String(id));
    }),
  );
});

test('whatever is pasted, the result is a numeric id, a space or a clear refusal', () => {
  const piece = fc.oneof(
    fc.constantFrom('/spaces/', '/pages/', '/display/', '/x/', '?pageId=', '%', '12'),
    fc.string(),
  );
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      try {
        const { id, spaceKey } = parsePageReference(SITE + pieces.join(''));
        return /^\d+$/.test(id) || Boolean(spaceKey);
      } catch (error) {
        return error instanceof Failure;
      }
    }),
  );
});
