import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runBridge } from '../support/bridge.ts';
import { chartferry } from '../support/command.ts';

/** A removal always fails. An addition fails until it is recorded, with `RECORD=1`. */
function expectKept(name, current) {
  const file = `test/release/${name}.txt`;
  const released = readFileSync(file, 'utf8').split('\n').filter(Boolean);
  expect(
    released.filter((line) => !current.includes(line)),
    'removed',
  ).toEqual([]);
  if (process.env.RECORD) writeFileSync(file, `${[...new Set(current)].sort().join('\n')}\n`);
  else
    expect(
      current.filter((line) => !released.includes(line)),
      'not recorded',
    ).toEqual([]);
}

/** Every field and allowed value of a schema, by its path. */
function fieldsOf(schema = {}, path = '') {
  return [
    path,
    ...(schema.enum ?? []).map((value) => `${path}=${value}`),
    ...Object.entries(schema.properties ?? {}).flatMap(([name, field]) =>
      fieldsOf(field, `${path}.${name}`),
    ),
    ...[schema.items ?? [], schema.anyOf ?? [], schema.oneOf ?? []]
      .flat()
      .flatMap((part) => fieldsOf(part, path)),
  ];
}

const bodyOf = ({ content = {} } = {}, path = '') =>
  Object.values(content).flatMap(({ schema }) => fieldsOf(schema, path));

test('the OpenAPI document keeps every route, parameter and field', async () => {
  const { paths } = await (await runBridge()).api('GET /openapi.json');
  const lines = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, { parameters = [], requestBody, responses }]) =>
      [
        '',
        ...parameters.flatMap(({ name, schema, in: place }) =>
          fieldsOf(schema, `${place}.${name}`),
        ),
        ...bodyOf(requestBody, 'body'),
        ...Object.entries(responses).flatMap(([status, response]) => bodyOf(response, status)),
      ].map((field) => `${method.toUpperCase()} ${path} ${field}`.trim()),
    ),
  );
  expectKept('routes', lines);
});

async function optionsOf(...command) {
  const [help, commands = ''] = (await chartferry([...command, '--help'])).stdout.split(
    '\nCommands:\n',
  );
  const options = [...help.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm)].map(([, option]) =>
    [...command, option].join(' '),
  );
  const names = commands.split('\n\n')[0].match(/(?<=^ {2})(?!help)[\w-]+/gm) ?? [];
  return [
    ...options,
    ...(await Promise.all(names.map((name) => optionsOf(...command, name)))).flat(),
  ];
}

test('the command line keeps every command and option', async () => {
  expectKept('options', await optionsOf());
});
