// The bridge's pages read this too, so it holds plain data.

export const CORRECTIONS = ['L', 'M', 'Q', 'H'] as const;
export const DOT_SHAPES = ['square', 'rounded', 'circle', 'leaf'] as const;
export const CORNER_SHAPES = ['square', 'rounded', 'circle', 'leaf'] as const;
export const ROTATIONS = [0, 90, 180, 270] as const;
export const BEARERS = ['none', 'bars', 'frame'] as const;

export type DotShape = (typeof DOT_SHAPES)[number];
export type CornerShape = (typeof CORNER_SHAPES)[number];
