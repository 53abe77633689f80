// Finds the figure that a link draws, for the shares that follow it.
import { isVisible } from '../access/spaces.ts';
import type { AskedLook, Choice } from '../figures/spec.ts';
import { type Content, contentOf } from '../sources/subject.ts';
import type { Database } from '../store/schema.ts';
import { givenTitleOf } from './describe-link.ts';
import { type Drawing, lookOf } from './draw-figure.ts';
import { loadLinks, type StoredLink, selectLinks } from './link-records.ts';

/** What a link has the bridge draw. */
export interface LinkedFigure {
  link: string;
  title?: string;
  content: Content;
  /** The columns that the link keeps to, once it has run. */
  choice?: Choice;
  /** Throws for a size that only a page's chart may have. */
  look(): AskedLook;
  isVisibleTo(spaces: string[]): boolean;
}

/** A link to a page's chart has no figure, and is not found here. */
export interface LinkedFigures {
  ofLink(id: string): Promise<LinkedFigure | undefined>;
  ofImage(name: string): Promise<LinkedFigure[]>;
}

export function createLinkedFigures(database: Database): LinkedFigures {
  const find = async (column: 'id' | 'image_id', value: string): Promise<LinkedFigure[]> =>
    (await loadLinks(selectLinks(database).where(column, '=', value))).flatMap(figureOf);

  return {
    ofLink: async (id) => (await find('id', id))[0],
    ofImage: (name) => find('image_id', name.toLowerCase()),
  };
}

function figureOf({ row, request }: StoredLink): LinkedFigure | [] {
  if (!request.figure) return [];
  const last: Drawing | null = JSON.parse(row.memory ?? 'null');
  return {
    link: row.id,
    title: givenTitleOf(request),
    content: contentOf(request.figure),
    choice: last?.choice,
    look: () => lookOf(request),
    isVisibleTo: (spaces) => isVisible(row.space, JSON.parse(row.spaces), spaces),
  };
}
