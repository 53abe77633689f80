import type { ComponentChildren, JSX } from 'preact';

interface CardProps {
  heading: string;
  /** What it is for, in a sentence. */
  about?: string;
  badge?: JSX.Element;
  children?: ComponentChildren;
}

export function Card({ heading, about, badge, children }: CardProps): JSX.Element {
  return (
    <section class="card">
      <header>
        <div class="row">
          <h2 class="grow">{heading}</h2>
          {badge}
        </div>
        {about && <p class="quiet">{about}</p>}
      </header>
      {children}
    </section>
  );
}

export function Empty({ heading, children }: Pick<CardProps, 'heading' | 'children'>): JSX.Element {
  return (
    <div class="card empty">
      <h2>{heading}</h2>
      <p class="quiet">{children}</p>
    </div>
  );
}

/** A form that is needed only now and then. */
export function Folded({
  heading,
  isOpen,
  children,
}: Pick<CardProps, 'heading' | 'children'> & { isOpen?: boolean }): JSX.Element {
  return (
    <details open={isOpen}>
      <summary>{heading}</summary>
      {children}
    </details>
  );
}
