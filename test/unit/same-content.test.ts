import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isSameContent } from '../../server/destinations/confluence/body/same-content.ts';
import { asInEditor } from '../support/confluence/editor.ts';

const image = (attributes = '', name = 'a.png') =>
  `<ac:image${attributes}><ri:attachment ri:filename="${name}" /></ac:image>`;
const macro = (...parameters) =>
  `<ac:structured-macro ac:name="toc">${parameters.map(([name, value]) => `<ac:parameter ac:name="${name}">${value}</ac:parameter>`).join('')}</ac:structured-macro>`;
const code = (text) => `<ac:plain-text-body><![CDATA[${text}]]></ac:plain-text-body>`;

test.each([
  [macro(['a', 1], ['b', 2]), macro(['b', 2], ['a', 1])],
  [`<p>${image()}</p>`, image(' ac:layout="center" ac:original-width="9" ac:width="760"')],
  ['<p>a&nbsp;&amp; <b>b</b></p>', '<p>a\u00a0&#38;\n <strong>b</strong> </p><p/>'],
  ['<ul><li>a</li></ul>', '<ul>\n<li><p local-id="1">a</p></li></ul>'],
  [
    '<table><tr><td /></tr></table>',
    '<table data-layout="default"><colgroup><col /></colgroup><tbody><tr><td><p /></td></tr></tbody></table>',
  ],
  [`<a href="x" title='y'>a<!-- note -->b</a>`, '<a title="y" href="x">ab</a>'],
  [image(), image(' ac:alt="a.png" ac:original-width="300" ac:width="300"')],
  [macro(['a', 1]), macro(['breakoutMode', 'wide'], ['a', 1], ['breakoutWidth', 760])],
  [`<p>${macro()}</p>\n${macro()}`, macro() + macro()],
  ['<li>a<ul><li>b</li></ul></li>', '<li><p>a</p><ul><li><p>b</p></li></ul></li>'],
  [
    '<ac:task><ac:task-body>a</ac:task-body></ac:task>',
    '<ac:task><ac:task-uuid>1</ac:task-uuid><ac:task-body><span class="placeholder-inline-tasks">a</span></ac:task-body></ac:task>',
  ],
])('%s says the same as %s', (a, b) => {
  expect([isSameContent(a, b), isSameContent(b, a)]).toEqual([true, true]);
});

test.each([
  [macro(['a', 1], ['b', 2]), macro(['a', 2], ['b', 1])],
  [image(' ac:width="760"'), image(' ac:width="300"')],
  [image(), image(' ac:layout="wrap-left"')],
  [image(), image('', 'b.png')],
  ['<p><b>a</b> <b>b</b></p>', '<p><b>a</b><b>b</b></p>'],
  ['<p>a</p><p>b</p>', '<p>b</p><p>a</p>'],
  ['<p>a</p>', '<h2>a</h2>'],
  ['<p>a</p>', '<p style="text-align: right">a</p>'],
  ['<p>&lt;b&gt;a&lt;/b&gt;</p>', '<p><b>a</b></p>'],
  [code('if a:\n  b'), code('if a:\nb')],
  [code('&lt;'), code('<')],
  [image(), image(' ac:original-width="1200" ac:custom-width="true" ac:width="300"')],
  [image(), image(' ac:alt="Revenue fell"')],
  ['<table />', '<table data-table-width="1800" />'],
  [macro(['source', 'a\n  b']), macro(['source', 'a\n    b'])],
  [`<p>${macro()} ${macro()}</p>`, `<p>${macro()}</p><p>${macro()}</p>`],
  [`<p>Is ${macro()} now</p>`, `<p>Is${macro()}now</p>`],
  ['<td><p>a</p><p>b</p></td>', '<td><p>ab</p></td>'],
  ['<p>a</p>', ''],
])('%s differs from %s', (a, b) => {
  expect([isSameContent(a, b), isSameContent(b, a)]).toEqual([false, false]);
});

test('any body is the same in the editor, and another once a word or a block is added', () => {
  const block = fc.constantFrom(
    '<p>Caf&eacute; <em>x</em></p>',
    '<h2>x</h2>',
    `<p>${image(' ac:width="300"')}</p>`,
    macro(['b', 'x'], ['a', 1]),
    '<table><tbody><tr><td><p>x</p></td></tr></tbody></table>',
  );
  fc.assert(
    fc.property(fc.array(block), block, fc.nat(), (blocks, added, place) => {
      const body = blocks.join('');
      const longer = blocks.toSpliced(place % (blocks.length + 1), 0, added).join('');
      expect(isSameContent(asInEditor(body), body)).toBe(true);
      expect(isSameContent(asInEditor(longer), body)).toBe(false);
      expect(isSameContent(asInEditor(body.replace('>x<', '>x y<')), body)).toBe(
        !body.includes('>x<'),
      );
    }),
  );
});
