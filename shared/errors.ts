export type ErrorCode =
  // Capturing
  | 'PAGE_FORBIDDEN'
  | 'PAGE_UNREACHABLE'
  | 'NO_CHART'
  | 'CHART_GONE'
  | 'NO_DATA'
  | 'BLANK_CHART'
  | 'UNREADABLE_CHART'
  | 'NO_SCREENSHOT'
  | 'TOO_LARGE'
  | 'NO_BROWSER'
  // Delivering
  | 'CLIPBOARD_REFUSED'
  | 'DOWNLOAD_FAILED'
  | 'NO_BRIDGE'
  | 'BRIDGE_UNREACHABLE'
  | 'PROXY_REFUSED'
  | 'PUSH_KEPT'
  // The bridge
  | 'UNAUTHORIZED'
  | 'FORBIDDEN'
  | 'NOT_FOUND'
  | 'IN_USE'
  | 'RATE_LIMITED'
  | 'UNSUPPORTED_FILE'
  | 'BAD_SETTINGS'
  // Rendering
  | 'BAD_CHART'
  | 'BAD_TABLE'
  | 'BAD_FIGURE'
  | 'NOT_INSTALLED'
  | 'AMBIGUOUS_TABLE'
  | 'UNKNOWN_COLUMN'
  | 'RENDER_LIMIT'
  | 'BUSY'
  // Prompts
  | 'MODEL_NOT_SET_UP'
  | 'MODEL_FAILED'
  // Sources
  | 'SOURCE_FAILED'
  // Destinations
  | 'BAD_DESTINATION'
  | 'DESTINATION_NOT_SET_UP'
  | 'DESTINATION_REFUSED'
  | 'DESTINATION_UNAVAILABLE'
  // Confluence
  | 'CONFLUENCE_NOT_SET_UP'
  | 'CONFLUENCE_TOKEN_REJECTED'
  | 'CONFLUENCE_LOGIN_PAGE'
  | 'CONFLUENCE_FORBIDDEN'
  | 'CONFLUENCE_CONFLICT'
  | 'CONFLUENCE_REFUSED'
  | 'CONFLUENCE_UNAVAILABLE'
  | 'BAD_PAGE'
  | 'PAGE_NOT_FOUND'
  // Anywhere
  | 'BAD_USAGE'
  | 'BAD_REQUEST'
  | 'INTERNAL';

/** How a failure travels: between browser contexts, over HTTP and in `--json`. */
export interface Problem {
  error: ErrorCode;
  /** The cause and what to do about it, written for the user. */
  detail: string;
}

/** What a user should know of a result that did succeed. */
export interface Warning {
  code: string;
  detail: string;
}

/** A failure we foresaw. Its message is fit to show. */
export class Failure extends Error {
  constructor(
    readonly code: ErrorCode,
    detail: string,
  ) {
    super(detail);
  }
}

export function messageOf(cause: unknown): string {
  // Errors from another realm fail `instanceof Error`.
  const hasMessage = typeof cause === 'object' && cause !== null && 'message' in cause;
  return String(hasMessage ? cause.message : cause);
}

export function toProblem(cause: unknown): Problem {
  return { error: cause instanceof Failure ? cause.code : 'INTERNAL', detail: messageOf(cause) };
}

/** Only a screenshot tells a canvas that was never drawn on, and so is no chart, from one that cannot be read. */
export function isNeverDrawn({ error }: Problem, library: string): boolean {
  return error === 'BLANK_CHART' && library === 'canvas';
}
