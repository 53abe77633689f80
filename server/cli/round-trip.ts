import { Failure } from '../../shared/errors.ts';
import type { Caller } from '../access/spaces.ts';
import { countImages } from '../destinations/confluence/body/storage-format.ts';
import type { Services } from '../services.ts';

const FILENAME = 'chartferry-check.png';
const RED =
  'iVBORw0KGgoAAAANSUhEUgAAAPAAAAB4CAMAAAD7aI8VAAAAA1BMVEXcJiYyOvdXAAAAM0lEQVR42u3BgQAAAADDoPlTX+AIVQEAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAB8A3D4AAFx85gIAAAAAElFTkSuQmCC';
const BLUE =
  'iVBORw0KGgoAAAANSUhEUgAAAPAAAAB4CAMAAAD7aI8VAAAAA1BMVEUlY+vg9LpFAAAAM0lEQVR42u3BgQAAAADDoPlTX+AIVQEAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAB8A3D4AAFx85gIAAAAAElFTkSuQmCC';

/** Publishes a red picture twice and then a blue one, checking each step. Yields what it has shown. */
export async function* roundTrip(
  { publishes, connection }: Services,
  to: string,
  caller: Caller,
): AsyncIterable<string> {
  const site = await connection.site();
  const steps = [
    {
      png: RED,
      expected: ['created', 'updated', 'unchanged'],
      proof: 'An image is attached and reads back the same.',
    },
    { png: RED, expected: ['unchanged'], proof: 'Publishing it again changes nothing.' },
    { png: BLUE, expected: ['updated'], proof: 'A new picture becomes a new version of it.' },
  ];
  let url = '';
  for (const { png, expected, proof } of steps) {
    const bytes = Buffer.from(png, 'base64');
    const { page, images, warnings } = await publishes.publishNow(
      to,
      [{ filename: FILENAME, bytes }],
      caller,
    );
    const saved = await site.readPage(page.id);
    const attachment = (await site.findAttachments(saved, [FILENAME])).get(FILENAME);
    const faults = [
      ...warnings,
      !expected.includes(images[0]?.attachment ?? '') &&
        `The attachment was ${images[0]?.attachment}, not ${expected[0]}.`,
      !(attachment && bytes.equals(await site.download(attachment))) &&
        'The attachment does not read back the same.',
      countImages(saved.body, FILENAME) !== 1 && 'The page does not show the image exactly once.',
    ].filter(Boolean);
    if (faults.length > 0) throw new Failure('CONFLUENCE_REFUSED', faults.join(' '));
    url = page.url;
    yield proof;
  }
  yield `Now open ${url}: it should show one blue rectangle, not a red one.`;
}
