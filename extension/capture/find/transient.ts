const TRANSIENT_CLASS =
  /(?:^|[-_])(?:[xy]?(?:axis)?tooltip|[xy]?crosshairs?|hoverlayer|halo|active-dot|modebar|toolbar|contextbutton|exporting-group|reset-zoom|interactive-?guide-?line)(?:-(?:wrapper|container|cursor|box))?$/i;
/** Classes that give an element a tooltip or a mouse pointer, rather than being one. */
const TRIGGER_CLASS = /^(has|with|js|cursor)-/;

/** Tooltips, hover marks and toolbars: on screen for the pointer, and no part of the chart. */
export function isTransient(element: Element): boolean {
  if (element.getAttribute('role') === 'tooltip') return true;
  const names = [element.id, ...element.classList];
  return names.some((name) => TRANSIENT_CLASS.test(name) && !TRIGGER_CLASS.test(name));
}
