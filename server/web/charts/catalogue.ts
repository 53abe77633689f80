// Joins the library's pictures and the links into the charts that the pages list.
import type { ImageVersion } from '../../library/library.ts';
import { givenTitleOf } from '../../links/describe-link.ts';
import type { Link } from '../../links/link-records.ts';

/** What a person calls a chart: a picture, the links that keep it current, or both. */
export interface Chart {
  title: string;
  path: string;
  image?: ImageVersion;
  links: Link[];
}

/** The links that have no picture yet come first. */
export function catalogueOf(images: ImageVersion[], links: Link[]): Chart[] {
  const pictured = images.map((image) => chartOfImage(image, links));
  const shown = new Set(pictured.flatMap((chart) => chart.links));
  const others = links.filter((link) => !shown.has(link));
  return [...others.map(chartOfLink).reverse(), ...pictured];
}

export function chartOfImage(image: ImageVersion, allLinks: Link[]): Chart {
  const links = allLinks.filter((link) => link.image?.toLowerCase() === image.name.toLowerCase());
  // The library keeps the title that a picture first came under.
  const title = links.map(givenTitleOf).find(Boolean) ?? image.title;
  return { title, path: `library/${image.name}`, image, links };
}

export function chartOfLink(link: Link): Chart {
  return { title: givenTitleOf(link) ?? link.chart, path: `links/${link.id}`, links: [link] };
}

/** The worst of its links'. */
export function stateOf({ links }: Chart): Link['state'] | undefined {
  return (['stale', 'new', 'fresh'] as const).find((state) =>
    links.some((link) => link.state === state),
  );
}
