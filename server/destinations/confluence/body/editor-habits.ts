// What Confluence's editor adds to a body that nobody has changed. What is not listed counts as an
// edit: that costs a warning, where the other mistake could cost somebody's work.
import { type Element, isNamed } from './body-tree.ts';

const BOOKKEEPING =
  /^(ac:|ri:)?((local|macro|task-list)-id|schema-version|version-at-save|original-(width|height)|custom-width)$|^ac:src$/;
/** The widths of the text column, in its older and newer forms. */
const COLUMN_WIDTHS = ['680', '760'];

const DEFAULTS: Record<string, Record<string, string[]>> = {
  'ac:image': { 'ac:align': ['center'], 'ac:layout': ['center'], 'ac:width': COLUMN_WIDTHS },
  'ac:structured-macro': { 'data-layout': ['default'] },
  'ac:layout-section': { 'ac:breakout-mode': ['default'] },
  table: {
    'data-layout': ['default'],
    'data-table-display-mode': ['default'],
    'data-table-width': COLUMN_WIDTHS,
    class: ['wrapped'],
  },
  ol: { start: ['1'] },
  td: { colspan: ['1'], rowspan: ['1'] },
  th: { colspan: ['1'], rowspan: ['1'] },
};
const DEFAULT_PARAMETERS = ['breakoutMode=wide', 'breakoutWidth=760'];

/** An attribute that Confluence keeps for itself, and no author sets. */
export function isBookkeeping(attribute: string): boolean {
  return BOOKKEEPING.test(attribute);
}

/** Whether an attribute only spells out what would hold without it. */
export function isDefault({ name, attributes, children }: Element, attribute: string): boolean {
  const value = attributes[attribute] ?? '';
  const own: Record<string, string | undefined> = {
    'ac:width': attributes['ac:original-width'],
    'ac:height': attributes['ac:original-height'],
    'ac:alt': children.find((child) => isNamed(child, 'ri:attachment'))?.attributes['ri:filename'],
  };
  return own[attribute] === value || Boolean(DEFAULTS[name]?.[attribute]?.includes(value));
}

/** An element that says nothing. */
export function isFiller({ name, attributes, children }: Element): boolean {
  if (name === 'ac:task-id' || name === 'ac:task-uuid') return true;
  if (name === 'ac:adf-attribute') return attributes.key === 'local-id';
  if (name === 'ac:parameter')
    return DEFAULT_PARAMETERS.includes(`${attributes['ac:name']}=${children}`);
  if (name === 'colgroup') return children.every((col) => isNamed(col, 'col') && isBare(col));
  return name === 'p' && children.every((child) => child === '\u00a0' || isNamed(child, 'br'));
}

/** An element that says no more than its children do. */
export function isWrapper(element: Element): boolean {
  const { name, attributes, children } = element;
  if (name === 'span') return attributes.class === 'placeholder-inline-tasks';
  if (name !== 'p') return name === 'thead' || name === 'tbody';
  const holdsBlocks =
    children.every((child) => isNamed(child, 'ac:image')) ||
    (children.length === 1 && isNamed(children[0], 'ac:structured-macro'));
  return holdsBlocks && isBare(element);
}

export function isBare({ attributes }: Element): boolean {
  return Object.keys(attributes).every(isBookkeeping);
}
