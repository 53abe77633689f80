import type { StoredImage } from '../../shared/bridge.ts';
import type { ImageVersion } from './library.ts';

export function describeImages(base: string, images: ImageVersion[]): StoredImage[] {
  return images.map(({ name, version }) => ({
    filename: name,
    version,
    url: `${base}/images/${name}`,
  }));
}
