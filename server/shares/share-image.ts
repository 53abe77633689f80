import { assertScope, hasScope, type Key } from '../access/key.ts';
import type { Library } from '../library/library.ts';
import type { LinkedFigure, LinkedFigures } from '../links/linked-figures.ts';
import { isText } from '../sources/subject.ts';
import type { Share, Shares } from './shares.ts';

/** Shares a library image. The share also follows the image's link, if the key may see that. */
export type ShareImage = (name: string, key: Key, days?: number) => Promise<Share>;

interface Needs {
  shares: Shares;
  library: Library;
  linkedFigures: LinkedFigures;
}

export function createImageSharing({ shares, library, linkedFigures }: Needs): ShareImage {
  return async (name, key, days) => {
    assertScope(key, 'read', 'Sharing an image');
    const image = await library.read(name);
    const figures = await linkedFigures.ofImage(image.name);
    // Following reads a source with stored credentials, as links do.
    const followed = figures.find((each) => hasScope(key, 'links') && each.isVisibleTo(key.spaces));
    // A diagram has only its picture, which is at its latest version anyway.
    const following =
      followed && !isText(followed.content) ? { lead: { link: followed.link } } : undefined;
    const title = titleOf(followed ?? figures[0]) ?? image.title;
    return shares.create({ image: image.name, following }, title, days, key);
  };
}

/** The library names an untitled figure after its source, which readers must not learn. */
function titleOf(figure?: LinkedFigure): string | undefined {
  return figure?.title ?? (figure?.content.source && 'Chart');
}
