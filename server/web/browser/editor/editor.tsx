import { render } from 'preact';
import { AbilitiesContext, type EditorProps } from './abilities.ts';
import { Finish } from './finish.tsx';
import { SavedContext } from './saved.ts';
import { SourceAndLook } from './source-and-look.tsx';

const root = document.getElementById('editor') as HTMLElement;
const { abilities, link }: EditorProps = JSON.parse(String(root.dataset.props));

render(
  <AbilitiesContext.Provider value={abilities}>
    <SavedContext.Provider value={link}>
      <Finish>
        <SourceAndLook />
      </Finish>
    </SavedContext.Provider>
  </AbilitiesContext.Provider>,
  root,
);
