import type { JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { type Figure, styleKindOf, type TextMaterial } from '../material.ts';
import { SavedContext } from '../saved.ts';
import { NamedLook } from './named-look.tsx';
import { StyleFields } from './style-fields.tsx';

export function TextLook({ material: { content } }: { material: TextMaterial }): JSX.Element {
  const saved = useContext(SavedContext)?.figure ?? {};
  // Each kind refuses the style of another, so each keeps its own.
  const [styles, setStyles] = useState<Record<string, Figure['style']>>({
    [styleKindOf(saved)]: saved.style,
  });
  const kind = styleKindOf(content);
  return (
    <NamedLook content={{ ...content, style: styles[kind] }}>
      <StyleFields
        key={kind}
        kind={kind}
        style={styles[kind] ?? {}}
        onChange={(style) => setStyles({ ...styles, [kind]: style })}
      />
    </NamedLook>
  );
}
