import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  countImages,
  embedImages as embed,
} from '../../server/destinations/confluence/body/storage-format.ts';

const SALES = {
  filename: 'sales.png',
  alt: 'Sales',
  size: { width: 2400, height: 900 },
  source: '',
};
const embedImages = (body, embeds, placement = {}) =>
  embed(body, embeds, placement, 'datacenter').body;
const showsImage = (body, filename) => countImages(body, filename) === 1;
const REFERENCE = '<ri:attachment ri:filename="sales.png" />';
const INSERTED = `<p><ac:image ac:alt="Sales" ac:width="760">${REFERENCE}</ac:image></p>`;

const LOOK_ALIKES = [
  `<ac:plain-text-body><![CDATA[<ac:image>${REFERENCE}</ac:image>]]></ac:plain-text-body>`,
  `<!-- <ac:image>${REFERENCE}</ac:image> -->`,
  `<ac:link>${REFERENCE}</ac:link>`,
  '<ac:image><ri:attachment ri:filename="sales.png"><ri:page ri:content-title="Other" /></ri:attachment></ac:image>',
  '<ac:image><ri:attachment ri:filename="old-sales.png" /></ac:image>',
  '<p title="a > b">sales.png&nbsp;&rarr; 😀\r\n</p>',
];

test.each(LOOK_ALIKES)('%s does not show the image', (body) => {
  expect(showsImage(body, 'sales.png')).toBe(false);
});

test('an image that an editor moved and resized is still seen', () => {
  const body = `<table><tr><td><ac:image ac:width="300">\n<ri:attachment ri:version-at-save="3" ri:filename='sales&#46;png'/><ac:caption><p>Hi</p></ac:caption></ac:image></td></tr></table>`;
  expect(embedImages(body, [SALES])).toBe(body);
});

test('on a page with columns the image goes into the last cell', () => {
  const layout = (last) =>
    `<ac:layout><ac:layout-section><ac:layout-cell><p>a</p></ac:layout-cell><ac:layout-cell><p>b</p>${last}</ac:layout-cell></ac:layout-section></ac:layout>`;
  expect(embedImages(layout(''), [SALES])).toBe(layout(INSERTED));
});

test('a title stays text', () => {
  expect(embedImages('', [{ ...SALES, alt: '"><b>]]>&\u0000' }])).toContain(
    'ac:alt="&quot;&gt;&lt;b&gt;]]&gt;&amp; "',
  );
});

test('for any body, taking the insertion out gives the original, and twice equals once', () => {
  const { body } = fc.letrec((tie) => ({
    body: fc
      .array(
        fc.oneof(
          { maxDepth: 3 },
          fc.constantFrom(...LOOK_ALIKES, ' ', '<br/>', '<h2><b>R&amp;D</b></h2 >'),
          tie('wrapped'),
        ),
        { maxLength: 4 },
      )
      .map((parts) => parts.join('')),
    wrapped: fc
      .tuple(
        fc.constantFrom('div', 'ac:layout', 'ac:layout-cell', 'ac:inline-comment-marker'),
        tie('body'),
      )
      .map(([tag, inner]) => `<${tag}>${inner}</${tag}>`),
  }));
  fc.assert(
    fc.property(
      body,
      fc.constantFrom({}, { position: 'top' }, { heading: 'r&d' }),
      (original, placement) => {
        const once = embedImages(original, [SALES], placement);
        expect(showsImage(once, 'sales.png')).toBe(true);
        expect(once.replace(INSERTED, '')).toBe(original);
        expect(embedImages(once, [SALES], placement)).toBe(once);
      },
    ),
  );
});

test('raising a stamp changes that number and the noted size, and nothing else', () => {
  const image = (stamp, height) =>
    `<ac:image ac:alt='ri:version-at-save="1" >' ac:original-height="${height}" ac:width="300"><ri:attachment ri:filename="sales.png"${stamp} /></ac:image>`;
  const raised = (body, isNew) => embedImages(body, [{ ...SALES, stamp: 12, isNew }]);
  expect(raised(image(' ri:version-at-save="3"', 400), false)).toBe(
    image(' ri:version-at-save="12"', 900),
  );
  expect(raised(image('', 400), true)).toBe(image(' ri:version-at-save="12"', 900));
  expect(raised(image('', 400), false)).toBe(image('', 400));
});
