import { Failure } from '../../../shared/errors.ts';
import type { FigureKind } from '../figure-kind.ts';
import type { TextSpec } from '../spec.ts';
import { textKind } from '../text-kind.ts';
import { type CodeSpec, type CodeStyle, STYLES } from './style.ts';
import { CODE_TYPES, type CodeType, codeTypeCalled, SYMBOLOGIES } from './symbologies.ts';

const ANY_CODE = textKind<CodeStyle>({
  noun: 'code',
  advice: 'Give it less text',
  claims: ({ type }) => type !== undefined,
  styleOf: (spec) => STYLES[SYMBOLOGIES[typeOf(spec)].form],
  maxLength: 7089,
  timeFactor: 1,
  load: () => import('./render.ts'),
});

export const CODE: FigureKind<CodeSpec> = {
  ...ANY_CODE,
  prepare(asked: TextSpec) {
    const spec = { ...ANY_CODE.prepare(asked), type: typeOf(asked) };
    assertOneSize(spec);
    return spec;
  },
};

function typeOf({ type = '' }: TextSpec): CodeType {
  const known = codeTypeCalled(type);
  if (known) return known;
  throw new Failure(
    'BAD_REQUEST',
    `There is no code of the type "${type.slice(0, 60)}". There are ${CODE_TYPES.join(', ')}.`,
  );
}

function assertOneSize({ width, height, style }: CodeSpec): void {
  if (style.size && style.moduleWidth)
    throw new Failure('BAD_REQUEST', 'Give style.size or style.moduleWidth, but not both.');
  const onPaper = (['size', 'moduleWidth', 'barHeight', 'dpi'] as const).find(
    (name) => style[name],
  );
  if (onPaper && (width ?? height))
    throw new Failure(
      'BAD_REQUEST',
      `style.${onPaper} sizes the code on paper, so leave out width and height, which are pixels.`,
    );
}
