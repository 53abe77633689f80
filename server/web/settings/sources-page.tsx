import { Needs } from '../parts/viewer.tsx';
import type { WebPage } from '../send-page.ts';
import { DatabasesCard, type NamedDatabase } from './databases-card.tsx';
import { type AllowedOrigins, OriginsCard } from './origins-card.tsx';
import { settingsPage } from './settings-page.tsx';
import { type SignIn, SignInsCard } from './sign-ins-card.tsx';

export function sourcesPage(
  allowed: AllowedOrigins,
  signIns: SignIn[],
  databases: NamedDatabase[],
): WebPage {
  return settingsPage(
    'Sources',
    <>
      <OriginsCard {...allowed} />
      <Needs scope="admin">
        <SignInsCard signIns={signIns} />
      </Needs>
      <DatabasesCard databases={databases} />
    </>,
  );
}
