import { render } from 'preact-render-to-string';
import type { Share } from '../shares/shares.ts';
import { ChartElement } from './parts/chart-element.tsx';

/** HTML that shows a share on somebody else's page. */
export function embedCode(
  base: string,
  { id, title, isInteractive, followsSource }: Share,
): string {
  const url = `${base}/shared/${id}`;
  if (!isInteractive) return render(<img src={url} alt={title} />);
  const script = render(<script src={`${base}/element.js`} />);
  return `${script}\n${render(<ChartElement src={`${url}/data`} polls={followsSource} />)}`;
}
