import type { SendMailOptions } from 'nodemailer';
import type { JSX } from 'preact';
import { render } from 'preact-render-to-string';
import { fileStem } from '../../../shared/file-names.ts';
import type { Arrival } from '../../library/arrivals.ts';
import type { DeliveryOptions } from '../destination.ts';
import { filesOf } from '../files.ts';

/** What a mail's reading pane has room for. */
const MAX_WIDTH = 720;
const TITLES_IN_SUBJECT = 3;
/** Mail programs show no SVG, and Outlook no WebP. */
const SHOWN_INLINE = ['image/png', 'image/jpeg', 'image/gif'];

export interface Contents extends Pick<DeliveryOptions, 'link' | 'missing'> {
  pictures: Arrival[];
  subject?: string;
  pdf?: Uint8Array;
}

export const isInline = ({ mediaType }: Arrival): boolean => SHOWN_INLINE.includes(mediaType);
export const headingOf = ({ title, extras }: Arrival): string => (extras?.isTitled ? '' : title);
const contentIdOf = ({ name }: Arrival): string => `${name}@chartferry`;

/** The pictures inline, with a plain-text part for readers that show none. */
export function composeMessage(contents: Contents): SendMailOptions {
  const { pictures, pdf, subject = subjectOf(pictures) } = contents;
  const files = pictures.flatMap((picture) =>
    filesOf(picture).map(({ filename, mediaType, bytes }, index) => ({
      filename,
      contentType: mediaType,
      content: Buffer.from(bytes),
      ...(index === 0 && isInline(picture) && { cid: contentIdOf(picture) }),
    })),
  );
  const report = pdf && { filename: `${fileStem(subject)}.pdf`, content: Buffer.from(pdf) };
  const lines = pictures.map((picture) =>
    [`${picture.title} (${picture.name})`, picture.extras?.caption, sourceOf(picture, contents)]
      .filter(Boolean)
      .join('\n'),
  );
  return {
    subject,
    text: [...lines, ...noticeOf(contents)].join('\n\n'),
    html: `<!doctype html>${render(<Body {...contents} />)}`,
    attachments: report ? [...files, report] : files,
    // So that nobody's out-of-office notice answers it.
    headers: { 'Auto-Submitted': 'auto-generated' },
  };
}

function Body(contents: Contents): JSX.Element {
  return (
    <body style="font: 15px/1.4 system-ui, 'Segoe UI', Arial, sans-serif">
      {noticeOf(contents).map((notice) => (
        <p key={notice} style="padding: 8px 12px; border-left: 4px solid #b42318">
          {notice}
        </p>
      ))}
      {contents.pictures.map((picture) => (
        <Figure key={picture.name} picture={picture} source={sourceOf(picture, contents)} />
      ))}
    </body>
  );
}

function Figure({ picture, source }: { picture: Arrival; source?: string }): JSX.Element {
  const { title, name, width, extras } = picture;
  return (
    <div style="margin-bottom: 28px">
      {headingOf(picture) && (
        <h2 dir="auto" style="margin: 0 0 8px; font-size: 17px">
          {title}
        </h2>
      )}
      {isInline(picture) ? (
        <img
          src={`cid:${contentIdOf(picture)}`}
          alt={extras?.alt ?? title}
          width={extras?.width ?? Math.min(extras?.ownWidth ?? width, MAX_WIDTH)}
          style="max-width: 100%; height: auto"
        />
      ) : (
        <p>Attached as {name}.</p>
      )}
      {extras?.caption && <p dir="auto">{extras.caption}</p>}
      {source && (
        <p>
          <a href={source}>Source</a>
        </p>
      )}
    </div>
  );
}

function subjectOf(pictures: Arrival[]): string {
  const named = pictures.slice(0, TITLES_IN_SUBJECT).map(({ title }) => title);
  const more = pictures.length - named.length;
  return named.join(', ') + (more > 0 ? ` and ${more} more` : '');
}

function sourceOf({ source }: Arrival, { link }: Contents): string | undefined {
  return link && /^https?:/.test(source) ? source : undefined;
}

function noticeOf({ missing = [] }: Contents): string[] {
  return missing.length > 0
    ? [`Left out, as no current picture could be had: ${missing.join(', ')}.`]
    : [];
}
