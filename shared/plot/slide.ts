// Takes a chart for a slide: its picture, and its plot if a native chart would show the same.
import type { Figure, FigureOptions } from '../capture.ts';
import type { TabEngine } from '../frames.ts';
import { inSlot, SLIDE_SLOT } from '../report/grid.ts';
import type { Scene } from '../scene/scene.ts';
import type { Plot } from './plot.ts';
import { wordedLike } from './worded-like.ts';

interface Named {
  id: string;
  title: string;
}

/** Undefined unless a native chart would tell what this picture of the chart does. */
export async function plotLike(
  engine: TabEngine,
  { id, title }: Named,
  scene: Scene,
): Promise<Plot | undefined> {
  const plot = await engine.plot(id).catch(() => null);
  return plot ? wordedLike(plot, scene, title) : undefined;
}

export async function drawSlide(
  engine: TabEngine,
  chart: Named,
  options: FigureOptions,
  picturesOnly = false,
): Promise<Figure & { plot?: Plot }> {
  const figure = await engine.trace(chart.id, inSlot(options, SLIDE_SLOT));
  const plot = picturesOnly ? undefined : await plotLike(engine, chart, figure.scene);
  // What is wrong with a picture that the slide does not show is no news.
  return plot ? { ...figure, plot, warnings: [] } : figure;
}
