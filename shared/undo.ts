import type { Size } from './geometry.ts';

type Step = () => unknown;

/** Changes made to somebody else's page, each recorded with the way back. */
export class Undo {
  private readonly steps: Step[] = [];

  /** Runs `work`, then takes back whatever it recorded, also when it throws. */
  static async after<Result>(work: (undo: Undo) => Promise<Result>): Promise<Result> {
    const undo = new Undo();
    try {
      return await work(undo);
    } finally {
      await undo.run();
    }
  }

  /** Steps run last to first, so a redraw added early sees every later change taken back. */
  add(step: Step): void {
    this.steps.push(step);
  }

  /** Shadows a property, accessors and inherited methods included. */
  set<Target extends object, Key extends keyof Target>(
    target: Target,
    key: Key,
    value: Target[Key],
  ): void {
    this.define(target, key, { value, writable: true, enumerable: Object.hasOwn(target, key) });
  }

  define(target: object, key: PropertyKey, descriptor: PropertyDescriptor): void {
    const original = Object.getOwnPropertyDescriptor(target, key);
    Object.defineProperty(target, key, { ...descriptor, configurable: true });
    this.add(() =>
      original ? Object.defineProperty(target, key, original) : Reflect.deleteProperty(target, key),
    );
  }

  /** Overrules the page's stylesheets. With no declarations it only remembers the inline style. */
  style(element: Element, declarations: Record<string, string> = {}): void {
    const { style } = element as HTMLElement;
    const original = element.getAttribute('style');
    this.add(() => {
      // A strict CSP allows `cssText` but not the attribute, which only restores the spelling.
      style.cssText = original ?? '';
      if (element.getAttribute('style') === original) return;
      if (original === null) element.removeAttribute('style');
      else element.setAttribute('style', original);
    });
    for (const [name, value] of Object.entries(declarations)) {
      style.setProperty(name, value, 'important');
    }
  }

  attribute(element: Element, name: string, value: string): void {
    const original = element.getAttribute(name);
    this.add(() =>
      original === null ? element.removeAttribute(name) : element.setAttribute(name, original),
    );
    element.setAttribute(name, value);
  }

  /** Holds an element at a size, whatever its stylesheets and its parent want. */
  size(element: Element, { width, height }: Size): void {
    this.style(element, {
      width: `${width}px`,
      height: `${height}px`,
      'min-width': '0',
      'min-height': '0',
      'max-width': 'none',
      'max-height': 'none',
      flex: 'none',
      transition: 'none',
    });
  }

  /** Holds an element at its present size, so that nothing around it moves or notices. */
  freeze(element: Element): void {
    // Unlike its box on screen, this size is before any transform.
    const { width, height } = getComputedStyle(element);
    const size = { width: Number.parseFloat(width), height: Number.parseFloat(height) };
    if (size.width >= 0 && size.height >= 0) this.size(element, size);
  }

  /** One failing step does not stop the rest; the first error is thrown at the end. */
  async run(): Promise<void> {
    const errors: unknown[] = [];
    for (const step of this.steps.splice(0).reverse()) {
      try {
        // Only promises are awaited: a page's microtasks must not meet our patched built-ins.
        const result = step();
        if (result instanceof Promise) await result;
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw errors[0];
  }
}
