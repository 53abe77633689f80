import { readUpload } from './multipart.ts';
import { ApiError, paged } from './site.ts';

const ATTACHMENTS = '/rest/api/content/:id/child/attachment';

export function downloadLink({ pageId, filename, versions }) {
  return `/download/attachments/${pageId}/${encodeURIComponent(filename)}?version=${versions.length}&api=v2`;
}

/** The v1 upload routes, which both editions have. */
export function attachmentRoutes(app, { site, edition, switches, mediaUrl, prefix }) {
  function describe(attachment) {
    const { mediaType, bytes, comment, minorEdit } = attachment.versions.at(-1);
    return {
      id: attachment.id,
      type: 'attachment',
      status: 'current',
      title: attachment.filename,
      version: { number: attachment.versions.length, minorEdit, when: '2026-01-01T00:00:00.000Z' },
      extensions: { mediaType, fileSize: bytes.length, comment },
      _links: { download: downloadLink(attachment) },
    };
  }
  const listOfOne = (attachment) => ({ results: [describe(attachment)], size: 1, _links: {} });

  function find({ id, attachmentId, filename }) {
    const matches = (attachment) =>
      attachment.id === attachmentId || attachment.filename === filename;
    const attachment = site.readable(id).attachments.find(matches);
    if (!attachment) throw new ApiError(404, `No attachment ${attachmentId ?? filename}`);
    return attachment;
  }

  async function needsDraftStatus({ params, query }) {
    if (site.readable(params.id).status === 'draft' && query.status !== 'draft')
      throw new ApiError(404, 'No current content');
  }

  app.get(ATTACHMENTS, (request) => {
    const listed = site.listed(request.params.id, request.query.filename);
    return paged(listed.map(describe), request, 'start', (path) => path.slice(prefix.length));
  });

  app.post(ATTACHMENTS, { preHandler: needsDraftStatus }, (request) =>
    listOfOne(site.attach(site.readable(request.params.id), readUpload(request))),
  );

  app.put(ATTACHMENTS, (request) => {
    if (edition !== 'cloud') throw new ApiError(405, 'Method Not Allowed');
    const [page, upload] = [site.readable(request.params.id), readUpload(request)];
    return listOfOne(
      site.attach(
        page,
        upload,
        page.attachments.find(({ filename }) => filename === upload.filename),
      ),
    );
  });

  app.post(`${ATTACHMENTS}/:attachmentId/data`, (request) => {
    const attachment = site.attach(
      site.readable(request.params.id),
      readUpload(request),
      find(request.params),
    );
    return switches.wrapsNewVersion ? listOfOne(attachment) : describe(attachment);
  });

  app.get('/download/attachments/:id/:filename', (request, reply) => {
    if (edition === 'cloud') throw new ApiError(401, 'Unauthorized');
    const { bytes, mediaType } = find(request.params).versions.at(-1);
    return reply.type(mediaType).send(bytes);
  });

  if (edition === 'cloud') {
    app.get(`${ATTACHMENTS}/:attachmentId/download`, (request, reply) =>
      reply.redirect(`${mediaUrl}/${request.params.id}/${find(request.params).id}?token=signed`),
    );
  }
}
