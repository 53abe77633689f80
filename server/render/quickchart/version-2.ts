import type { Config } from '../spec.ts';

const MOMENT_TOKENS: Record<string, string> = {
  YYYY: 'yyyy',
  YY: 'yy',
  DD: 'dd',
  Do: 'do',
  D: 'd',
  dddd: 'EEEE',
  ddd: 'EEE',
  A: 'a',
};

/** Leaves out what is undefined, which would otherwise hide one of Chart.js's own defaults. */
function defined(object: Config): Config {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined));
}

/** Rewrites a config in Chart.js 2's syntax, and with its defaults, for Chart.js 4. */
export function fromVersion2({ type, data = {}, options = {} }: Config): Config {
  const {
    title,
    legend,
    scales = {},
    scale,
    annotation,
    cutoutPercentage,
    rotation,
    circumference,
    showLines,
    elements,
    plugins,
    ...rest
  } = options;
  const isHorizontal = type === 'horizontalBar';
  const axes: Config = { ...scales, xAxes: undefined, yAxes: undefined, r: scale && axis(scale) };
  const firstId: Config = {};
  for (const side of ['x', 'y']) {
    for (const [index, given] of (scales[`${side}Axes`] ?? []).entries()) {
      const id = given.id ?? `${side}${index || ''}`;
      firstId[side] ??= id;
      axes[id] = { axis: side, ...axis(given) };
    }
  }
  const axisId = (id: string | undefined): string | undefined =>
    id?.replace(/^([xy])-axis-0$/, (_, side) => firstId[side] ?? side);
  const degrees = (radians: number | undefined, offset = 0): number | undefined =>
    radians === undefined ? undefined : (radians * 180) / Math.PI + offset;

  const datasets = (data.datasets ?? []).map(({ lineTension, steppedLine, ...dataset }: Config) =>
    defined({
      tension: lineTension,
      stepped: steppedLine,
      ...dataset,
      type: dataset.type?.replace('horizontalBar', 'bar'),
      xAxisID: axisId(dataset.xAxisID) ?? firstId.x,
      yAxisID: axisId(dataset.yAxisID) ?? firstId.y,
    }),
  );
  const annotations = (annotation ?? plugins?.annotation)?.annotations;
  return {
    type: isHorizontal ? 'bar' : type,
    data: { ...data, datasets },
    options: defined({
      ...rest,
      indexAxis: isHorizontal ? 'y' : rest.indexAxis,
      cutout: cutoutPercentage === undefined ? rest.cutout : `${cutoutPercentage}%`,
      rotation: degrees(rotation, 90),
      circumference: degrees(circumference),
      showLine: showLines,
      scales: defined(axes),
      elements: {
        ...elements,
        bar: { ...elements?.rectangle },
        line: { fill: true, ...elements?.line },
      },
      plugins: defined({
        ...plugins,
        title: title ? withFont(title) : plugins?.title,
        legend:
          legend === false
            ? { display: false }
            : legend
              ? { ...legend, labels: withFont(legend.labels) }
              : plugins?.legend,
        annotation: annotations && {
          annotations: Object.values<Config>(annotations).map((each) => annotationOf(each, axisId)),
        },
      }),
    }),
  };
}

function withFont({ fontColor, fontSize, fontStyle, fontFamily, ...rest }: Config = {}): Config {
  const font = defined({
    size: fontSize,
    family: fontFamily,
    [fontStyle === 'italic' ? 'style' : 'weight']: fontStyle,
  });
  return defined({ color: fontColor, font, ...rest });
}

function axis({
  ticks: allTicks = {},
  gridLines = {},
  scaleLabel,
  pointLabels,
  time,
  distribution,
  ...rest
}: Config): Config {
  const {
    min = time?.min,
    max = time?.max,
    suggestedMin,
    suggestedMax,
    beginAtZero,
    reverse,
    ...ticks
  } = allTicks;
  const { drawBorder, borderDash, ...grid } = gridLines;
  const pattern = (format: string): string =>
    format.replace(/YYYY|YY|DD|Do|D|dddd|ddd|A/g, (token) => MOMENT_TOKENS[token] ?? token);
  const formats = Object.entries<string>(time?.displayFormats ?? {}).map(([unit, format]) => [
    unit,
    pattern(format),
  ]);
  return defined({
    ...rest,
    min,
    max,
    suggestedMin,
    suggestedMax,
    beginAtZero,
    reverse,
    grid,
    type: distribution === 'series' ? 'timeseries' : rest.type,
    ticks: withFont(ticks),
    border: defined({ display: drawBorder, dash: borderDash }),
    title: scaleLabel && { ...withFont(scaleLabel), text: scaleLabel.labelString },
    pointLabels: pointLabels && withFont(pointLabels),
    time:
      time &&
      defined({
        unit: time.unit,
        parser: typeof time.parser === 'string' ? pattern(time.parser) : undefined,
        displayFormats: Object.fromEntries(formats),
      }),
  });
}

function annotationOf(
  { label, mode, ...rest }: Config,
  axisId: (id?: string) => string | undefined,
): Config {
  const position = { left: 'start', top: 'start', right: 'end', bottom: 'end' }[
    String(label?.position)
  ];
  const implied = mode && (mode === 'vertical' ? 'x-axis-0' : 'y-axis-0');
  return defined({
    ...rest,
    scaleID: axisId(rest.scaleID ?? implied),
    xScaleID: axisId(rest.xScaleID),
    yScaleID: axisId(rest.yScaleID),
    label:
      label && defined({ ...withFont(label), display: label.enabled ?? label.display, position }),
  });
}
