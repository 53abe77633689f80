export type { Canvas, Image, SKRSContext2D as Context } from '@napi-rs/canvas';

// Installed fonts then fill in for missing glyphs, but never replace ours. It is read on import.
process.env.DISABLE_SYSTEM_FONTS_LOAD = '1';
export const canvasLibrary = await import('@napi-rs/canvas');
