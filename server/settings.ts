import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parse } from 'dotenv';
import type { z } from 'zod';
import { Failure } from '../shared/errors.ts';
import { adoptProxySettings } from './proxy-settings.ts';
import { SENDER, Variables } from './variables.ts';

/** For Confluence. */
export interface Credentials {
  /** With `/wiki` or the context path, and no slash at the end. */
  url: string;
  /** With a user the token is sent as Basic, alone as Bearer. */
  user?: string;
  token?: string;
}

export interface ConfluenceOptions {
  edition: 'auto' | 'cloud' | 'datacenter';
  /** PEM certificates to trust beside the usual ones. */
  certificates?: string;
  /** Stands in for Atlassian's gateway for scoped tokens. */
  gatewayUrl?: string;
}

export interface MailSettings {
  url: string;
  /** An address, with or without a name. */
  from: string;
  ownDomain: string;
  /** Where mail may go. */
  domains: string[];
}

export interface ModelSettings {
  url: string;
  name: string;
  key?: string;
}

export interface Settings {
  host: string;
  port: number;
  publicUrl?: string;
  dataDir: string;
  databaseUrl?: string;
  /** On PostgreSQL, whether a bridge also works as a worker. */
  doesJobs: boolean;
  refreshOrigins: string[];
  staleWebhook?: string;
  apiKey?: string;
  browser?: string;
  /** Requests a minute for every key, in place of each key's own limit. */
  rateLimit?: number;
  retentionDays?: number;
  fontsDir?: string;
  renderSeconds: number;
  signingSecret?: string;
  /** Encrypts stored tokens. The old one only decrypts them. */
  secret?: string;
  oldSecret?: string;
  confluence?: Credentials;
  confluenceOptions: ConfluenceOptions;
  /** On Cloud, point the page at each attachment's new version. */
  raiseStamps: boolean;
  couchDbUrl?: string;
  mail?: MailSettings;
  model?: ModelSettings;
}

type Environment = Record<string, string | undefined>;

/** The environment wins over a `.env` file in the working folder. */
export function loadSettings(): Settings {
  const environment = { ...readEnvFile('.env'), ...process.env };
  adoptProxySettings(environment);
  return parseSettings(environment);
}

export function loadPostgresSettings(): Settings {
  const settings = loadSettings();
  if (settings.databaseUrl) return settings;
  throw new Failure(
    'BAD_SETTINGS',
    'This needs CHARTFERRY_DATABASE_URL to point at PostgreSQL. On SQLite the bridge does all the work itself.',
  );
}

export function parseSettings(environment: Environment): Settings {
  const trimmed = Object.entries(environment).map(([name, value]) => [
    name,
    value?.trim() || undefined,
  ]);
  const { data: given, error } = Variables.safeParse(Object.fromEntries(trimmed));
  if (error) {
    const faults = error.issues.map(({ path, message }) => `${String(path[0])} ${message}.`);
    throw new Failure('BAD_SETTINGS', faults.join(' '));
  }
  const { CONFLUENCE_URL: url, CONFLUENCE_TOKEN: token } = given;
  return {
    host: given.CHARTFERRY_HOST,
    port: given.CHARTFERRY_PORT,
    publicUrl: given.CHARTFERRY_PUBLIC_URL,
    dataDir: resolve(given.CHARTFERRY_DATA_DIR),
    databaseUrl: given.CHARTFERRY_DATABASE_URL,
    doesJobs: given.CHARTFERRY_DO_JOBS,
    refreshOrigins: given.CHARTFERRY_REFRESH_ORIGINS.map((allowed) => new URL(allowed).origin),
    staleWebhook: given.CHARTFERRY_STALE_WEBHOOK,
    apiKey: given.CHARTFERRY_API_KEY,
    browser: given.CHARTFERRY_BROWSER,
    rateLimit: given.CHARTFERRY_RATE_LIMIT,
    retentionDays: given.CHARTFERRY_RETENTION_DAYS,
    fontsDir: given.CHARTFERRY_FONTS_DIR,
    renderSeconds: given.CHARTFERRY_RENDER_SECONDS,
    signingSecret: given.CHARTFERRY_SIGNING_SECRET,
    secret: given.CHARTFERRY_SECRET,
    oldSecret: given.CHARTFERRY_OLD_SECRET,
    confluence: url ? { url, token, user: given.CONFLUENCE_USER } : undefined,
    confluenceOptions: {
      edition: given.CONFLUENCE_EDITION,
      certificates: given.CONFLUENCE_CA_FILE,
      gatewayUrl: given.CONFLUENCE_GATEWAY_URL,
    },
    raiseStamps: given.CONFLUENCE_RAISE_VERSION,
    couchDbUrl: given.COUCHDB_URL,
    mail: mailSettingsOf(given),
    model: modelSettingsOf(given),
  };
}

function mailSettingsOf(given: z.infer<typeof Variables>): MailSettings | undefined {
  const { SMTP_URL: url, SMTP_FROM: from, CHARTFERRY_MAIL_DOMAINS: listed } = given;
  if (!url || !from) return undefined;
  const ownDomain = String(from.match(SENDER)?.[1]).toLowerCase();
  const domains = listed.map((domain) => domain.replace('@', '').toLowerCase());
  return { url, from, ownDomain, domains: domains.length > 0 ? domains : [ownDomain] };
}

function modelSettingsOf(given: z.infer<typeof Variables>): ModelSettings | undefined {
  const { CHARTFERRY_MODEL_URL: url, CHARTFERRY_MODEL: name, CHARTFERRY_MODEL_KEY: key } = given;
  return url && name ? { url, name, key } : undefined;
}

/** Where people reach the bridge. `port` is the one really bound, when the setting is 0. */
export function bridgeUrl({ publicUrl, host, port: wanted }: Settings, port = wanted): string {
  const reachable = ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host;
  return publicUrl ?? `http://${reachable.includes(':') ? `[${reachable}]` : reachable}:${port}`;
}

/** The path that a proxy serves the bridge under, with no slash at the end. */
export function basePath({ publicUrl }: Settings): string {
  return publicUrl ? new URL(publicUrl).pathname.replace(/\/$/, '') : '';
}

export function readEnvFile(path: string): Environment {
  try {
    const bytes = readFileSync(path);
    // Windows PowerShell writes UTF-16 unless told otherwise.
    const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
    return parse(new TextDecoder(encoding).decode(bytes));
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === 'ENOENT') return {};
    throw cause;
  }
}
