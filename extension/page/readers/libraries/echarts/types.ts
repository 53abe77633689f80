import type { Box } from '../../../../../shared/geometry.ts';
import type { Model, Options } from '../../../adapters/echarts/types.ts';

export interface TreeNode {
  name: string;
  depth: number;
  dataIndex: number;
  isExpand?: boolean;
  parentNode?: TreeNode;
  getValue(): number;
}

export interface Edge {
  node1: GraphNode;
  node2: GraphNode;
  dataIndex: number;
  getValue(): number;
}

interface GraphNode {
  id: string;
  dataIndex: number;
}

export interface SeriesData {
  dimensions: string[];
  count(): number;
  get(dimension: string | undefined, index: number): number;
  getName(index: number): string;
  getRawDataItem(index: number): unknown;
  getItemLayout(index: number): unknown;
  getLayout(name: string): unknown;
  getItemGraphicEl(index: number): { ignore?: boolean; x?: number; y?: number } | undefined;
  getDimensionInfo(dimension: string | number): DimensionInfo | undefined;
  mapDimensionsAll?(axis: string): string[];
  mapDimension?(axis: string, all: true): string[];
  tree?: { root: TreeNode; getNodeByDataIndex(index: number): TreeNode };
  graph?: { edges: Edge[] };
}

interface DimensionInfo {
  displayName?: string;
  type?: string;
  ordinalMeta?: { categories: unknown[] };
}

export interface EAxis {
  dim: string;
  type: string;
  name?: string;
  model: Options & { getCategories(): unknown[] };
  scale: { getExtent(): [number, number] };
}

export interface Series extends Options {
  name: string;
  subType: string;
  option: { data?: unknown };
  coordinateSystem?: {
    type: string;
    dimensions?: string[];
    getArea?(): Box;
    getAxis?(dimension?: string): EAxis;
    getOtherAxis?(axis: EAxis): EAxis;
    getIndicatorAxes?(): EAxis[];
  };
  getBaseAxis(): EAxis;
  getData(): SeriesData;
  getRawData(): SeriesData;
  getRawValue(index: number): unknown;
  getViewRoot?(): TreeNode;
  coordDimToDataDim?(axis: string): string[];
}

export interface SeriesModel extends Model {
  /** Skips the series that the legend has switched off. */
  eachSeries(visit: (series: Series) => void): void;
}
