import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { AskedLook } from '../../figures/spec.ts';
import { parseOrExplain } from '../errors.ts';
import { fieldsOf, ignore, ignoreOthers } from '../warnings.ts';
import { filledFieldsOf, type Reading } from './reading.ts';

const NO_IMAGE = 'a picture in the middle of a code is not supported';
const UNSUPPORTED = {
  centerImageUrl: NO_IMAGE,
  centerImageSizeRatio: NO_IMAGE,
  centerImageWidth: NO_IMAGE,
  centerImageHeight: NO_IMAGE,
  captionFontFamily: "a caption is set in the bridge's own font",
};

const Text = z.union([z.string(), z.number().transform(String)], 'is needed, as text');
const Shape = z
  .string()
  .overwrite((name) => name.replace(/^dots?$/i, 'circle'))
  .optional();

const Parameters = z.object({
  text: Text,
  format: z.string().toLowerCase().default('png'),
  size: AskedLook.shape.width.unwrap().default(150),
  margin: z.unknown().optional(),
  dark: z.string().optional(),
  light: z.string().optional(),
  ecLevel: z.string().optional(),
  dotStyle: Shape,
  finderStyle: Shape,
  finderDotStyle: Shape,
  finderColor: z.string().optional(),
  caption: Text.optional(),
  captionFontSize: z.unknown().default(10),
  captionFontColor: z.string().default('black'),
});

/** The query's parser hands on as it came what it cannot decode. */
function isMisencoded(url: string): boolean {
  try {
    decodeURIComponent(url.match(/[?&]text=([^&]*)/)?.[1] ?? '');
    return false;
  } catch {
    return true;
  }
}

export function readQr(request: FastifyRequest): Reading {
  const given = filledFieldsOf(request);
  for (const [name, reason] of Object.entries(UNSUPPORTED))
    if (name in given) ignore(request, name, reason);
  ignoreOthers(request, given, [...fieldsOf(Parameters), ...Object.keys(UNSUPPORTED)]);

  const asked = parseOrExplain(Parameters, given);
  if (isMisencoded(request.url) || asked.text.includes('\ufffd'))
    request.warnings.push({
      code: 'DOUBTFUL_DATA',
      detail: `The text is not percent-encoded UTF-8, so the code holds "${asked.text.slice(0, 60)}". Write % as %25, and é as %C3%A9.`,
    });
  const asText = asked.format === 'base64';
  const look = parseOrExplain(AskedLook, {
    width: asked.size,
    height: asked.size,
    scale: 1,
    background: asked.light,
    format: asText ? 'png' : asked.format,
  });
  const style = {
    margin: asked.margin,
    color: asked.dark,
    correction: asked.ecLevel,
    dots: asked.dotStyle,
    corners: asked.finderStyle,
    cornerDots: asked.finderDotStyle,
    cornerColor: asked.finderColor,
    caption: asked.caption,
    captionSize: asked.captionFontSize,
    captionColor: asked.captionFontColor,
  };
  return { asText, spec: { ...look, type: 'qr', text: asked.text, style } };
}
