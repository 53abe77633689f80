// Tells a chart's tooltips, controls and legends by their names and roles.
const TRANSIENT_CLASS =
  /(?:^|[-_])(?:[xy]?(?:axis|nv|jqs)?tooltip|morris-hover|[xy]?crosshairs?|hoverlayer|halo|active-dot|modebar|contextbutton|exporting-group|reset-zoom|gl-canvas-pick|interactive-?guide-?line)(?:-(?:wrapper|container|cursor|box))?$/i;
const TOOLBAR_CLASS = /(?:^|[-_])toolbar(?:-(?:wrapper|container|box))?$/i;
/** Classes that say whether an element has a tooltip, or which mouse pointer, rather than what it is. */
const TRIGGER_CLASS = /(^|[-_])(has|with|no|js|cursor)-/;

export const LEGEND_NAME = /\b(legends?|swatch(es)?|ramp|colou?r ?bar)\b/;

/** Tooltips, hover marks and toolbars: on screen for the pointer, and no part of the chart. */
export function isTransient(element: Element): boolean {
  if (element.getAttribute('role') === 'tooltip') return true;
  const names = [element.id, ...element.classList].filter((name) => !TRIGGER_CLASS.test(name));
  return (
    names.some((name) => TRANSIENT_CLASS.test(name)) ||
    (names.some((name) => TOOLBAR_CLASS.test(name)) && !isHeaderRow(element))
  );
}

/** Many pages call the row that holds a card's title, or its period, a toolbar. */
function isHeaderRow(toolbar: Element): boolean {
  return !/absolute|fixed/.test(getComputedStyle(toolbar).position) && hasOwnWords(toolbar);
}

/** Other than those of its controls and icons. */
function hasOwnWords(element: Element): boolean {
  const isTool =
    isControl(element) || element.matches('a, label, svg, g, i, [role=button], [class*=icon]');
  if (isTool || getComputedStyle(element).display === 'none') return false;
  return (
    [...element.children].some(hasOwnWords) ||
    [...element.childNodes].some(
      ({ nodeType, nodeValue }) =>
        nodeType === Node.TEXT_NODE && /[\p{L}\d]{2}/u.test(nodeValue ?? ''),
    )
  );
}

/** Buttons and menus. A text field is none: knobs show their number in one. */
export function isControl(element: Element): boolean {
  return element.matches(
    `button, select, summary, .btn, [role=menu], [class*=dropdown], .vega-bindings, .leaflet-control-zoom,
    [class*=zoomin], [class*=zoomout],
    input:is([type=range], [type=checkbox], [type=radio], [type=button])`,
  );
}
