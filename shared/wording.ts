import type { PublishedImage } from './publishing.ts';

export const EDITION_NAMES = { cloud: 'Cloud', datacenter: 'Data Center' };

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

/** For example "2 created, 1 unchanged". */
export function tallyAttachments(images: PublishedImage[]): string {
  const states = images.map((image) => image.attachment);
  return [...new Set(states)]
    .map((state) => `${states.filter((other) => other === state).length} ${state}`)
    .join(', ');
}

export function formatTime(iso: string): string {
  return `${iso.slice(0, 16).replace('T', ' ')} UTC`;
}
