// The bridge's pages read this too, so it holds plain data.

export const GRAPHVIZ_LAYOUTS = [
  'dot',
  'neato',
  'fdp',
  'sfdp',
  'circo',
  'twopi',
  'osage',
  'patchwork',
] as const;
export const MERMAID_THEMES = ['default', 'neutral', 'forest', 'dark', 'base'] as const;
