// The arithmetic of rectangles. Core Graphics first makes sizes positive, and has a null rectangle for "nothing".
// Foundation takes sizes as they are, and gives the zero rectangle instead.

export type Pair = readonly [number, number];
export type Rect = readonly [x: number, y: number, width: number, height: number];

export const ZERO_RECT: Rect = [0, 0, 0, 0];
export const NULL_RECT: Rect = [Infinity, Infinity, 0, 0];
export const INFINITE_RECT: Rect = [-Number.MAX_VALUE / 2, -Number.MAX_VALUE / 2, Number.MAX_VALUE, Number.MAX_VALUE];

export const isNull = ([x, y]: Rect): boolean => x === Infinity || y === Infinity;
export const hasArea = ([, , width, height]: Rect): boolean => width > 0 && height > 0;
export const areSame = (first: readonly number[], second: readonly number[]): boolean =>
  first.every((value, index) => value === second[index]);

export function standardized(rect: Rect): Rect {
  const [x, y, width, height] = rect;
  return isNull(rect)
    ? NULL_RECT
    : [Math.min(x, x + width), Math.min(y, y + height), Math.abs(width), Math.abs(height)];
}

function between(left: number, bottom: number, right: number, top: number): Rect {
  return [left, bottom, right - left, top - bottom];
}

export function union([x, y, width, height]: Rect, [x2, y2, width2, height2]: Rect): Rect {
  return between(
    Math.min(x, x2),
    Math.min(y, y2),
    Math.max(x + width, x2 + width2),
    Math.max(y + height, y2 + height2),
  );
}

/** Its size is negative where the two are apart. */
export function overlap([x, y, width, height]: Rect, [x2, y2, width2, height2]: Rect): Rect {
  return between(
    Math.max(x, x2),
    Math.max(y, y2),
    Math.min(x + width, x2 + width2),
    Math.min(y + height, y2 + height2),
  );
}

export function orNull(rect: Rect): Rect {
  return rect[2] >= 0 && rect[3] >= 0 && !isNull(rect) ? rect : NULL_RECT;
}

export function inset([x, y, width, height]: Rect, dx: number, dy: number): Rect {
  return [x + dx, y + dy, width - 2 * dx, height - 2 * dy];
}

export function offset([x, y, width, height]: Rect, dx: number, dy: number): Rect {
  return [x + dx, y + dy, width, height];
}

export function integral([x, y, width, height]: Rect): Rect {
  return between(Math.floor(x), Math.floor(y), Math.ceil(x + width), Math.ceil(y + height));
}

export function holdsPoint([x, y, width, height]: Rect, [px, py]: Pair): boolean {
  return px >= x && px < x + width && py >= y && py < y + height;
}

export function holdsRect([x, y, width, height]: Rect, [x2, y2, width2, height2]: Rect): boolean {
  return x2 >= x && y2 >= y && x2 + width2 <= x + width && y2 + height2 <= y + height;
}

/** A slice from one edge, and the rest. Edges count as minimum x, minimum y, maximum x, maximum y. */
export function divide(rect: Rect, wanted: number, edge: number): number[][] {
  const axis = edge % 2;
  const [start, size] = [rect[axis], rect[axis + 2]];
  const amount = Math.min(Math.max(wanted, 0), size);
  const part = (from: number, length: number): number[] => rect.with(axis, from).with(axis + 2, length);
  return edge < 2
    ? [part(start, amount), part(start + amount, size - amount)]
    : [part(start + size - amount, amount), part(start, size - amount)];
}
