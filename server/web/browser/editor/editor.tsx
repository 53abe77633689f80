import { render } from 'preact';
import { AbilitiesContext, type EditorProps } from './abilities.ts';
import { EditLink } from './edit-link.tsx';
import { NewChart } from './new-chart.tsx';

const root = document.getElementById('editor') as HTMLElement;
const { abilities, link }: EditorProps = JSON.parse(String(root.dataset.props));

render(
  <AbilitiesContext.Provider value={abilities}>
    {link ? <EditLink {...link} /> : <NewChart />}
  </AbilitiesContext.Provider>,
  root,
);
