// Keeps a share current, by reading its source again when it is looked at.
import { createHash } from 'node:crypto';
import { messageOf, type Problem } from '../../shared/errors.ts';
import type { Renderer } from '../figures/renderer.ts';
import type { LinkedFigures } from '../links/linked-figures.ts';
import type { Sources } from '../sources/registry.ts';
import { isText } from '../sources/subject.ts';
import type { Following, Recipe, Shared } from './share-records.ts';
import { shareable } from './shareable.ts';
import type { Shares } from './shares.ts';

/** How long a reading counts, whether it worked or not. */
export const FOLLOW_SECONDS = 60;

/** All that a reader is told. The real cause would name the source. */
const UNREADABLE: Problem = {
  error: 'SOURCE_FAILED',
  detail: "This chart's current numbers cannot be read just now.",
};
const UNLINKED: Problem = { error: 'NOT_FOUND', detail: 'This chart is no longer kept current.' };

/** Gives a share as it is now, for which its source is read if that is due. */
export type Follow = (id: string, stored: Shared) => Promise<Shared>;

type CurrentRecipe = Recipe & Pick<Following, 'choice' | 'edition'>;

interface Needs {
  shares: Shares;
  linkedFigures: LinkedFigures;
  sources: Sources;
  renderer: Renderer;
}

/** Each reading is stored with its share, so it outlasts a restart and counts for every bridge. */
export function createFollower({ shares, linkedFigures, sources, renderer }: Needs): Follow {
  const underWay = new Map<string, Promise<Shared>>();

  async function recipeOf(following: Following): Promise<CurrentRecipe | undefined> {
    const { lead, choice } = following;
    if (!('link' in lead)) return { ...lead, choice };
    const figure = await linkedFigures.ofLink(lead.link);
    if (!figure || isText(figure.content)) return undefined;
    const edition = createHash('sha256').update(JSON.stringify(figure.content)).digest('base64url');
    // An edited link keeps to no columns until it runs, which may be never.
    const own = edition === following.edition ? choice : undefined;
    return { content: figure.content, look: figure.look(), edition, choice: figure.choice ?? own };
  }

  async function read(id: string, following: Following): Promise<Shared> {
    const readAt = Date.now();
    const fail = (problem: Problem, cause: string): Shared => {
      // The whole id would open the share to whoever reads the log.
      console.error(`The share ${id.slice(0, 6)}… cannot follow its source. ${cause}`);
      return { following: { ...following, readAt, problem } };
    };
    try {
      const recipe = await recipeOf(following);
      if (!recipe) return fail(UNLINKED, 'Its link was deleted, or no longer draws a chart.');
      const spec = { ...(await sources.fetch(recipe.content)), ...recipe.look };
      const { chart, choice } = await shareable(renderer, spec, recipe.choice);
      return {
        chart,
        following: { lead: following.lead, readAt, choice, edition: recipe.edition },
      };
    } catch (cause) {
      return fail(UNREADABLE, messageOf(cause));
    }
  }

  async function catchUp(id: string): Promise<Shared> {
    // Another view may have finished a reading since this one opened the share.
    const before = await shares.open(id);
    if (!isDue(before.following)) return before;
    const after = { ...before, ...(await read(id, before.following)) };
    await shares.update(id, after);
    return after;
  }

  return async (id, stored) => {
    if (!isDue(stored.following)) return stored;
    const reading = underWay.get(id) ?? catchUp(id).finally(() => underWay.delete(id));
    underWay.set(id, reading);
    return reading;
  };
}

/** A clock that is set back must not hold a share still. */
function isDue(following?: Following): following is Following {
  if (!following) return false;
  return Math.abs(Date.now() - (following.readAt ?? 0)) >= FOLLOW_SECONDS * 1000;
}
