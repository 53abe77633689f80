import { fitInside, type Size } from '../../shared/geometry.ts';
import type { ReportChart } from '../../shared/report/report.ts';
import type { Scene } from '../../shared/scene/scene.ts';
import type { Table } from '../../shared/table/table.ts';
import type { Origin } from './links.ts';

/** A chart collected for a report. Its page may be long gone, so all it can need is kept. */
export interface TrayChart extends Omit<ReportChart, 'scene'> {
  id: string;
  position: number;
  /** Tells it from other charts of the same title. */
  key: string;
  /** Laid out for slots of several sizes. */
  scenes: Scene[];
  png: Blob;
  origin?: Origin;
  table?: Table;
}

/** The layout that needs the least enlarging or shrinking to fit the slot. */
export function sceneFor({ scenes }: TrayChart, slot: Size): Scene {
  const misfit = (scene: Scene): number => {
    const { width } = fitInside(scene, { x: 0, y: 0, ...slot });
    return Math.abs(Math.log(width / scene.width)) + Math.log(slot.width / width);
  };
  return scenes.reduce((best, scene) => (misfit(scene) < misfit(best) ? scene : best));
}
