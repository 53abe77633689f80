import type { JSX } from 'preact';

const PATHS = {
  chart: 'M2 2v12h12M5.5 11V8M8.5 11V4.5M11.5 11V6.5',
  add: 'M8 3v10M3 8h10',
  activity: 'M1.5 8h3l2-5 3 10 2-5h3',
  settings: 'M2 4.5h6m3.5 0H14M2 11.5h2.5m3.5 0h6M9.7 2.5v4M6.3 9.5v4',
  download: 'M8 2v8M4.5 7 8 10.5 11.5 7M2.5 13.5h11',
  share: 'M6.5 9.5l3-3M7 4.5l1-1a3.2 3.2 0 0 1 4.5 4.5l-1 1M9 11.5l-1 1A3.2 3.2 0 0 1 3.5 8l1-1',
  refresh: 'M13.5 8a5.5 5.5 0 1 1-1.8-4.1L13.5 5.5M13.5 2v3.5H10',
  done: 'm3.5 8.5 3 3 6-7',
  page: 'M1.5 2.5h13v11h-13zM1.5 5.5h13M5 11V9.5M8 11V8M11 11V9',
  file: 'M3.5 1.5h6l3 3v10h-9zM6 8h4M6 11h4',
  table: 'M2 2.5h12v11H2zM2 6h12M2 9.8h12M6.5 2.5v11',
  globe:
    'M8 1.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13c-3.5 3.5-3.5 9.5 0 13 3.5-3.5 3.5-9.5 0-13M1.5 8h13',
  database: 'M3 4c0-2.7 10-2.7 10 0S3 6.7 3 4v8c0 2.7 10 2.7 10 0V4M3 8c0 2.7 10 2.7 10 0',
  code: 'M5 4.5 1.5 8 5 11.5M11 4.5 14.5 8 11 11.5M9 3 7 13',
  diagram: 'M5.5 1.5h5v4h-5zM1.5 10.5h5v4h-5zM9.5 10.5h5v4h-5zM8 5.5V8M4 10.5V8h8v2.5',
  barcode: 'M2 3v10M4.5 3v10M6 3v10M9 3v10M11.5 3v10M14 3v10',
  label: 'M1.5 1.5h6l7 7-6 6-7-7zM5 5h.01',
  mail: 'M1.5 3.5h13v9h-13zM2 4l6 5 6-5',
};

export type IconName = keyof typeof PATHS;

const OF_DESTINATION: Record<string, IconName> = { couchdb: 'database', mail: 'mail' };

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

export function DestinationIcon({ kind }: { kind: string }): JSX.Element {
  return <Icon name={OF_DESTINATION[kind] ?? 'file'} />;
}
