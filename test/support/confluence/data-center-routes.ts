import { ApiError, paged, SPACES, spaceOf } from './site.ts';

const v1 = (space) => ({ ...space, id: Number(space.id) });
const statusesOf = (status = 'current') => (status === 'any' ? ['current', 'trashed'] : [status]);

export function dataCenterRoutes(app, { site, base }) {
  const describe = (page, expand = '') => ({
    id: page.id,
    type: page.type,
    status: page.status,
    title: page.title,
    ...(expand.includes('version') && { version: { number: page.version, minorEdit: false } }),
    ...(expand.includes('space') && { space: v1(spaceOf(page)) }),
    ...(expand.includes('body.storage') && {
      body: { storage: { representation: 'storage', value: page.body } },
    }),
    _links: { base: base(), webui: `/pages/viewpage.action?pageId=${page.id}` },
  });

  app.get('/rest/api/content/:id', ({ params, query }) =>
    describe(
      query.status === 'draft' && site.readable(params.id).status === 'current'
        ? site.draftOf(params.id)
        : site.find(params.id, { statuses: statusesOf(query.status) }),
      query.expand,
    ),
  );

  app.put('/rest/api/content/:id', ({ params, body: { type, title, body, version, status } }) => {
    if (body?.storage?.representation !== 'storage') throw new ApiError(400, 'Invalid content');
    return describe(
      site.save(params.id, { type, title, body: body.storage.value, version, status }),
      'version,body.storage',
    );
  });

  app.get('/rest/api/content', (request) => {
    const { spaceKey, title, type, postingDay, status, expand } = request.query;
    if (type === 'blogpost' && !postingDay) throw new ApiError(400, 'postingDay is required');
    if (!spaceOf({ space: spaceKey })) throw new ApiError(404, `No space with key : ${spaceKey}`);
    return paged(
      site
        .titled({ title, type, space: spaceKey, statuses: statusesOf(status) })
        .filter(({ createdOn }) => !postingDay || createdOn === postingDay)
        .map((page) => describe(page, expand)),
      request,
      'start',
    );
  });

  app.post('/rest/api/content', ({ body: { space, ancestors, title, body } }) => {
    if (!spaceOf({ space: space.key })) throw new ApiError(404, 'No such space');
    return describe(site.create({ parentId: ancestors[0].id, title, body: body.storage.value }));
  });

  app.get('/rest/api/space', (request) => {
    const { spaceKey, expand = '' } = request.query;
    const home = expand.includes('homepage') && { homepage: describe(site.home) };
    const spaces = SPACES.filter(({ key }) => !spaceKey || key === spaceKey);
    return paged(
      spaces.map((space) => ({ ...v1(space), ...home })),
      request,
      'start',
    );
  });
}
