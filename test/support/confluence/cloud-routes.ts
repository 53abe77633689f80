import { downloadLink } from './attachment-routes.ts';
import { ApiError, paged, SPACES, spaceOf } from './site.ts';

const CREATED_AT = '2026-01-01T00:00:00.000Z';

export function cloudRoutes(app, { site, base, switches }) {
  const describe = (page, withBody = true) => ({
    id: page.id,
    status: page.status,
    title: page.title,
    spaceId: spaceOf(page).id,
    createdAt: `${page.createdOn}T09:00:00.000Z`,
    ...(page.subtype && { subtype: page.subtype }),
    version: { number: page.version, minorEdit: false, createdAt: CREATED_AT },
    body: withBody ? { storage: { representation: 'storage', value: page.body } } : {},
    _links: {
      base: base(),
      webui: `/spaces/${page.space}/${page.type === 'page' ? 'pages' : `blog/${page.createdOn.replaceAll('-', '/')}`}/${page.id}/${encodeURIComponent(page.title).replaceAll('%20', '+')}`,
    },
  });
  const list = (items, request) => {
    const { results, _links } = paged(items, request, 'cursor');
    return { results, _links: { ..._links, base: base() } };
  };

  for (const type of ['page', 'blogpost']) {
    const route = `/api/v2/${type}s`;

    app.get(`${route}/:id`, ({ params: { id }, query }) => {
      const statuses = query.status?.split(',') ?? (switches.hidesOtherStatuses && ['current']);
      const page = site.find(id, { type, statuses });
      return describe(
        query['get-draft'] ? site.draftOf(id) : page,
        query['body-format'] === 'storage',
      );
    });

    app.put(`${route}/:id`, ({ params, body: { id, status, title, body, version } }) => {
      if (id !== params.id || !status || body?.representation !== 'storage')
        throw new ApiError(400, 'Invalid request');
      return describe(site.save(id, { type, title, body: body.value, version, status }));
    });

    app.get(route, (request) => {
      const { title, status, 'space-id': spaceId } = request.query;
      const space = SPACES.find(({ id }) => id === spaceId)?.key;
      const found = site.titled({ type, title, space, statuses: status?.split(',') });
      return list(
        found.map((page) => describe(page, false)),
        request,
      );
    });

    app.get(`${route}/:id/attachments`, (request) => {
      const listed = site.listed(site.find(request.params.id, { type }).id, request.query.filename);
      return list(listed.map(describeAttachment), request);
    });
  }

  app.post('/api/v2/pages', ({ body: { spaceId, parentId, title, body } }) => {
    if (!SPACES.some(({ id }) => id === spaceId))
      throw new ApiError(400, 'spaceId must be the id of a space');
    return describe(site.create({ parentId, title, body: body.value }));
  });

  app.post('/api/v2/content/convert-ids-to-types', ({ body: { contentIds } }) => {
    const typeOf = ({ type, restricted } = {}) =>
      !type || restricted === 'read' ? null : type.replace('comment', 'footer-comment');
    return {
      results: Object.fromEntries(contentIds.map((id) => [id, typeOf(site.pages.get(id))])),
    };
  });

  app.get('/api/v2/spaces', (request) => {
    const { keys } = request.query;
    const common = { type: 'global', status: 'current', homepageId: site.home.id };
    const spaces = SPACES.filter(({ key }) => !keys || keys.split(',').includes(key));
    return list(
      spaces.map((space) => ({ ...space, ...common })),
      request,
    );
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
