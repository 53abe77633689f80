import { toColour } from '../../../shared/scene/colour.ts';
import {
  leavesOf,
  PRINT_SCALE,
  placeScene,
  rectangle,
  type Scene,
  type SceneNode,
} from '../../../shared/scene/scene.ts';
import { sceneToSvg } from '../../../shared/scene/to-svg.ts';
import { providePart } from '../host.ts';
import { pngOf } from '../paint/canvas.ts';
import { type Layer, rasterise } from '../paint/drawing.ts';
import { embedFamilies } from '../paint/fonts.ts';
import { looksAlike } from '../vector/looks-alike.ts';
import { readRecording } from '../vector/read-recording.ts';
import { traceSvg } from '../vector/trace-svg.ts';

const atOrigin = (layer: Layer): Layer => ({ ...layer, box: { ...layer.box, x: 0, y: 0 } });

/** The layer's scene with its fonts, if that really looks like the layer. Never a wrong picture. */
async function proven(layer: Layer, background: string): Promise<Scene | undefined> {
  if (!layer.scene) return undefined;
  const labels = leavesOf(layer.scene.nodes).filter((node) => node.kind === 'label');
  const { css } = await embedFamilies(
    labels.map(({ font }) => font.family),
    labels.map(({ text }) => text).join(''),
  );
  const scene = { ...layer.scene, fontCss: css };
  const original = atOrigin(layer);
  return (await looksAlike(
    [original],
    [{ box: original.box, svg: sceneToSvg(scene) }],
    layer.box,
    background,
  ))
    ? scene
    : undefined;
}

async function asBitmap(layer: Layer): Promise<SceneNode> {
  const canvas =
    'bitmap' in layer
      ? layer.bitmap
      : (await rasterise([atOrigin(layer)], layer.box, PRINT_SCALE)).canvas;
  return { kind: 'bitmap', box: layer.box, png: await pngOf(canvas) };
}

providePart('vector', {
  readRecording,
  traceSvg,
  sceneToSvg,

  async prove(layers, behind) {
    return Promise.all(
      layers.map(async (layer) => ({ ...layer, scene: await proven(layer, behind) })),
    );
  },

  async assemble(layers, size, background) {
    const fill = toColour(background);
    const backdrop: SceneNode[] =
      fill[3] > 0 ? [{ kind: 'shape', path: rectangle({ x: 0, y: 0, ...size }), fill }] : [];
    const nodes = await Promise.all(
      layers.map((layer) => (layer.scene ? placeScene(layer.scene, layer.box) : asBitmap(layer))),
    );
    const fontCss = [...new Set(layers.map(({ scene }) => scene?.fontCss))].join('');
    return { ...size, nodes: [...backdrop, ...nodes], fontCss };
  },
});
