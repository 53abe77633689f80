import { type CaptureOptions, FRAME_PADDING, MIN_SIDE } from '../capture.ts';
import { Failure } from '../errors.ts';
import { fitInside, resolveSize } from '../geometry.ts';
import { toColour } from '../scene/colour.ts';
import { heightOf, inksOn, paragraph } from '../scene/lettering.ts';
import { fontsOf, rectangle, type Scene, type SceneNode } from '../scene/scene.ts';
import { creditOf } from '../source.ts';
import { arrange, groundOf, nodesOf, type Piece } from './dashboard.ts';

const GAP = 16;

/** The whole dashboard as one scene, of the size asked for. For browsers only. */
export function overviewOf(all: Piece[], options: CaptureOptions): Scene {
  const { pieces, size } = arrange(all);
  const { padding = FRAME_PADDING, title = '', subtitle = '', source, date } = options.frame ?? {};
  const ground = toColour(groundOf(pieces, options.background));
  const { strong, quiet } = inksOn(ground);
  const line = { x: 0, width: size.width };
  const heading = paragraph(title, { size: 24, weight: 700, colour: strong }, { ...line, y: 0 }, 2);
  const lead = paragraph(
    subtitle,
    { size: 15, weight: 400, colour: quiet },
    { ...line, y: heightOf(heading) },
    3,
  );
  const head = [...heading, ...lead];
  const top = head.length > 0 ? Math.ceil(heightOf(head)) + GAP : 0;
  const credit = source ? creditOf(source, date ?? new Date().toISOString()) : '';
  const foot = paragraph(
    credit,
    { size: 12, weight: 400, colour: quiet },
    { ...line, y: top + size.height + GAP },
    2,
  );
  const content = {
    width: size.width,
    height: top + size.height + (credit ? heightOf(foot) + GAP : 0),
  };

  const [width, height] = [options.width, options.height].map((side) => side && side - 2 * padding);
  if ([width, height].some((side) => side !== undefined && side < MIN_SIDE))
    throw new Failure('BAD_REQUEST', 'The margin leaves no room for the dashboard at this size.');
  const room = { x: padding, y: padding, ...resolveSize({ width, height }, content) };
  const whole = { x: 0, y: 0, width: room.width + 2 * padding, height: room.height + 2 * padding };
  const place = fitInside(content, room);
  const zoom = place.width / content.width;
  const cards: SceneNode = { kind: 'group', matrix: [1, 0, 0, 1, 0, top], nodes: nodesOf(pieces) };
  return {
    width: whole.width,
    height: whole.height,
    fontCss: fontsOf(pieces.map(({ scene }) => scene)),
    nodes: [
      { kind: 'shape', path: rectangle(whole), fill: ground },
      {
        kind: 'group',
        matrix: [zoom, 0, 0, zoom, place.x, place.y],
        nodes: [...head, cards, ...foot],
      },
    ],
  };
}
