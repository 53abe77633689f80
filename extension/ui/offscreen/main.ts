import { listen } from '../../platform/messages.ts';
import { buildPdf } from '../../report/pdf.ts';

listen('offscreen', {
  buildPdf: async (report) => URL.createObjectURL(await buildPdf(report)),
  release: (url) => URL.revokeObjectURL(url),
});
