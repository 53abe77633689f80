import type { FastifyError, FastifyRequest } from 'fastify';
import { Failure } from '../../shared/errors.ts';
import { publicAddress } from '../../shared/source.ts';
import {
  fileTooLarge,
  type IncomingFile,
  MAX_FILE_BYTES,
  MAX_FILES,
} from '../library/image-file.ts';

const HOW = 'Send multipart/form-data with each image in a part named "file".';

/** A `source` field is about the files after it. The last is also about any that came first. */
export async function readUpload(request: FastifyRequest): Promise<IncomingFile[]> {
  if (!request.isMultipart()) throw new Failure('BAD_REQUEST', HOW);
  const files: IncomingFile[] = [];
  let source: string | undefined;
  const limits = {
    fileSize: MAX_FILE_BYTES,
    files: MAX_FILES,
    fields: 2 * MAX_FILES,
    fieldSize: 4096,
  };
  try {
    for await (const part of request.parts({ limits })) {
      if (part.type === 'field') {
        if (part.fieldname === 'source') source = publicAddress(String(part.value));
      } else if (part.fieldname === 'file') {
        const filename = part.filename || 'chart';
        const chunks: Buffer[] = [];
        for await (const chunk of part.file) {
          if (part.file.truncated) break;
          chunks.push(chunk);
        }
        if (part.file.truncated) throw fileTooLarge(filename);
        files.push({ filename, bytes: Buffer.concat(chunks), source });
      } else {
        throw new Failure('BAD_REQUEST', `A file came in a part named "${part.fieldname}". ${HOW}`);
      }
    }
  } catch (cause) {
    throw cause instanceof Failure ? cause : explain(cause as FastifyError);
  }
  if (files.length === 0) throw new Failure('BAD_REQUEST', `No file came. ${HOW}`);
  return files.map((file) => ({ ...file, source: file.source ?? source }));
}

function explain({ code, message }: FastifyError): Failure {
  return code === 'FST_FILES_LIMIT'
    ? new Failure('TOO_LARGE', `One request takes at most ${MAX_FILES} files.`)
    : new Failure('BAD_REQUEST', `The upload cannot be read: ${message}.`);
}
