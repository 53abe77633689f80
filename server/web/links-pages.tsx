import type { JSX } from 'preact';
import { formatTime } from '../../shared/wording.ts';
import type { Link } from '../links/link-records.ts';
import { renderPage } from './layout.tsx';
import { Action, ApiForm, Input, State, Table } from './parts.tsx';
import type { WebPage } from './send-page.ts';

export function linksPage(
  links: Link[],
  origins: string[],
  sources: { origin: string; headers: string[] }[],
): WebPage {
  return renderPage(
    'Links',
    <>
      <div class="row">
        <p class="quiet grow">
          A link keeps a chart on a Confluence page current. The bridge's browser may open{' '}
          {origins.join(', ') || 'no site yet: list the origins in CHARTFERRY_REFRESH_ORIGINS'}.
        </p>
        {links.length > 0 && <Action label="Refresh all" call="POST /api/links/refresh" />}
      </div>
      {links.length > 0 && (
        <Table headings={['Chart', 'Page', 'State', 'Outcome', 'Last good', 'Next run', 'Action']}>
          {links.map(({ id, chart, source, to, state, detail, lastGoodAt, nextRunAt }) => (
            <tr key={id}>
              <td>
                <a href={`links/${id}`} dir="auto">
                  {chart}
                </a>
                <p class="quiet">{source}</p>
              </td>
              <td>{to}</td>
              <td>
                <State name={state} />
              </td>
              <td>{detail}</td>
              <td class="nowrap">{lastGoodAt ? formatTime(lastGoodAt) : 'Never'}</td>
              <td class="nowrap">{nextRunAt ? formatTime(nextRunAt) : 'On request'}</td>
              <td>
                <Action label="Refresh" call={`POST /api/links/${id}/refresh`} />
              </td>
            </tr>
          ))}
        </Table>
      )}
      <ApiForm class="card" call="POST /api/links">
        <h2>Add a link</h2>
        <LinkFields />
      </ApiForm>
      <ApiForm class="card" call="PUT /api/sources">
        <h2>Sign in to a source</h2>
        <p class="quiet">These are sent to that origin only, and are never shown again.</p>
        <div class="fields">
          <Input
            label="Origin"
            name="origin"
            type="url"
            required
            placeholder="https://grafana.example.com"
          />
          <Input label="Authorization header" name="headers.authorization" type="password" />
          <Input label="Cookies, as name=value; …" name="cookies" type="password" />
        </div>
        <button type="submit">Store</button>
      </ApiForm>
      {sources.map(({ origin, headers }) => (
        <div key={origin} class="row">
          <span class="grow">
            {origin} gets: {headers.join(', ')}
          </span>
          <Action label="Forget" call={`DELETE /api/sources/${encodeURIComponent(origin)}`} />
        </div>
      ))}
    </>,
  );
}

export function linkPage(link: Link): WebPage {
  return renderPage(
    link.chart,
    <>
      <ApiForm class="card" call={`PATCH /api/links/${link.id}`} goTo="links">
        <LinkFields link={link} />
      </ApiForm>
      <Action
        label="Delete"
        call={`DELETE /api/links/${link.id}`}
        goTo="links"
        confirm="Delete this link? Its picture stays on the page."
      />
    </>,
  );
}

function LinkFields({ link }: { link?: Link }): JSX.Element {
  return (
    <>
      <div class="fields">
        <Input label="Source page" name="url" type="url" required value={link?.url} />
        <Input label="Chart's title or position" name="chart" required value={link?.chart} />
        <Input label="Confluence page" name="to" required value={link?.to.toString()} />
        <Input
          label="Schedule, as cron"
          name="schedule"
          data-keep-empty
          placeholder="0 7 * * 1"
          value={link?.schedule ?? ''}
        />
        <Input label="Time zone" name="timezone" placeholder="UTC" value={link?.timezone} />
      </div>
      <button type="submit" class="primary">
        Save
      </button>
    </>
  );
}
