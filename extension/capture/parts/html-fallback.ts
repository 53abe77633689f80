import html2canvas from 'html2canvas-pro';
import { shift } from '../../../shared/geometry.ts';
import { boxOf } from '../dom/elements.ts';
import { BLANK_MARK, providePart } from '../host.ts';

// It paints text with the page's own loaded fonts, so needs no font file.
providePart('html-fallback', async (element, { scale, frame }) => ({
  painted: await html2canvas(element, {
    scale,
    ...shift(frame, -boxOf(element).x, -boxOf(element).y),
    backgroundColor: null,
    logging: false,
    imageTimeout: 5000,
    onclone(copy) {
      for (const blank of copy.querySelectorAll<HTMLElement>(`[${BLANK_MARK}]`))
        blank.style.opacity = '0';
      // Fonts that a script added are in no stylesheet, so the copy lacks them.
      document.fonts.forEach((face) => {
        try {
          copy.fonts.add(face);
        } catch {
          // This one came from a stylesheet, which the copy has.
        }
      });
    },
  }),
}));
