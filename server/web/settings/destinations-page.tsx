import type { DestinationKind } from '../../../shared/publishing.ts';
import { NOT_ENCRYPTED } from '../../store/secrets.ts';
import { Card } from '../parts/cards.tsx';
import { State } from '../parts/state.tsx';
import { Needs } from '../parts/viewer.tsx';
import type { WebPage } from '../send-page.ts';
import { ConfluenceCard, type ConfluenceSetting } from './confluence-card.tsx';
import { settingsPage } from './settings-page.tsx';

export function destinationsPage(
  kinds: DestinationKind[],
  confluence: ConfluenceSetting,
  isEncrypted: boolean,
): WebPage {
  const others = kinds.filter(({ name }) => name !== 'confluence');
  return settingsPage(
    'Destinations',
    <>
      <ConfluenceCard {...confluence} />
      {others.map(({ name, label, isReady, detail }) => (
        <Card
          key={name}
          heading={label}
          about={detail}
          badge={<State name={isReady ? 'ready' : 'absent'} />}
        />
      ))}
      <Needs scope="admin">
        {isEncrypted ? (
          <p class="quiet">Stored tokens and passwords are encrypted with CHARTFERRY_SECRET.</p>
        ) : (
          <p class="notice warned">{NOT_ENCRYPTED}</p>
        )}
      </Needs>
    </>,
  );
}
