import { expect, test } from 'vitest';
import { SYMBOLOGIES } from '../../server/figures/code/symbologies.ts';
import { millimetresOfPng, postalBars } from '../support/decoder.ts';
import { findColour } from '../support/pixels.ts';
import { useRenderer } from '../support/render.ts';

// ZXing reads none of these, so they are decoded here.

const lab = useRenderer();
const draw = (type) => lab.send('/api/codes', { type, text: SYMBOLOGIES[type].example });
const barsOf = async (type) => postalBars((await draw(type)).image);
const groups = (bars, size) => bars.match(new RegExp(`.{${size}}`, 'g'));
const weigh = (group, marked, weights) =>
  [...group].reduce((sum, bar, index) => sum + (marked.includes(bar) ? weights[index] : 0), 0);

/** Two of five bars are marked, and 7 + 4 stands for zero. */
const twoOfFive = (bars, marked) =>
  groups(bars.slice(1, -1), 5)
    .map((group) => weigh(group, marked, [7, 4, 2, 1, 0]) % 11)
    .join('');

/** The ascenders give a row of six characters, and the descenders a column. */
const fourState = (bars) =>
  groups(bars, 4)
    .map((group) => ['FA', 'FD'].map((marked) => (weigh(group, marked, [4, 2, 1, 0]) + 5) % 6))
    .map(([row, column]) => (6 * row + column).toString(36).toUpperCase())
    .join('');

test("Intelligent Mail has the bars of the USPS specification's example", async () => {
  expect(await barsOf('usps-imb')).toBe(
    'AADTFFDFTDADTAADAATFDTDDAAADDTDTTDAFADADDDTFFFDDTTTADFAAADFTDAADA',
  );
});

test('POSTNET and PLANET hold their digits, and one that makes the sum a multiple of ten', async () => {
  expect(twoOfFive(await barsOf('postnet'), 'F')).toBe('1234567895');
  expect(twoOfFive(await barsOf('planet'), 'D')).toBe('401234567891');
});

test('Royal Mail and KIX hold their characters', async () => {
  expect(fourState(await barsOf('kix'))).toBe('1231FZ13XHS');
  const bars = await barsOf('royalmail');
  expect([bars[0], fourState(bars.slice(1, -5)), bars.at(-1)]).toEqual(['A', 'LE28HS9Z', 'F']);
});

test('Australia Post holds its format and delivery point', async () => {
  const bars = await barsOf('auspost');
  const digits = groups(bars.slice(2, 22), 2).map(
    ([high, low]) => 3 * 'FADT'.indexOf(high) + 'FADT'.indexOf(low),
  );
  expect([bars.length, bars.slice(0, 2), digits.join('')]).toEqual([37, 'AT', '1139987520']);
});

test('Japan Post holds its address', async () => {
  const table = 'FTT FFT FDA DFA FAD FTF DAF AFD ADF TFF TFT'.split(' ');
  const bars = await barsOf('japanpost');
  const read = groups(bars.slice(2), 3).map((group) => '0123456789-'[table.indexOf(group)]);
  expect([bars.length, read.slice(0, 13).join('')]).toEqual([67, '15400233-16-4']);
});

test('with no size given, a postal code prints at 20 to 24 bars to the inch', async () => {
  const drawn = await draw('usps-imb');
  const share = findColour(drawn.image, [0, 0, 0]).width / drawn.image.width;
  expect(64.5 / ((share * millimetresOfPng(drawn)[0]) / 25.4)).toBeCloseTo(21.7, 1);
});
