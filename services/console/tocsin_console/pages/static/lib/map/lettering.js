// Where a name goes on a line, and whether there is room for it. All in the pixels of the view.

/** The view is shared out in squares of this side. */
const CELL = 4;
/** In radians: the most that a name may turn from one letter to the next, and over its length. */
const [SHARPEST, MOST_BENT] = [0.45, 0.9];
/** Scripts whose letters join or run leftwards, which cannot be set one by one. */
const JOINED = /[\u0590-\u109f\p{M}]/u;

/**
 * @typedef {{text: string, x: number, y: number, angle: number, width: number}} Run
 *   Letters that are set in one piece, about their middle.
 * @import { Spot } from "./tiles.js"
 */

/**
 * The part of a view that nothing has taken yet.
 * @param {number} width @param {number} height
 */
export function freeRoom(width, height) {
  const across = Math.ceil(width / CELL);
  const taken = new Uint8Array(across * Math.ceil(height / CELL));

  /**
   * Calls `visit` for the cells of a box, until it returns true.
   * @param {number[]} box @param {(cell: number) => unknown} visit
   */
  function some([left, top, right, bottom], visit) {
    const [first, last] = [Math.max(0, Math.floor(left / CELL)), Math.min(across - 1, Math.floor(right / CELL))];
    for (let row = Math.max(0, Math.floor(top / CELL)); row * CELL <= Math.min(bottom, height); row++) {
      for (let column = first; column <= last; column++) if (visit(row * across + column)) return true;
    }
    return false;
  }

  /** @param {number[]} box */
  const take = (box) => some(box, (cell) => void (taken[cell] = 1));
  /** @param {number[]} box */
  const isFree = (box) => box[0] >= 0 && box[1] >= 0 && box[2] <= width && box[3] <= height && !some(box, (cell) => taken[cell]);

  /** Takes the room for all of some runs, or for none. @param {Run[]} runs @param {number} size */
  function claim(runs, size) {
    const half = size / 2 + 1;
    const boxes = [];
    for (const { x, y, angle, width: length } of runs) {
      const steps = Math.ceil(length / size);
      for (let step = 0; step <= steps; step++) {
        const along = (step / steps - 0.5) * Math.max(0, length - half);
        const [atX, atY] = [x + along * Math.cos(angle), y + along * Math.sin(angle)];
        const box = [atX - half, atY - half, atX + half, atY + half];
        if (!isFree(box)) return false;
        boxes.push(box);
      }
    }
    boxes.forEach(take);
    return true;
  }

  return { take, claim };
}

/**
 * A line that can be walked along. @param {ArrayLike<number>} xy
 * @param {number} scale @param {number} left @param {number} top
 */
export function measured(xy, scale, left, top) {
  const reached = [0];
  for (let i = 2; i < xy.length; i += 2) reached.push(reached[i / 2 - 1] + scale * Math.hypot(xy[i] - xy[i - 2], xy[i + 1] - xy[i - 1]));

  /** @param {number} distance */
  function at(distance) {
    let i = 1;
    while (i < reached.length - 1 && reached[i] < distance) i++;
    const share = (distance - reached[i - 1]) / (reached[i] - reached[i - 1] || 1);
    /** @param {number} axis */
    const between = (axis) => scale * (xy[2 * i - 2 + axis] * (1 - share) + xy[2 * i + axis] * share);
    return { x: left + between(0), y: top + between(1) };
  }

  return { length: reached[reached.length - 1], at };
}

/** @param {Spot} from @param {Spot} to */
export const heading = (from, to) => Math.atan2(to.y - from.y, to.x - from.x);
/** @param {number} from @param {number} to */
const turn = (from, to) => Math.abs(Math.atan2(Math.sin(to - from), Math.cos(to - from)));

/**
 * A name set upright along a line about a point of it, or null where the line bends too much.
 * @param {ReturnType<typeof measured>} line @param {number} middle @param {string} text @param {(text: string) => number} widthOf
 * @returns {Run[] | null}
 */
export function along(line, middle, text, widthOf) {
  const width = widthOf(text);
  const [first, last] = [line.at(middle - width / 2), line.at(middle + width / 2)];
  const way = last.x - first.x > 0.05 * (last.y - first.y) ? 1 : -1;
  const angle = way > 0 ? heading(first, last) : heading(last, first);
  /** @param {number} share */
  const strays = (share) => {
    const { x, y } = line.at(middle + (share - 0.5) * width);
    return Math.hypot(x - first.x - share * (last.x - first.x), y - first.y - share * (last.y - first.y)) > 2;
  };
  if (![0.25, 0.5, 0.75].some(strays)) return [{ text, x: (first.x + last.x) / 2, y: (first.y + last.y) / 2, angle, width }];
  if (JOINED.test(text)) return null;
  /** @type {Run[]} */
  const runs = [];
  let [reached, bent] = [-width / 2, 0];
  for (const letter of text) {
    const wide = widthOf(letter);
    const at = middle + way * (reached + wide / 2);
    const [before, after] = [line.at(at - way * 7), line.at(at + way * 7)];
    const run = { text: letter, x: (before.x + after.x) / 2, y: (before.y + after.y) / 2, angle: heading(before, after), width: wide };
    const turned = turn((runs.at(-1) ?? run).angle, run.angle);
    bent += turned;
    if (turned > SHARPEST || bent > MOST_BENT) return null;
    runs.push(run);
    reached += wide;
  }
  return runs;
}
