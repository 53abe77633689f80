import { CHART_TYPES } from '../tables/intent.ts';
import { renderPage } from './layout.tsx';
import { Input } from './parts.tsx';
import type { WebPage } from './send-page.ts';

const EXAMPLE =
  'Month,North,Isles\n2026-01,120,60\n2026-02,150,85\n2026-03,210,150\n2026-04,340,280';

export function playgroundPage(): WebPage {
  return renderPage(
    'Playground',
    <div class="playground">
      <form class="card">
        <label class="field">
          <span>A table, pasted from a spreadsheet or a file, or a Chart.js config</span>
          <textarea name="text" rows={12} spellcheck={false}>
            {EXAMPLE}
          </textarea>
        </label>
        <div class="fields">
          <label class="field">
            <span>Type, for a table</span>
            <select name="type">
              <option value="">Choose for me</option>
              {CHART_TYPES.map((type) => (
                <option key={type}>{type}</option>
              ))}
            </select>
          </label>
          <Input label="Title" name="title" value="Passengers" />
          <Input label="Confluence page" name="to" placeholder="Its address or id" />
        </div>
        <div class="row">
          <button type="submit" class="primary" value="publish">
            Publish
          </button>
          <button type="submit" value="share">
            Share by link
          </button>
          <a download="chart.png" href="playground">
            Download
          </a>
        </div>
        <output class="notice" hidden />
      </form>
      <img alt="The chart" hidden />
      <script type="module" src="assets/playground.js" />
    </div>,
  );
}
