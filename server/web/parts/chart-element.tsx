import { h, type JSX } from 'preact';
import { FOLLOW_SECONDS } from '../../shares/follower.ts';

interface Props {
  fill?: boolean;
  data?: string;
  background?: string;
  src?: string;
  /** It asks `src` again as often as a share reads its source. */
  polls: boolean;
}

/** The tag that `element.js` defines. */
export function ChartElement({ polls, ...attributes }: Props): JSX.Element {
  return h('chartferry-chart', { ...attributes, refresh: polls ? FOLLOW_SECONDS : undefined });
}
