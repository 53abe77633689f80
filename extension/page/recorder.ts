import type { Scene } from '../../shared/scene/scene.ts';
import type { Undo } from '../../shared/undo.ts';

/** Where the recorder's script, which loads only for vector output, leaves itself on `window`. */
export const RECORDER = Symbol.for('chartferry.recorder');

/** Starts recording. The result gives what a canvas shows, or null if vectors cannot say it. */
export type Recorder = (root: Element, undo: Undo) => (canvas: HTMLCanvasElement) => Scene | null;
