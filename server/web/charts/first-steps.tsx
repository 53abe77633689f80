import type { JSX } from 'preact';
import { Card } from '../parts/cards.tsx';
import { Icon } from '../parts/icon.tsx';

export interface Progress {
  hasConfluence: boolean;
  hasOrigins: boolean;
}

export function FirstSteps({ hasConfluence, hasOrigins }: Progress): JSX.Element {
  const steps = [
    {
      isDone: hasConfluence,
      heading: 'Connect Confluence',
      about: 'So that charts can go on its pages. Skip this if they go elsewhere.',
      link: { path: 'settings', label: 'Connect' },
    },
    {
      isDone: hasOrigins,
      heading: 'Allow the sites that your numbers are on',
      about: 'The bridge opens no others. A file or a pasted table needs none.',
      link: { path: 'settings/sources', label: 'Allow a site' },
    },
    {
      isDone: false,
      heading: 'Make your first chart',
      about: 'From a dashboard, a spreadsheet or a data address. Then say where it goes, and when.',
      link: { path: 'new', label: 'Make a chart' },
    },
  ];
  const next = steps.find(({ isDone }) => !isDone);
  return (
    <Card heading="No charts yet" about="A few steps, and the bridge keeps one current for you.">
      <ol class="list first-steps">
        {steps.map((step, index) => (
          <li key={step.heading}>
            <span class={step.isDone ? 'numeral done' : 'numeral'}>
              {step.isDone ? <Icon name="done" /> : index + 1}
            </span>
            <div class="grow">
              <h3>{step.heading}</h3>
              <p class="quiet">{step.isDone ? 'Done.' : step.about}</p>
            </div>
            {!step.isDone && (
              <a class={step === next ? 'button primary' : 'button'} href={step.link.path}>
                {step.link.label}
              </a>
            )}
          </li>
        ))}
      </ol>
      <p class="quiet">
        Is your dashboard behind single sign-on? <a href="settings/extension">The extension</a>{' '}
        takes its charts with your own login.
      </p>
    </Card>
  );
}
