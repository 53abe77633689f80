import { Failure } from '../../shared/errors.ts';
import { publicAddress } from '../../shared/source.ts';
import { assertScope, hasScope, type Key } from '../access/key.ts';
import type { Renderer } from '../figures/renderer.ts';
import type { AskedLook, FigureContent, Rendered, RenderSpec } from '../figures/spec.ts';
import type { IncomingFile } from '../library/image-file.ts';
import type { Prompts, Settled, Written } from '../prompts/prompts.ts';
import { shareable } from '../shares/shareable.ts';
import type { Share, Shares } from '../shares/shares.ts';
import { givenContent } from '../sources/given.ts';
import { withNamedFiles } from '../sources/named-files.ts';
import type { Origins } from '../sources/origins.ts';
import type { Sources } from '../sources/registry.ts';
import type { Content, Naming } from '../sources/subject.ts';

/** A figure that is asked for once, where a link would keep it current. */
export interface Orders {
  /** A source borrows stored credentials, so it needs the scope that links do. */
  fetch(content: Content, key: Key): Promise<FigureContent>;
  /** The allowed origins are often internal, so without that scope a config gets no files. */
  withFiles<Spec extends RenderSpec>(spec: Spec, key: Key): Promise<Spec>;
  settle(content: Content, key: Key): Promise<Settled<Content>>;
  draw(content: Content, look: AskedLook, key: Key): Promise<Drawn>;
}

export interface Drawn extends Rendered {
  etag: string;
  /** By the model, for a prompt. */
  written?: Written;
  toFile(naming: Naming): IncomingFile;
  /** A share of what was drawn from a source goes on following it. */
  share(days?: number): Promise<Share>;
}

interface Needs {
  sources: Sources;
  prompts: Prompts;
  origins: Origins;
  renderer: Renderer;
  shares: Shares;
}

export function createOrders({ sources, prompts, origins, renderer, shares }: Needs): Orders {
  const fetch: Orders['fetch'] = async (content, key) => {
    if (!content.source) return givenContent(content);
    assertScope(key, 'links', 'A source');
    return sources.fetch(content);
  };

  const withFiles: Orders['withFiles'] = async (spec, key) =>
    hasScope(key, 'links') ? withNamedFiles(spec, origins.list, renderer) : spec;

  const settle: Orders['settle'] = (content, key) =>
    prompts.settle(content, (table) => fetch(table, key));

  return {
    fetch,
    settle,
    withFiles,

    async draw(asked, look, key) {
      const { figure: content, written, table } = await settle(asked, key);
      const given = { ...(table ?? (await fetch(content, key))), ...look };
      // A source brings the files that its text names.
      const spec = content.source ? given : await withFiles(given, key);
      const rendered = await renderer.render(spec);
      const { source } = content;
      const address = source?.url;
      return {
        ...rendered,
        written,
        toFile: (naming) => ({
          ...fileOf(rendered, naming),
          source: address && publicAddress(address),
        }),
        async share(days) {
          const { chart, choice } = await shareable(renderer, spec);
          const following = source && {
            lead: { content, look },
            readAt: Date.now(),
            choice,
          };
          return shares.create({ chart, following }, rendered.title || 'Chart', days, key);
        },
      };
    },
  };
}

function fileOf(
  { bytes, title, ownWidth }: Rendered,
  { filename, ...extras }: Naming,
): IncomingFile {
  const name = filename ?? title.replace(/[\\/]/g, ' ');
  if (name)
    return {
      filename: name,
      bytes,
      extras: { ...extras, ...(ownWidth ? { ownWidth } : title && { title, isTitled: true }) },
    };
  throw new Failure(
    'BAD_REQUEST',
    'To publish a figure, give it a title or a "filename". That is how it is found again next time.',
  );
}
