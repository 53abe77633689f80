import * as z from 'zod/mini';
import {
  type CaptureOptions,
  DATA_FORMATS,
  FRAME_PADDING,
  IMAGE_FORMATS,
  isDataFormat,
  MAX_PADDING,
  MIN_SIDE,
  SCALE_RANGE,
  TEXT_SCALE_RANGE,
} from '../../shared/capture.ts';
import { frameOf } from '../../shared/framing.ts';
import type { Size } from '../../shared/geometry.ts';
import { DestinationKind, PageSummary } from '../../shared/publishing.ts';
import { SLIDE } from '../../shared/report/grid.ts';
import {
  ARRANGEMENTS,
  CHARTS_PER_PAGE,
  defaultLayout,
  ORIENTATIONS,
  PAPERS,
} from '../../shared/report/report.ts';
import { browser } from './browser.ts';

const STORAGE_VERSION = 1;

const Side = z.int().check(z.gte(MIN_SIDE));

const SiteStyle = z.object({
  frame: z.catch(z.boolean(), false),
  padding: z.catch(z.int().check(z.gte(0), z.lte(MAX_PADDING)), FRAME_PADDING),
  subtitle: z.catch(z.string(), ''),
  sources: z.catch(z.boolean(), true),
  textScale: z.catch(z.number().check(z.gte(TEXT_SCALE_RANGE.min), z.lte(TEXT_SCALE_RANGE.max)), 1),
});
export type SiteStyle = z.infer<typeof SiteStyle>;

/** A value that is missing or unreadable falls back alone, and takes no other with it. */
const Preferences = z.object({
  size: z.catch(z.enum(['screen', 'wide', 'slide', 'custom']), 'screen'),
  customWidth: z.catch(Side, 800),
  customHeight: z.catch(Side, 450),
  scale: z.catch(z.number().check(z.gte(SCALE_RANGE.min), z.lte(SCALE_RANGE.max)), 2),
  background: z.catch(z.enum(['auto', 'white', 'transparent', 'custom']), 'auto'),
  customColour: z.catch(z.string(), '#f1f5f9'),
  format: z.catch(z.enum([...IMAGE_FORMATS, ...DATA_FORMATS]), 'png'),
  card: z.catch(z.boolean(), false),
  layout: z.catch(
    z.object({
      paper: z.enum(PAPERS),
      orientation: z.enum(ORIENTATIONS),
      perPage: z.literal(CHARTS_PER_PAGE),
      title: z.string(),
      sources: z.boolean(),
      pageNumbers: z.boolean(),
    }),
    () => defaultLayout(navigator.language),
  ),
  /** Of the popup's PDF, where several cards are chosen. */
  arrangement: z.catch(z.enum(ARRANGEMENTS), 'page'),
  /** By `siteOf`. */
  siteStyles: z.catch(z.record(z.string(), SiteStyle), {}),
  /** The kinds of destination that the bridge had when it was last asked. */
  readyKinds: z.catch(z.array(DestinationKind), []),
  destinationKind: z.catch(z.string(), ''),
  /** The last `to` of each kind but Confluence. */
  addresses: z.catch(z.record(z.string(), z.string()), {}),
  confluencePage: z.catch(z.string(), ''),
  recentPages: z.catch(z.array(PageSummary), []),
  /** Origins whose links are updated whenever the user visits them. */
  updateOnVisit: z.catch(z.array(z.string()), []),
  bridge: z.catch(z.nullable(z.object({ url: z.string(), key: z.string() })), null),
});
export type Preferences = z.infer<typeof Preferences>;

export async function loadPreferences(): Promise<Preferences> {
  return Preferences.parse(await browser.storage.local.get(Object.keys(Preferences.shape)));
}

/** Each preference has a key of its own, so two open pages do not overwrite each other. */
export function savePreferences(changes: Partial<Preferences>): Promise<void> {
  return browser.storage.local.set({ ...changes, storageVersion: STORAGE_VERSION });
}

export function siteOf(url: string): string {
  const { host, protocol } = URL.canParse(url) ? new URL(url) : { host: '', protocol: '' };
  return host || protocol;
}

export function styleFor({ siteStyles }: Preferences, url: string): SiteStyle {
  return SiteStyle.parse(Object.hasOwn(siteStyles, siteOf(url)) ? siteStyles[siteOf(url)] : {});
}

/** For a picture from the page at `url`, whose frame gets this title. */
export function captureOptionsOf(
  preferences: Preferences,
  url: string,
  title = '',
): CaptureOptions {
  const style = styleFor(preferences, url);
  const { size, scale, background, format, card } = preferences;
  const sizes: Record<Preferences['size'], Partial<Size>> = {
    screen: {},
    wide: { width: 1200 },
    slide: SLIDE,
    custom: { width: preferences.customWidth, height: preferences.customHeight },
  };
  return {
    ...sizes[size],
    scale,
    card,
    legible: size === 'slide',
    textScale: style.textScale,
    frame: style.frame ? frameOf(style, title, url) : undefined,
    format: isDataFormat(format) ? 'png' : format,
    background: background === 'custom' ? preferences.customColour : background,
  };
}
