import { decodeHTML } from 'entities';

export function plainText(cell: string): string {
  const bare = cell
    .trim()
    .replace(/!?\[([^\][]*)\]\([^()]*\)/g, '$1')
    .replace(/(\*\*|__|`)(.+?)\1/g, '$2')
    .replace(/<br ?\/?>/gi, ' ')
    .replace(/\\([|*_])/g, '$1');
  return decodeHTML(bare);
}
