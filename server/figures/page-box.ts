const MEDIA_BOX = /\/MediaBox \[0 0 [\d.]+ ([\d.]+)\]/;

/**
 * Gives the only page of a PDF from Skia other corners, and moves the index's entries for the
 * objects that follow. `pdf` is its bytes as Latin-1, and `cornersFor` gets the page's height.
 */
export function withPageBox(pdf: string, cornersFor: (height: number) => string): string {
  const found = MEDIA_BOX.exec(pdf);
  if (!found) return pdf;
  const box = `/MediaBox [${cornersFor(Number(found[1]))}]`;
  const moved = (offset: string): string =>
    String(Number(offset) + (Number(offset) > found.index ? box.length - found[0].length : 0));
  const indexAt = pdf.lastIndexOf('\nxref\n');
  const index = pdf
    .slice(indexAt)
    .replace(/^\d{10}(?= \d{5} n)/gm, (offset) => moved(offset).padStart(10, '0'))
    .replace(/(?<=startxref\n)\d+/, moved);
  return pdf.slice(0, indexAt).replace(found[0], box) + index;
}
