import { toDataUrl } from '../../shared/data-url.ts';
import type { ReportApi } from '../../shared/report.ts';
import { answer, type Call } from '../../shared/rpc.ts';
import { buildPdf } from './pdf.ts';

// The entry point that the command line injects into a blank page.
const api: ReportApi = { buildPdf: async (report) => toDataUrl(await buildPdf(report)) };
Object.assign(globalThis, { chartferry: (call: Call) => answer(api, call) });
