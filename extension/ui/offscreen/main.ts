import { buildPdf } from '../../platform/lazy-pdf.ts';
import { listen } from '../../platform/messages.ts';
import { createReportApi } from '../../report/staging.ts';

listen('offscreen', createReportApi(buildPdf, URL.createObjectURL));
