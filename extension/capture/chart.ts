/** One chart as the user would count it. */
export interface Chart {
  /** The element that holds all of its drawing. */
  root: Element;
  /** Set when an adapter recognises it. */
  library?: string;
  title: string;
}
