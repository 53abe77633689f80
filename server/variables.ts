// Checks the environment's variables, of which `settings.ts` makes the settings.
import { existsSync, readFileSync } from 'node:fs';
import envPaths from 'env-paths';
import { z } from 'zod';
import { DEFAULT_BRIDGE_PORT } from '../shared/bridge.ts';

export const BaseUrl = z
  .url({ protocol: /^https?$/, error: 'must be an http or https URL', abort: true })
  .transform((url) => new URL(url))
  .refine((url) => !url.username && !url.password, 'must not hold a user name or password')
  .transform((url) => url.origin + url.pathname.replace(/\/+$/, ''));
/** A `.env` file in another encoding loses letters, and a secret would silently be another. */
const Intact = z.string().regex(/^[^\ufffd]*$/, 'has lost a letter. Save the file as UTF-8');
export const Secret = Intact.regex(/^\P{Cc}+$/u, 'must be on one line');
const Positive = z.coerce.number('must be a number').positive('must be above 0');
const PemFile = z
  .string()
  .refine(existsSync, { error: 'must be the path of a PEM file', abort: true })
  .transform((path) => readFileSync(path, 'utf8'));
/** With a password in it, which must not be taken for a host or a path. */
export const loginUrl = (protocol: RegExp, kind: string): z.ZodType<string, string> =>
  Intact.refine((url) => !/#|\/\/[^/?]*[/?].*@|%(?![\da-f]{2})/i.test(url), {
    error: 'must have a #, /, ? or % in its password percent-encoded',
    abort: true,
  }).pipe(z.url({ protocol, hostname: /./, error: `must be ${kind} URL` }));
const List = z
  .string()
  .default('')
  .transform((list) => list.split(/[\s,]+/).filter(Boolean));
export const SENDER = /^(?:[^<>\p{Cc}]*<)?[^\s<>@]+@([a-z\d.-]+)>?$/iu;
const Key = z.string().regex(/^[!-~]+$/, 'must be ASCII without spaces');
const LongSecret = z.string().min(16, 'must have at least 16 characters');
const PORT_RULE = 'must be a port number, from 0 to 65535';

/** Every variable of the environment that is read, and what it must look like. */
export const Variables = z
  .object({
    CHARTFERRY_HOST: z.string().default('127.0.0.1'),
    CHARTFERRY_PORT: z.coerce
      .number(PORT_RULE)
      .int(PORT_RULE)
      .min(0, PORT_RULE)
      .max(65535, PORT_RULE)
      .default(DEFAULT_BRIDGE_PORT),
    CHARTFERRY_PUBLIC_URL: BaseUrl.optional(),
    CHARTFERRY_DATA_DIR: z.string().default(() => envPaths('chartferry', { suffix: '' }).data),
    CHARTFERRY_API_KEY: Key.optional(),
    CHARTFERRY_BROWSER: z.string().optional(),
    CHARTFERRY_DATABASE_URL: z
      .string()
      .regex(/^postgres(ql)?:\/\//, 'must be a postgres:// URL. For SQLite, leave it out')
      .refine(
        (url) => !/#|\/\/[^/?]*\/[^?]*@/.test(url),
        'must have a # or / in its password percent-encoded',
      )
      .optional(),
    CHARTFERRY_DO_JOBS: z.stringbool('must be true or false').default(true),
    CHARTFERRY_REFRESH_ORIGINS: List.pipe(z.array(BaseUrl)),
    CHARTFERRY_STALE_WEBHOOK: z
      .url({ protocol: /^https?$/, error: 'must be an http or https URL' })
      .optional(),
    CHARTFERRY_RATE_LIMIT: Positive.optional(),
    CHARTFERRY_RETENTION_DAYS: Positive.optional(),
    CHARTFERRY_FONTS_DIR: z.string().refine(existsSync, 'must be the path of a folder').optional(),
    CHARTFERRY_RENDER_SECONDS: Positive.default(10),
    CHARTFERRY_SIGNING_SECRET: LongSecret.optional(),
    CHARTFERRY_SECRET: Intact.pipe(LongSecret).optional(),
    CHARTFERRY_OLD_SECRET: z.string().optional(),
    CHARTFERRY_MODEL_URL: BaseUrl.transform((url) =>
      url.replace(/\/chat\/completions$/, ''),
    ).optional(),
    CHARTFERRY_MODEL: z.string().optional(),
    CHARTFERRY_MODEL_KEY: Key.optional(),
    COUCHDB_URL: loginUrl(/^https?$/, 'an http or https').optional(),
    SMTP_URL: loginUrl(/^smtps?$/, 'an smtp or smtps').optional(),
    SMTP_FROM: Intact.regex(SENDER, 'must be an address, or Name <address>').optional(),
    CHARTFERRY_MAIL_DOMAINS: List.pipe(
      z.array(z.string().regex(/^@?[a-z\d.-]+$/i, 'must list domains, such as example.com')),
    ),
    CONFLUENCE_CA_FILE: PemFile.optional(),
    CONFLUENCE_GATEWAY_URL: BaseUrl.optional(),
    CONFLUENCE_RAISE_VERSION: z.stringbool('must be true or false').default(true),
    CONFLUENCE_URL: BaseUrl.optional(),
    CONFLUENCE_USER: z.string().optional(),
    CONFLUENCE_TOKEN: Secret.optional(),
    CONFLUENCE_EDITION: z
      .string()
      .toLowerCase()
      .pipe(z.enum(['auto', 'cloud', 'datacenter'], 'must be auto, cloud or datacenter'))
      .default('auto'),
  })
  .refine((given) => !given.CONFLUENCE_URL === !given.CONFLUENCE_TOKEN, {
    path: ['CONFLUENCE_URL'],
    error: 'and CONFLUENCE_TOKEN must be set together',
  })
  .refine((given) => !given.CHARTFERRY_MODEL_URL === !given.CHARTFERRY_MODEL, {
    path: ['CHARTFERRY_MODEL_URL'],
    error: 'and CHARTFERRY_MODEL must be set together',
  })
  .refine((given) => !given.SMTP_URL === !given.SMTP_FROM, {
    path: ['SMTP_URL'],
    error: 'and SMTP_FROM must be set together',
  });
