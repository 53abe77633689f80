import { downloadLink } from './attachment-routes.ts';
import { ApiError, paged, SPACE } from './site.ts';

const CREATED_AT = '2026-01-01T00:00:00.000Z';

export function cloudRoutes(app, { site, base }) {
  const describe = (page, withBody = true) => ({
    id: page.id,
    status: page.status,
    title: page.title,
    spaceId: SPACE.id,
    createdAt: CREATED_AT,
    ...(page.subtype && { subtype: page.subtype }),
    version: { number: page.version, minorEdit: false, createdAt: CREATED_AT },
    body: withBody ? { storage: { representation: 'storage', value: page.body } } : {},
    _links: {
      base: base(),
      webui: `/spaces/${SPACE.key}/pages/${page.id}/${encodeURIComponent(page.title).replaceAll('%20', '+')}`,
    },
  });
  const list = (items, request) => {
    const { results, _links } = paged(items, request, 'cursor');
    return { results, _links: { ..._links, base: base() } };
  };

  app.get('/api/v2/pages/:id', ({ params, query }) =>
    describe(
      query['get-draft'] ? site.draftOf(params.id) : site.readable(params.id),
      query['body-format'] === 'storage',
    ),
  );

  app.put('/api/v2/pages/:id', ({ params, body: { id, status, title, body, version } }) => {
    if (id !== params.id || !status || body?.representation !== 'storage')
      throw new ApiError(400, 'Invalid request');
    return describe(site.save(id, { title, body: body.value, version, status }));
  });

  app.post('/api/v2/pages', ({ body: { spaceId, parentId, title, body } }) => {
    if (spaceId !== SPACE.id) throw new ApiError(400, 'spaceId must be the id of a space');
    return describe(site.create({ parentId, title, body: body.value }));
  });

  app.get('/api/v2/pages', (request) => {
    const inSpace = request.query['space-id'] === SPACE.id ? site.titled(request.query.title) : [];
    return list(
      inSpace.map((page) => describe(page, false)),
      request,
    );
  });

  app.get('/api/v2/spaces', (request) => {
    const { keys = SPACE.key } = request.query;
    const space = { ...SPACE, type: 'global', status: 'current', homepageId: site.home.id };
    return list(keys.split(',').includes(SPACE.key) ? [space] : [], request);
  });

  app.get('/api/v2/pages/:id/attachments', (request) => {
    const listed = site.listed(request.params.id, request.query.filename);
    return list(listed.map(describeAttachment), request);
  });

  for (const url of ['/rest/api/content', '/rest/api/content/:id', '/rest/api/space']) {
    app.all(url, () => {
      throw new ApiError(410, 'GoneException: This deprecated endpoint has been removed.');
    });
  }
}

function describeAttachment(attachment) {
  const { mediaType, bytes, comment = '', minorEdit } = attachment.versions.at(-1);
  return {
    id: attachment.id,
    status: 'current',
    title: attachment.filename,
    pageId: attachment.pageId,
    mediaType,
    comment,
    fileSize: bytes.length,
    version: { number: attachment.versions.length, minorEdit, createdAt: CREATED_AT },
    downloadLink: downloadLink(attachment),
  };
}
