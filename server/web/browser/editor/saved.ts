// The link that is being edited, and whether the editor still shows it as it was saved.
import { createContext } from 'preact';
import type { Link } from '../../../links/link-records.ts';
import type { Figure, Subject } from './material.ts';

/** The link that is edited. A new chart has none. */
export const SavedContext = createContext<Link | undefined>(undefined);

/** The size and background that the link is drawn with. */
export function canvasOf(link?: Link): Pick<Figure, 'width' | 'height' | 'scale' | 'background'> {
  const { width, height, scale, background } = { ...link, ...link?.figure };
  return { width, height, scale, background };
}

/** A figure is replaced whole, so it takes along what the editor has no field for. */
export function withSavedOptions(figure: Figure, link?: Link): Figure {
  const { source, data, chart, intent, language, type, text, style, ...options } =
    link?.figure ?? {};
  return { ...options, ...figure };
}

export function isAsSaved(subject: Subject, link: Link): boolean {
  if (!('figure' in subject))
    return (
      subject.url === link.url && subject.chart === link.chart && !subject.tiles === !link.tiles
    );
  const { figure } = subject;
  return figure.data === link.figure?.data && recipeOf(figure) === recipeOf(link.figure);
}

/** All but the table, which may be large, as text that does not depend on the order of fields. */
function recipeOf({
  source,
  chart,
  language,
  type,
  text,
  intent,
  style,
  filename,
}: Figure = {}): string {
  const fields = Object.entries({ ...intent, ...style }).filter(([, value]) => value !== undefined);
  return JSON.stringify([source, chart, language, type, text, fields.sort(), filename]);
}
