// The entry point that the command line injects into a blank page.
import { toDataUrl } from '../../shared/data-url.ts';
import { answer, type Call } from '../../shared/rpc.ts';
import { buildDeck } from './deck/deck.ts';
import { buildDashboardPdf, buildPdf } from './pdf.ts';
import { createReportApi } from './staging.ts';

const api = createReportApi({ buildPdf, buildDashboardPdf, buildDeck }, toDataUrl);
Object.assign(globalThis, { chartferry: (call: Call) => answer(api, call) });
