import type { JSX } from 'preact';

const PATHS = {
  copy: 'M6 6h8v8H6zM10 3.5V2H2v8h1.5',
  download: 'M8 2v8M4.5 7 8 10.5 11.5 7M2.5 13.5h11',
  document: 'M3.5 1.5h6l3 3v10h-9zM6 8h4M6 11h4',
  push: 'M8 11V3M4.5 6 8 2.5 11.5 6M2.5 13.5h11',
  frame: 'M1.5 2.5h13v11h-13zM4 5.5h5M4.5 11V9.5M8 11V8M11.5 11V7',
  slides: 'M1.5 2.5h13v8.5h-13zM8 11v3M5.5 14h5',
  point: 'M3 2.5 13 7l-4.3 1.7L7 13z',
  more: 'M3 8h.1M8 8h.1M13 8h.1',
  collect: 'M8 3v10M3 8h10',
  up: 'm4 10 4-4 4 4',
  down: 'm4 6 4 4 4-4',
  remove: 'm4 4 8 8M12 4l-8 8',
  refresh: 'M13.5 8a5.5 5.5 0 1 1-1.8-4.1L13.5 5.5M13.5 2v3.5H10',
  clock: 'M14 8A6 6 0 1 1 2 8a6 6 0 0 1 12 0M8 4.5V8l2.3 1.5',
  options: 'M2 4.5h6m3.5 0H14M2 11.5h2.5m3.5 0h6M9.7 2.5v4M6.3 9.5v4',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg
      width="16"
      height="16"
      viewBox="0 0 16 16"
      aria-hidden="true"
      fill="none"
      stroke="currentColor"
      stroke-width="1.5"
      stroke-linecap="round"
      stroke-linejoin="round"
    >
      <path d={PATHS[name]} />
    </svg>
  );
}
