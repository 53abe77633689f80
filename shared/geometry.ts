export interface Size {
  width: number;
  height: number;
}

export interface Box extends Size {
  x: number;
  y: number;
}

/** The largest box of `content`'s shape, centred in `slot`. */
export function fitInside(content: Size, slot: Box): Box {
  const zoom = Math.min(slot.width / content.width, slot.height / content.height);
  const width = content.width * zoom;
  const height = content.height * zoom;
  return {
    x: slot.x + (slot.width - width) / 2,
    y: slot.y + (slot.height - height) / 2,
    width,
    height,
  };
}

/** Whole pixels. A side that was not asked for keeps the shape of `natural`. */
export function resolveSize(wanted: Partial<Size>, natural: Size): Size {
  const aspect = natural.width / natural.height;
  const width = wanted.width ?? (wanted.height ? wanted.height * aspect : natural.width);
  const height = wanted.height ?? width / aspect;
  return { width: Math.max(1, Math.round(width)), height: Math.max(1, Math.round(height)) };
}

/** Rows from the top, each along the reading direction. Boxes that start level share a row. */
export function inReadingOrder<Item extends { box: Box }>(
  items: Item[],
  direction: 'ltr' | 'rtl' = 'ltr',
): Item[] {
  const rows: { floor: number; items: Item[] }[] = [];
  for (const item of items.toSorted((a, b) => a.box.y - b.box.y)) {
    const row = rows.at(-1);
    const middle = item.box.y + item.box.height / 2;
    if (row && item.box.y <= row.floor) {
      row.items.push(item);
      row.floor = Math.min(row.floor, middle);
    } else {
      rows.push({ floor: middle, items: [item] });
    }
  }
  const start = ({ box }: Item): number => (direction === 'ltr' ? box.x : -(box.x + box.width));
  return rows.flatMap((row) => row.items.sort((a, b) => start(a) - start(b)));
}

export function union(boxes: Box[]): Box {
  const x = Math.min(...boxes.map((box) => box.x));
  const y = Math.min(...boxes.map((box) => box.y));
  const right = Math.max(...boxes.map((box) => box.x + box.width));
  const bottom = Math.max(...boxes.map((box) => box.y + box.height));
  return { x, y, width: right - x, height: bottom - y };
}

/** Where the boxes are apart, the width or height is their distance, as a negative number. */
export function intersection(a: Box, b: Box): Box {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  return { x, y, width, height: Math.min(a.y + a.height, b.y + b.height) - y };
}

export function area({ width, height }: Size): number {
  return Math.max(0, width) * Math.max(0, height);
}

export function shift(box: Box, dx: number, dy: number): Box {
  return { ...box, x: box.x + dx, y: box.y + dy };
}

export function grow({ x, y, width, height }: Box, by: number): Box {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

/** The nearest box of whole pixels, as a browser would paint it. */
export function snap({ x, y, width, height }: Box): Box {
  const [left, top] = [Math.round(x), Math.round(y)];
  return {
    x: left,
    y: top,
    width: Math.round(x + width) - left,
    height: Math.round(y + height) - top,
  };
}

/** Within rounding, unless more `slack` is given. */
export function isSameSize(a: Size, b: Size, slack = 1): boolean {
  return Math.abs(a.width - b.width) <= slack && Math.abs(a.height - b.height) <= slack;
}
