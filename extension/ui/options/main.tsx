import { type JSX, render } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { browser } from '../../platform/browser.ts';
import { t } from '../../platform/i18n.ts';
import { ExportFields } from '../components/export-fields.tsx';
import { Choice } from '../components/fields.tsx';
import { LayoutFields } from '../components/layout-fields.tsx';
import { usePreferences } from '../components/use-preferences.ts';
import { BridgeSection } from './bridge-section.tsx';

function Options(): JSX.Element | null {
  const editable = usePreferences();
  const [shortcut, setShortcut] = useState<string>();
  useEffect(() => {
    void browser.commands.getAll().then(([command]) => setShortcut(command?.shortcut));
  }, []);
  if (!editable) return null;
  return (
    <main class="column">
      <div class="row">
        <img src="icons/128.png" width="32" height="32" alt="" />
        <h1>{t('chartferryOptions')}</h1>
      </div>
      <section class="card">
        <h2>{t('exportDefaults')}</h2>
        <p class="quiet">
          {t('defaultsHint')} {shortcut && t('pressAnyPageOpen', shortcut)}
        </p>
        <ExportFields {...editable} />
      </section>
      <section class="card">
        <h2>{t('pdfLayout')}</h2>
        <Choice
          label={t('pdfOfSeveral')}
          value={editable.preferences.arrangement}
          choices={{ page: t('asOnThePage'), grid: t('chartByChart') }}
          onChange={(arrangement) => editable.change({ arrangement })}
        />
        <LayoutFields {...editable} />
      </section>
      <BridgeSection {...editable} />
    </main>
  );
}

render(<Options />, document.body);
