import { expect, test } from 'vitest';
import { BLUE, svgChart } from '../fixtures/pages.ts';
import { useEngine } from '../support/engine.ts';
import { findColour } from '../support/pixels.ts';

const lab = useEngine();

test.each([
  ['SMIL', '<animate attributeName="height" from="0" to="80" dur="60s" fill="freeze"/>', ''],
  [
    'SMIL that moves it',
    '<animateTransform attributeName="transform" type="scale" from="0" to="1 2" dur="60s" fill="freeze"/>',
    '',
  ],
  [
    'CSS on its card',
    '',
    '<style>body{animation:in 60s} @keyframes in{from{opacity:0.1}} #bar{height:80px}</style>',
  ],
])('an entrance by %s is taken at its end', async (_, animation, style) => {
  const tab = await lab.open(
    style +
      svgChart(
        '',
        `<rect id="bar" x="192" width="8" height="40" fill="rgb(${BLUE})">${animation}</rect>`,
      ),
  );
  const { image, warnings } = await tab.capture({ scale: 1 });
  expect([warnings, findColour(image, BLUE, 2).height]).toEqual([[], 80]);
});

test('what pulses for ever is held still, and goes on afterwards', async () => {
  const tab = await lab.open(
    `<style>rect{animation:pulse 0.2s infinite} @keyframes pulse{to{fill:yellow}}</style>${svgChart('', '<circle cx="20" cy="20"><animate attributeName="r" to="20" dur="0.3s" repeatCount="indefinite"/></circle>')}`,
  );
  expect(await tab.capture()).toMatchObject({ method: 'vector', checked: true, warnings: [] });
  const isMoving = () => [
    document.getAnimations()[0].playbackRate,
    document.querySelector('svg').animationsPaused(),
  ];
  expect(await tab.page.evaluate(isMoving)).toEqual([1, false]);
});
