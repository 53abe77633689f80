// pptxgenjs styles all series of a kind alike.

import { groupingOf, groupsOf, isRound } from '../../../shared/plot/groups.ts';
import type { Plot, PlotSeries } from '../../../shared/plot/plot.ts';
import { toColour } from '../../../shared/scene/colour.ts';
import { lightnessOf } from '../../../shared/scene/lettering.ts';
import { escapeXml } from '../../../shared/scene/to-svg.ts';
import { inSchemaOrder } from './schema-order.ts';
import { AREA_INSIDE, hexOf, OWN_COLOUR } from './theme.ts';

/** Of an area that gives no colour for its inside. */
const TINT = { alone: 0.25, stacked: 0.75 };

/** Takes and gives the XML of a chart that `addNativeChart` made. */
export function mendChart(xml: string, plot: Plot): string {
  const withGaps = xml.replace(/<c:pt idx="\d+"><c:v><\/c:v><\/c:pt>/g, '');
  if (isRound(plot)) return mendRing(withGaps, plot.series[0] as PlotSeries);
  const groups = groupsOf(plot);
  const series = plot.isMeasured ? [...plot.series] : groups.flat();
  const ungrouped = groups.filter(([first]) => first?.mark !== 'bar');
  const hasBars = ungrouped.length < groups.length;
  const isDaily = plot.x.places.every((place) => !String(place).includes('T'));
  const timeFormat = `<c:numFmt formatCode="yyyy-mm-dd${isDaily ? '' : ' hh:mm'}" sourceLinked="0"/>`;
  return inSchemaOrder(withGaps)
    .replace(/<c:ser>.*?<\/c:ser>/gs, (own) => mendSeries(own, series.shift() as PlotSeries, plot))
    .replace(
      /<c:(line|area)Chart>/g,
      (tag) => `${tag}<c:grouping val="${groupingOf(ungrouped.shift() ?? [])}"/>`,
    )
    .replace(/<c:numFmt [^>]*sourceLinked="1"\/>/, (own) =>
      plot.isMeasured && plot.x.kind === 'time' ? timeFormat : own,
    )
    .replaceAll('<c:crossBetween val="midCat"/>', (own) =>
      hasBars ? own.replace('midCat', 'between') : own,
    );
}

function mendSeries(xml: string, series: PlotSeries, plot: Plot): string {
  const { mark, colours, values, fill, isDashed, isCurved, hasDots } = series;
  const own = toColour(colours[values.findIndex((value) => value !== null)] ?? 'grey');
  const isStacked = plot.series.some(
    (other) => other !== series && other.stack && other.stack === series.stack,
  );
  const inside = fill
    ? toColour(fill)
    : toColour(`rgba(${own})`, isStacked ? TINT.stacked : TINT.alone);
  const paint = (colour: typeof own): string =>
    `<a:srgbClr val="${hexOf(colour)}"><a:alpha val="${Math.round(colour[3] * 100_000)}"/></a:srgbClr>`;
  const standIn = (hex: string): RegExp =>
    new RegExp(`<a:srgbClr val="${hex}"(/>|></a:srgbClr>)`, 'g');
  const styled = xml
    .replace(standIn(OWN_COLOUR), paint(own))
    .replace(standIn(AREA_INSIDE), paint(inside))
    .replace(/<c:dLbls>.*<\/c:dLbls>/s, (labels) => mendLabels(labels, series, isStacked));
  if (mark === 'bar') return styled;
  return styled
    .replace('<c:invertIfNegative val="0"/>', '')
    .replace(/<a:ln .*?<\/a:ln>/s, (line) => {
      if (mark === 'scatter') return '<a:ln><a:noFill/></a:ln>';
      return isDashed ? line.replace('val="solid"', 'val="dash"') : line;
    })
    .replace('<c:symbol val="circle"/>', (dot) =>
      hasDots || mark === 'scatter' ? dot : '<c:symbol val="none"/>',
    )
    .replace('<c:smooth val="0"/>', `<c:smooth val="${Number(Boolean(isCurved))}"/>`);
}

/** Values stand in a stack's bars, beyond other bars, and above a line. */
function mendLabels(
  xml: string,
  { mark, labelFormat, colours }: PlotSeries,
  isStacked: boolean,
): string {
  if (!labelFormat) return xml;
  const isInside = mark === 'bar' && isStacked;
  const position =
    mark === 'area'
      ? ''
      : `<c:dLblPos val="${isInside ? 'ctr' : mark === 'bar' ? 'outEnd' : 't'}"/>`;
  return (isInside ? withInkOn(xml, colours[0]) : xml)
    .replace(/(?<=formatCode=")[^"]*/, () => escapeXml(labelFormat))
    .replace('<c:showLegendKey', `${position}$&`)
    .replace('<c:showVal val="0"/>', '<c:showVal val="1"/>');
}

function withInkOn(label: string, colour = 'grey'): string {
  return label.replace(
    /(?<=<a:srgbClr val=")\w+/,
    lightnessOf(toColour(colour)) < 0.62 ? 'FFFFFF' : '15202E',
  );
}

/** A doughnut's labels lie on its slices, so each needs an ink that shows on its own. */
function mendRing(xml: string, { mark, colours }: PlotSeries): string {
  if (mark !== 'doughnut') return xml;
  return xml.replace(/<c:dLbl>\s*<c:idx val="(\d+)"\/>.*?<\/c:dLbl>/gs, (label, index) =>
    withInkOn(label, colours[Number(index)]),
  );
}
