import type { Share } from '../../shares/shares.ts';
import { Action } from '../parts/api-form.tsx';
import { Card } from '../parts/cards.tsx';
import { Time } from '../parts/time.tsx';
import type { WebPage } from '../send-page.ts';
import { settingsPage } from './settings-page.tsx';

export function sharesPage(shares: Share[]): WebPage {
  return settingsPage(
    'Shares',
    <Card heading="Shared by link" about="Anyone who has one of these links can see its chart.">
      <ul class="list">
        {shares.length === 0 && <li class="quiet">Nothing is shared.</li>}
        {shares.map(({ id, title, isInteractive, followsSource, expiresAt }) => (
          <li key={id}>
            <div class="grow">
              <p>
                <a href={`shared/${id}`} dir="auto">
                  {title}
                </a>
                {isInteractive && (
                  <>
                    {' · '}
                    <a href={`shared/${id}/page`}>Interactive page</a>
                  </>
                )}
              </p>
              <small class="quiet">
                Until <Time iso={expiresAt} />
                {followsSource && ' · Follows its source'}
              </small>
            </div>
            <Action
              label="Revoke"
              subject={title}
              look="plain danger"
              call={`DELETE /api/shares/${id}`}
              confirm={`Stop sharing ${title}? Its link stops working at once.`}
            />
          </li>
        ))}
      </ul>
    </Card>,
  );
}
