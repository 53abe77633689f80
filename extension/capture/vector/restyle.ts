import { fromDataUrl } from '../../../shared/data-url.ts';
import type { Colour, SceneNode } from '../../../shared/scene/scene.ts';
import { createContext, encode } from '../paint/canvas.ts';
import { applyEffects, type Effect, sceneColourAfter } from '../paint/effects.ts';

/** The nodes in the colours that the page's filters and opacity give them. */
export async function restyle(nodes: SceneNode[], effects: Effect[]): Promise<SceneNode[]> {
  if (effects.length === 0) return nodes;
  const known = new Map<string, Colour>();
  const recolour = (colour: Colour): Colour => {
    const changed = known.get(String(colour)) ?? sceneColourAfter(effects, colour);
    known.set(String(colour), changed);
    return changed;
  };

  async function change(node: SceneNode): Promise<SceneNode> {
    if (node.kind === 'group') return { ...node, nodes: await Promise.all(node.nodes.map(change)) };
    if (node.kind === 'bitmap') {
      const image = await createImageBitmap(fromDataUrl(node.png));
      const context = createContext(image);
      context.drawImage(image, 0, 0);
      return { ...node, png: encode(applyEffects(context, effects).canvas) };
    }
    const { fill, stroke } = node;
    return {
      ...node,
      fill: fill && recolour(fill),
      stroke: stroke && { ...stroke, colour: recolour(stroke.colour) },
    };
  }
  return Promise.all(nodes.map(change));
}
