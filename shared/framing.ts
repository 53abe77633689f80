// Turns the user's choices into the title, margin and source around a picture.
import { FRAME_PADDING, type Frame } from './capture.ts';
import { publicAddress } from './source.ts';

/** A frame as the user asks for it. */
export interface FrameChoices {
  /** The title, and a margin. */
  frame?: boolean;
  padding?: number;
  subtitle?: string;
  /** The source and the date, in a frame. */
  sources?: boolean;
}

/** Undefined where none was asked for. A subtitle asks for one too. */
export function frameOf(
  { frame, padding, subtitle, sources }: FrameChoices,
  title: string,
  url: string,
): Frame | undefined {
  if (!frame && !subtitle) return padding === undefined ? undefined : { padding };
  const source = sources ? publicAddress(url) : undefined;
  return { padding: padding ?? FRAME_PADDING, title, subtitle, source };
}
