import { type Element, isNamed, type Node, treeOf } from './body-tree.ts';
import { isBare, isBookkeeping, isDefault, isFiller, isWrapper } from './editor-habits.ts';

const SYNONYMS: Record<string, string> = { b: 'strong', i: 'em' };
const INLINE =
  /^(a|strong|em|u|s|del|span|code|su[bp]|time|ac:(link|emoticon|inline-comment-marker|structured-macro))$/;
/** Spaces count in these, which may hold code or the source of a diagram. */
const VERBATIM = /^(pre|code|ac:(plain-text-body|(adf-)?parameter))$/;
/** Whether the first words of these stand in a paragraph of their own makes no difference. */
const CELL = /^(li|td|th|ac:caption|ac:task-body)$/;

/** Whether two bodies say the same, however each is spelt. */
export function isSameContent(a: string, b: string): boolean {
  return isSame(tidy(treeOf(a)), tidy(treeOf(b)));
}

/** One spelling for each meaning. */
function tidy(given: Element): Element {
  const name = SYNONYMS[given.name] ?? given.name;
  const parts = joinTexts(
    given.children.flatMap((child) => {
      if (typeof child === 'string') return child;
      const element = tidy(child);
      return isFiller(element) ? [] : isWrapper(element) ? element.children : element;
    }),
  );
  const children = VERBATIM.test(name) ? parts : withoutIdleSpaces(parts, name);
  const [first] = children;
  if (CELL.test(name) && isNamed(first, 'p') && isBare(first))
    children.splice(0, 1, ...first.children);
  const parameters = children
    .filter((child) => isNamed(child, 'ac:parameter'))
    .sort((a, b) => String(a.attributes['ac:name']).localeCompare(String(b.attributes['ac:name'])));
  const others = children.filter((child) => !isNamed(child, 'ac:parameter'));
  return { ...given, name, children: [...parameters, ...others] };
}

/** A space shows only between two things on a line. */
function withoutIdleSpaces(parts: Node[], parent: string): Node[] {
  const hasWords = parts.some((part) => typeof part === 'string' && part.trim());
  const isInline = (node: Node | undefined): boolean => {
    const name = typeof node === 'object' ? node.name : parent;
    // A macro is a block, unless it stands in a line of text.
    if (name === 'ac:structured-macro') return node !== undefined && (hasWords || parent === 'p');
    return INLINE.test(name);
  };
  return parts.flatMap((part, index): Node | [] => {
    if (typeof part !== 'string') return part;
    let text = part.replace(/[ \t\r\n]+/g, ' ');
    if (!isInline(parts[index - 1])) text = text.replace(/^ /, '');
    if (!isInline(parts[index + 1])) text = text.replace(/ $/, '');
    return text || [];
  });
}

function joinTexts(nodes: Node[]): Node[] {
  const joined: Node[] = [];
  for (const node of nodes) {
    const continuesText = typeof node === 'string' && typeof joined.at(-1) === 'string';
    joined.push(continuesText ? `${joined.pop()}${node}` : node);
  }
  return joined;
}

function isSame(a: Node, b: Node | undefined): boolean {
  if (typeof a === 'string' || typeof b !== 'object') return a === b;
  const agreeOn = (key: string): boolean => {
    if (isBookkeeping(key)) return true;
    if (key in a.attributes && key in b.attributes) return a.attributes[key] === b.attributes[key];
    return isDefault(key in a.attributes ? a : b, key);
  };
  return (
    a.name === b.name &&
    Object.keys({ ...a.attributes, ...b.attributes }).every(agreeOn) &&
    a.children.length === b.children.length &&
    a.children.every((child, index) => isSame(child, b.children[index]))
  );
}
