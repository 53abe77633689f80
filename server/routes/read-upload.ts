import { unescape as unescapeUrl } from 'node:querystring';
import type { MultipartFile } from '@fastify/multipart';
import type { FastifyError, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Failure } from '../../shared/errors.ts';
import { Appearance } from '../../shared/publishing.ts';
import { publicAddress } from '../../shared/source.ts';
import {
  assertFewEnoughPixels,
  fileTooLarge,
  type IncomingFile,
  MAX_FILE_BYTES,
  MAX_FILES,
} from '../library/image-file.ts';
import { Delivery } from './delivery.ts';
import { parseOrExplain } from './errors.ts';
import { fieldsOf, ignore, ignoreOthers } from './warnings.ts';

const HOW =
  'Send multipart/form-data with each image in a part named "file", or JSON with "files".';
const MAX_REQUEST_BYTES = 200 * 1024 * 1024;
const MAX_CSV_LENGTH = 5 * 1024 * 1024;
/** One file at its limit, in base64. */
export const MAX_JSON_BYTES = Math.ceil(MAX_FILE_BYTES * 1.4);

const FileFields = z.object({
  ...Appearance.shape,
  source: z.string().max(4096).transform(publicAddress).optional(),
  /** Any text that stays the same for one chart, and differs for another. */
  chart: z.string().min(1).max(200).optional(),
  csv: z.string().max(MAX_CSV_LENGTH).optional(),
});
const JsonFile = FileFields.extend({
  filename: z.string().default('chart'),
  data: z.string().describe('Base64, or a data URL'),
});
export const JsonUpload = Delivery.extend({ files: z.array(JsonFile).min(1).max(MAX_FILES) });

export interface Upload {
  files: IncomingFile[];
  /** Those that are about the whole request. */
  fields: object;
}

export async function readUpload(request: FastifyRequest): Promise<Upload> {
  if (request.isMultipart())
    return readParts(request).catch((cause) =>
      Promise.reject(cause instanceof Failure ? cause : explain(cause)),
    );
  const { body } = request;
  if (typeof body !== 'object' || !body) throw new Failure('BAD_REQUEST', HOW);
  const isOneFile = 'data' in body;
  const listed = isOneFile ? [body] : Reflect.get(body, 'files');
  const { files } = parseOrExplain(JsonUpload, { files: listed });
  const [ofRequest, ofFile] = [fieldsOf(Delivery), fieldsOf(JsonFile)];
  if (isOneFile) ignoreOthers(request, body, [...ofRequest, ...ofFile]);
  else {
    ignoreOthers(request, body, fieldsOf(JsonUpload), { 'in each of "files"': ofFile });
    for (const file of listed) ignoreOthers(request, file, ofFile, { 'beside "files"': ofRequest });
  }
  return {
    fields: body,
    files: files.map(({ filename, data, ...rest }) =>
      toFile(filename, decode(filename, data), rest),
    ),
  };
}

/** A field is about the files after it. One that comes after them all is about them all. */
async function readParts(request: FastifyRequest): Promise<Upload> {
  const received: { filename: string; bytes: Buffer; fields: object }[] = [];
  const limits = {
    fileSize: MAX_FILE_BYTES,
    files: MAX_FILES,
    fields: 10 * MAX_FILES,
    parts: 11 * MAX_FILES,
    fieldSize: MAX_CSV_LENGTH + 1,
  };
  let fields: Record<string, unknown> = {};
  let trailing = {};
  let total = 0;
  for await (const part of request.parts({ limits })) {
    if (part.type === 'field') {
      total += String(part.value).length;
      const { fieldname: name, value } = part;
      const field = {
        [name]:
          name in Delivery.shape
            ? settle(request, name, fields[name], String(value))
            : fieldValue(name, String(value)),
      };
      ignoreOthers(request, field, [...fieldsOf(Delivery), ...fieldsOf(FileFields)]);
      [fields, trailing] = [
        { ...fields, ...field },
        { ...trailing, ...field },
      ];
    } else {
      const bytes = await readFile(part);
      total += bytes.length;
      received.push({ filename: part.filename || 'chart', bytes, fields });
      // These name one chart, so cannot hold for the next as well.
      const { chart: _, csv: __, ...shared } = fields;
      [fields, trailing] = [shared, {}];
    }
    if (total > MAX_REQUEST_BYTES)
      throw new Failure('TOO_LARGE', 'One request takes at most 200 MB.');
  }
  if (received.length === 0) throw new Failure('BAD_REQUEST', `No file came. ${HOW}`);
  for (const name of Object.keys(trailing)) {
    if (name in FileFields.shape && received.some((file) => name in file.fields))
      ignore(request, name, 'a field is about the files after it, and the last one has none');
  }
  const files = received.map((file) =>
    toFile(file.filename, file.bytes, parseOrExplain(FileFields, { ...trailing, ...file.fields })),
  );
  return { files, fields };
}

/** A field about the whole request may come twice, or empty as from an unset variable. */
function settle(request: FastifyRequest, name: string, earlier: unknown, text: string): unknown {
  if (text === '') ignore(request, name, 'it is empty');
  if (text === '' || earlier === undefined || earlier === text) return text || earlier;
  if (name === 'to' || name === 'dryRun')
    throw new Failure(
      'BAD_REQUEST',
      `"${name}" is for the whole request, and came with two values.`,
    );
  ignore(request, name, 'it came again, and the last one was taken');
  return text;
}

function fieldValue(name: string, text: string): unknown {
  if (text === '') return undefined;
  return name === 'width' ? Number(text) : text;
}

async function readFile({ fieldname, filename, file }: MultipartFile): Promise<Buffer> {
  if (fieldname !== 'file')
    throw new Failure('BAD_REQUEST', `A file came in a part named "${fieldname}". ${HOW}`);
  const chunks: Buffer[] = [];
  file.once('limit', () => file.destroy(fileTooLarge(filename)));
  for await (const chunk of file) {
    if (chunks.length === 0) assertFewEnoughPixels({ filename, bytes: chunk });
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function decode(filename: string, data: string): Buffer {
  const [header = '', parameters] = data.slice(0, 200).match(/^data:([^,]*),/) ?? [];
  const payload = data.slice(header.length);
  if (parameters !== undefined && !parameters.endsWith(';base64'))
    return Buffer.from(unescapeUrl(payload));
  if (/[^\w\s+/=-]/.test(payload))
    throw new Failure('BAD_REQUEST', `The data of ${filename} is neither base64 nor a data URL.`);
  return Buffer.from(payload, 'base64');
}

function toFile(
  filename: string,
  bytes: Buffer,
  { source, chart, ...extras }: z.infer<typeof FileFields>,
): IncomingFile {
  if (bytes.length > MAX_FILE_BYTES) throw fileTooLarge(filename);
  return { filename, bytes, source, chartKey: chart, extras };
}

function explain({ code, message }: FastifyError): Failure {
  return code === 'FST_FILES_LIMIT'
    ? new Failure('TOO_LARGE', `One request takes at most ${MAX_FILES} files.`)
    : new Failure('BAD_REQUEST', `The upload cannot be read: ${message}.`);
}
