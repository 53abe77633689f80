import { decodeHTML } from 'entities';
import { Parser } from 'htmlparser2';

export interface Element {
  name: string;
  attributes: Record<string, string>;
  children: Node[];
}
export type Node = Element | string;

/** A body in storage format, as a tree with its entities decoded. Comments are left out. */
export function treeOf(body: string): Element {
  const root: Element = { name: '', attributes: {}, children: [] };
  const open = [root];
  let isInCdata = false;
  const parser = new Parser(
    {
      onopentag(name, given) {
        const attributes = Object.entries(given).map(([key, value]) => [key, decodeHTML(value)]);
        const element = { name, attributes: Object.fromEntries(attributes), children: [] };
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

export function isNamed(node: Node | undefined, name: string): node is Element {
  return typeof node === 'object' && node.name === name;
}
