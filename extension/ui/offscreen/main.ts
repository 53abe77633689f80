// The hidden document in which PDFs and slides are made.
import * as builders from '../../platform/lazy-builders.ts';
import { listen } from '../../platform/messages.ts';
import { createReportApi } from '../../report/staging.ts';

listen('offscreen', createReportApi(builders, URL.createObjectURL));
