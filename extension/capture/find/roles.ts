// Tells a chart's tooltips, controls and legends by their names and roles.
const TRANSIENT_CLASS =
  /(?:^|[-_])(?:[xy]?(?:axis|nv|jqs)?tooltip|morris-hover|[xy]?crosshairs?|hoverlayer|halo|active-dot|modebar|toolbar|contextbutton|exporting-group|reset-zoom|gl-canvas-pick|interactive-?guide-?line)(?:-(?:wrapper|container|cursor|box))?$/i;
/** Classes that say whether an element has a tooltip, or which mouse pointer, rather than what it is. */
const TRIGGER_CLASS = /(^|[-_])(has|with|no|js|cursor)-/;

export const LEGEND_NAME = /\b(legends?|swatch(es)?|ramp|colou?r ?bar)\b/;

/** Tooltips, hover marks and toolbars: on screen for the pointer, and no part of the chart. */
export function isTransient(element: Element): boolean {
  if (element.getAttribute('role') === 'tooltip') return true;
  const names = [element.id, ...element.classList];
  return names.some((name) => TRANSIENT_CLASS.test(name) && !TRIGGER_CLASS.test(name));
}

/** Buttons and menus. A text field is none: knobs show their number in one. */
export function isControl(element: Element): boolean {
  return element.matches(
    `button, select, summary, .btn, [role=menu], [class*=dropdown], .vega-bindings, .leaflet-control-zoom,
    [class*=zoomin], [class*=zoomout],
    input:is([type=range], [type=checkbox], [type=radio], [type=button])`,
  );
}
