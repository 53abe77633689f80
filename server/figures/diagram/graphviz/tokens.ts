export interface Token {
  kind: 'name' | 'quoted' | 'html' | 'sign';
  text: string;
  start: number;
}

const UNSEEN = /\s+|\/\/.*|\/\*[\s\S]*?\*\/|^#.*/my;
const QUOTED = /"(?:[^"\\]|\\[\s\S])*"/y;
const NAME = /[\w.\P{ASCII}]+/uy;

/** DOT's words and signs, without its comments. It refuses nothing: that is left to Graphviz. */
export function tokensOf(dot: string): Token[] {
  const tokens: Token[] = [];
  let start = 0;
  const match = (pattern: RegExp): string | undefined =>
    Object.assign(pattern, { lastIndex: start }).exec(dot)?.[0];
  const take = (kind: Token['kind'], text?: string): string | undefined => {
    if (text) tokens.push({ kind, text, start });
    return text;
  };
  while (start < dot.length) {
    const taken =
      match(UNSEEN) ??
      take('quoted', match(QUOTED)) ??
      take('name', match(NAME)) ??
      take('html', htmlAt(dot, start)) ??
      take('sign', dot[start]);
    start += (taken as string).length;
  }
  return tokens;
}

/** It ends where its angle brackets are balanced. */
function htmlAt(dot: string, start: number): string | undefined {
  if (dot[start] !== '<') return undefined;
  let [depth, end] = [0, start];
  do {
    const character = dot[end++];
    if (character === '<') depth++;
    else if (character === '>') depth--;
  } while (depth > 0 && end < dot.length);
  return dot.slice(start, end);
}

export function lineOf(dot: string, { start }: Token): number {
  return dot.slice(0, start).split('\n').length;
}
