import { execFileSync } from 'node:child_process';

/** Reads a PDF with Poppler, which shares no code with what wrote it. */
export function readPdf(path) {
  const run = (command, ...args) =>
    execFileSync(command, args, { maxBuffer: 2 ** 28, stdio: 'pipe' });
  const info = run('pdfinfo', path).toString();
  return {
    info,
    pageCount: Number(info.match(/^Pages: +(\d+)/m)[1]),
    textOf: (page) => run('pdftotext', '-f', `${page}`, '-l', `${page}`, path, '-').toString(),
    images: () => run('pdfimages', '-list', path).toString().trim().split('\n').slice(2),
    render: (page, dpi = 72) =>
      fromPpm(run('pdftoppm', '-r', `${dpi}`, '-f', `${page}`, '-l', `${page}`, path)),
  };
}

/** Uncompressed, as making a PNG would take most of the time. */
function fromPpm(ppm) {
  const [header, width, height] = ppm.toString('latin1', 0, 32).match(/^P6\s(\d+) (\d+)\s255\s/);
  const data = Buffer.alloc(4 * width * height, 255);
  for (let from = header.length, to = 0; to < data.length; to++) {
    data[to++] = ppm[from++];
    data[to++] = ppm[from++];
    data[to++] = ppm[from++];
  }
  return { width: Number(width), height: Number(height), data };
}
