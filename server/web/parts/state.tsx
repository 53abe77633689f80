// The badge that says how a link, a publish, a destination or a key stands.
import type { JSX } from 'preact';

const STATES = {
  new: { label: 'Not run yet', tone: 'idle' },
  fresh: { label: 'Up to date', tone: 'good' },
  stale: { label: 'Out of date', tone: 'bad' },
  queued: { label: 'Waiting', tone: 'waiting' },
  done: { label: 'Published', tone: 'good' },
  unsaved: { label: 'Not shown yet', tone: 'doubtful' },
  failed: { label: 'Failed', tone: 'bad' },
  connected: { label: 'Connected', tone: 'good' },
  ready: { label: 'Set up', tone: 'good' },
  failing: { label: 'Not working', tone: 'bad' },
  absent: { label: 'Not set up', tone: 'idle' },
  active: { label: 'Active', tone: 'good' },
  expired: { label: 'Expired', tone: 'idle' },
  revoked: { label: 'Revoked', tone: 'idle' },
};

export type StateName = keyof typeof STATES;

export function State({ name }: { name: StateName }): JSX.Element {
  const { label, tone } = STATES[name];
  return <span class={`badge ${tone}`}>{label}</span>;
}
