import { decodeHTML } from 'entities';
import { Parser } from 'htmlparser2';

interface Element {
  name: string;
  attributes: Record<string, string>;
  children: Node[];
}
type Node = Element | string;

/** What Confluence notes for itself. No author sets these. */
const BOOKKEEPING =
  /^(ac:|ri:)?(local-id|macro-id|schema-version|version-at-save|original-(width|height)|custom-width)$/;
/** The editor spells out what a page leaves unsaid. Null stands for any value. */
const EDITOR_DEFAULTS: Record<string, Record<string, string | null>> = {
  'ac:image': {
    'ac:align': 'center',
    'ac:layout': 'center',
    'ac:width': null,
    'ac:height': null,
    'ac:alt': null,
  },
  'ac:structured-macro': { 'data-layout': 'default' },
  'ac:layout-section': { 'ac:breakout-mode': 'default' },
  table: { 'data-layout': 'default', 'data-table-width': null, class: 'wrapped' },
  ol: { start: '1' },
  td: { colspan: '1', rowspan: '1' },
  th: { colspan: '1', rowspan: '1' },
};
const SYNONYMS: Record<string, string> = { b: 'strong', i: 'em' };
const INLINE =
  /^(a|strong|em|u|s|del|span|code|su[bp]|time|ac:(link|emoticon|inline-comment-marker))$/;
const VERBATIM = /^(pre|ac:plain-text-body)$/;
/** Whether the text of these stands in a paragraph of its own makes no difference. */
const CELL = /^(li|td|th|ac:caption|ac:task-body)$/;

/** Whether two bodies say the same, however each is spelt. */
export function isSameContent(a: string, b: string): boolean {
  return isSame(tidy(parse(a)), tidy(parse(b)));
}

function parse(body: string): Element {
  const root: Element = { name: '', attributes: {}, children: [] };
  const open = [root];
  let isInCdata = false;
  const parser = new Parser(
    {
      onopentag(name, given) {
        const attributes = Object.entries(given).flatMap(([key, value]) =>
          BOOKKEEPING.test(key) ? [] : [[key, decodeHTML(value)]],
        );
        const element: Element = {
          name: SYNONYMS[name] ?? name,
          attributes: Object.fromEntries(attributes),
          children: [],
        };
        open.at(-1)?.children.push(element);
        open.push(element);
      },
      onclosetag: () => void open.pop(),
      ontext: (text) => void open.at(-1)?.children.push(isInCdata ? text : decodeHTML(text)),
      oncdatastart() {
        isInCdata = true;
      },
      oncdataend() {
        isInCdata = false;
      },
    },
    { xmlMode: true, decodeEntities: false },
  );
  parser.end(body);
  return root;
}

/** One spelling for each meaning. */
function tidy(element: Element): Element {
  const { name } = element;
  const parts = joinTexts(
    element.children.flatMap((child) =>
      typeof child === 'string' ? child : essenceOf(tidy(child)),
    ),
  );
  if (VERBATIM.test(name)) return { ...element, children: parts };

  const isInline = (node: Node | undefined): boolean =>
    INLINE.test(typeof node === 'object' ? node.name : name);
  const children = parts.flatMap((part, index): Node | [] => {
    if (typeof part !== 'string') return part;
    let text = part.replace(/[ \t\r\n]+/g, ' ');
    if (!isInline(parts[index - 1])) text = text.replace(/^ /, '');
    if (!isInline(parts[index + 1])) text = text.replace(/ $/, '');
    return text || [];
  });
  const [only] = children;
  if (CELL.test(name) && children.length === 1 && isNamed(only, 'p') && isBare(only))
    return { ...element, children: only.children };
  const parameters = children
    .filter((child) => isNamed(child, 'ac:parameter'))
    .sort((a, b) => String(a.attributes['ac:name']).localeCompare(String(b.attributes['ac:name'])));
  const others = children.filter((child) => !isNamed(child, 'ac:parameter'));
  return { ...element, children: [...parameters, ...others] };
}

/** What an element counts as within its parent: itself, its children or nothing. */
function essenceOf(element: Element): Node[] {
  const { name, children } = element;
  if (name === 'colgroup' && children.every((col) => isNamed(col, 'col') && isBare(col))) return [];
  if (name === 'tbody') return children;
  if (name !== 'p') return [element];
  if (children.every((child) => child === '\u00a0' || isNamed(child, 'br'))) return [];
  const holdsOnlyBlocks = children.every(
    (child) => isNamed(child, 'ac:image') || isNamed(child, 'ac:structured-macro'),
  );
  return holdsOnlyBlocks && isBare(element) ? children : [element];
}

function isSame(a: Node, b: Node | undefined): boolean {
  if (typeof a === 'string' || typeof b !== 'object') return a === b;
  const agreeOn = (key: string): boolean => {
    const [one, other] = [a.attributes[key], b.attributes[key]];
    if (one !== undefined && other !== undefined) return one === other;
    const assumed = EDITOR_DEFAULTS[a.name]?.[key];
    return assumed === null || assumed === (one ?? other);
  };
  return (
    a.name === b.name &&
    Object.keys({ ...a.attributes, ...b.attributes }).every(agreeOn) &&
    a.children.length === b.children.length &&
    a.children.every((child, index) => isSame(child, b.children[index]))
  );
}

function joinTexts(nodes: Node[]): Node[] {
  const joined: Node[] = [];
  for (const node of nodes) {
    const continuesText = typeof node === 'string' && typeof joined.at(-1) === 'string';
    joined.push(continuesText ? `${joined.pop()}${node}` : node);
  }
  return joined;
}

function isNamed(node: Node | undefined, name: string): node is Element {
  return typeof node === 'object' && node.name === name;
}

function isBare({ attributes }: Element): boolean {
  return Object.keys(attributes).length === 0;
}
