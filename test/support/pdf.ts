import { execFileSync } from 'node:child_process';
import { decode } from './pixels.ts';

/** Reads a PDF with Poppler, which shares no code with what wrote it. */
export function readPdf(path) {
  const run = (command, ...args) =>
    execFileSync(command, args, { maxBuffer: 2 ** 28, stdio: 'pipe' });
  const info = run('pdfinfo', path).toString();
  return {
    info,
    pageCount: Number(info.match(/^Pages: +(\d+)/m)[1]),
    textOf: (page) => run('pdftotext', '-f', `${page}`, '-l', `${page}`, path, '-').toString(),
    render: (page, dpi = 72) =>
      decode(run('pdftoppm', '-png', '-r', `${dpi}`, '-f', `${page}`, '-l', `${page}`, path)),
  };
}
