import type { Undo } from '../../../shared/undo.ts';
import { nextFrame, until } from '../../../shared/waiting.ts';

const LEAVE_LIMIT_MS = 500;

/** Slides a clear sheet under the pointer, so that the page itself takes its hover marks away. */
export async function liftPointer(element: Element, undo: Undo): Promise<void> {
  if (!element.matches(':hover') || !document.body) return;
  const sheet = document.createElement('chartferry-sheet');
  sheet.popover = 'manual';
  sheet.style.cssText = 'all: initial; position: fixed; inset: 0';
  document.documentElement.append(sheet);
  undo.add(() => sheet.remove());
  sheet.showPopover();
  await until(() => !element.matches(':hover'), LEAVE_LIMIT_MS);
  await nextFrame();
}
