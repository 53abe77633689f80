import { ApiError, paged, SPACE } from './site.ts';

export function dataCenterRoutes(app, { site, base }) {
  const describe = (page, expand = '') => ({
    id: page.id,
    type: 'page',
    status: page.status,
    title: page.title,
    ...(expand.includes('version') && { version: { number: page.version, minorEdit: false } }),
    ...(expand.includes('space') && { space: { ...SPACE, id: Number(SPACE.id) } }),
    ...(expand.includes('body.storage') && {
      body: { storage: { representation: 'storage', value: page.body } },
    }),
    _links: { base: base(), webui: `/pages/viewpage.action?pageId=${page.id}` },
  });

  app.get('/rest/api/content/:id', ({ params, query }) =>
    describe(
      query.status === 'draft' ? site.draftOf(params.id) : site.readable(params.id),
      query.expand,
    ),
  );

  app.put('/rest/api/content/:id', ({ params, body: { type, title, body, version, status } }) => {
    if (type !== 'page' || body?.storage?.representation !== 'storage')
      throw new ApiError(400, 'Invalid content');
    return describe(
      site.save(params.id, { title, body: body.storage.value, version, status }),
      'version,body.storage',
    );
  });

  app.get('/rest/api/content', (request) => {
    const { spaceKey, title, expand } = request.query;
    if (spaceKey !== SPACE.key) throw new ApiError(404, `No space with key : ${spaceKey}`);
    return paged(
      site.titled(title).map((page) => describe(page, expand)),
      request,
      'start',
    );
  });

  app.post('/rest/api/content', ({ body: { space, ancestors, title, body } }) => {
    if (space.key !== SPACE.key) throw new ApiError(404, 'No such space');
    return describe(site.create({ parentId: ancestors[0].id, title, body: body.storage.value }));
  });

  app.get('/rest/api/space', (request) => {
    const { spaceKey = SPACE.key, expand = '' } = request.query;
    const space = {
      ...SPACE,
      id: Number(SPACE.id),
      ...(expand.includes('homepage') && { homepage: describe(site.home) }),
    };
    return paged(spaceKey === SPACE.key ? [space] : [], request, 'start');
  });
}
