import type { JSX } from 'preact';
import { useId, useRef } from 'preact/hooks';
import { Icon, type IconName } from './icon.tsx';

interface Props<Item extends string> {
  label: string;
  icon: IconName;
  items: Record<Item, string>;
  onChoose(item: NoInfer<Item>): void;
}

/** A popover, so the browser handles Escape, clicks outside and the order of focus. */
export function Menu<Item extends string>({
  label,
  icon,
  items,
  onChoose,
}: Props<Item>): JSX.Element {
  const id = useId();
  const menu = useRef<HTMLDivElement>(null);

  function placeBy(button: HTMLElement): void {
    const { right, top, bottom } = button.getBoundingClientRect();
    const vertical = bottom < innerHeight / 2 ? `top:${bottom}px` : `bottom:${innerHeight - top}px`;
    if (menu.current) menu.current.style.cssText = `right:${innerWidth - right}px;${vertical}`;
  }

  return (
    <>
      <button
        type="button"
        class="plain"
        title={label}
        aria-label={label}
        popovertarget={id}
        onClick={(event) => placeBy(event.currentTarget)}
      >
        <Icon name={icon} />
      </button>
      <div id={id} ref={menu} class="menu" popover="auto">
        {Object.entries<string>(items).map(([item, text]) => (
          <button
            key={item}
            type="button"
            class="plain"
            popovertarget={id}
            onClick={() => onChoose(item as Item)}
          >
            {text}
          </button>
        ))}
      </div>
    </>
  );
}
