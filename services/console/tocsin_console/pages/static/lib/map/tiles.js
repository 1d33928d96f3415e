// Fetches the centre's vector tiles, and keeps the latest of them unpacked.

import { get } from "../api.js";

const MOST_KEPT = 48;

/**
 * @typedef {object} Figure A point, line or ring. `xy` and `box` run from 0 to 1 across its tile.
 * @property {string} name
 * @property {number} nameZoom
 * @property {boolean} oneWay
 * @property {Float32Array} xy
 * @property {number[]} box Left, top, right and bottom.
 *
 * @typedef {Record<string, Figure[]>} Figures By kind.
 *
 * @typedef {{x: number, y: number}} Spot
 * @typedef {{min: Spot, max: Spot}} View Its corners, in the pixels of the whole world at some zoom.
 * @typedef {{version: string, credit: string, levels: number[], extent: number, area_layers: string[]}} Drawing
 *
 * @typedef {object} Tile
 * @property {number} left In the pixels of the whole world at the zoom that was asked for.
 * @property {number} top
 * @property {number} size
 * @property {Figures} figures
 */

/** @param {[string, number, number, ...number[]]} packed @param {number} extent @returns {Figure} */
function unpacked([name, nameZoom, oneWay, ...steps], extent) {
  const xy = new Float32Array(steps.length);
  let [x, y, left, top, right, bottom] = [0, 0, 2, 2, -1, -1];
  for (let i = 0; i < steps.length; i += 2) {
    xy[i] = x += steps[i] / extent;
    xy[i + 1] = y += steps[i + 1] / extent;
    left = Math.min(left, x);
    right = Math.max(right, x);
    top = Math.min(top, y);
    bottom = Math.max(bottom, y);
  }
  return { name, nameZoom, oneWay: Boolean(oneWay), xy, box: [left, top, right, bottom] };
}

/** @param {Drawing} drawing */
export function tileSource({ version, levels, extent }) {
  /** @type {Map<string, Promise<Figures>>} */
  const kept = new Map();
  /** @param {number} zoom */
  const levelAt = (zoom) => levels.findLast((level) => level < zoom) ?? levels[0];
  /** @param {number} zoom */
  const sizeAt = (zoom) => 256 * 2 ** (zoom - levelAt(zoom));

  /** @param {string} path */
  async function fetched(path) {
    try {
      /** @type {[string, Parameters<typeof unpacked>[0][]][]} */
      const kinds = Object.entries(await get(path, { version }));
      return Object.fromEntries(kinds.map(([kind, all]) => [kind, all.map((each) => unpacked(each, extent))]));
    } catch (error) {
      kept.delete(path);
      throw error;
    }
  }

  /**
   * The tile that holds a pixel of the world.
   * @param {number} zoom @param {number} pixelX @param {number} pixelY
   */
  async function at(zoom, pixelX, pixelY) {
    const [level, size] = [levelAt(zoom), sizeAt(zoom)];
    const [x, y, across] = [Math.floor(pixelX / size), Math.floor(pixelY / size), 2 ** level];
    const place = { left: x * size, top: y * size, size };
    if (y < 0 || y >= across) return { ...place, figures: {} };
    const path = `map/tiles/${level}/${((x % across) + across) % across}/${y}`;
    const figures = kept.get(path) ?? fetched(path);
    kept.delete(path);
    kept.set(path, figures);
    if (kept.size > MOST_KEPT) kept.delete([...kept.keys()][0]);
    return { ...place, figures: await figures };
  }

  /**
   * Those under a view that could be fetched.
   * @param {number} zoom @param {View} view
   */
  async function under(zoom, { min, max }) {
    const size = sizeAt(zoom);
    const asked = [];
    for (let x = Math.floor(min.x / size) * size; x < max.x; x += size) {
      for (let y = Math.floor(min.y / size) * size; y < max.y; y += size) asked.push(at(zoom, x, y));
    }
    return (await Promise.allSettled(asked)).flatMap((each) => (each.status === "fulfilled" ? [each.value] : []));
  }

  return { at, under, minZoom: levels[0] + 1 };
}

/**
 * A tile's figures of one kind that reach into a view.
 * @param {Tile} tile @param {string} kind @param {View} view
 */
export function within({ left, top, size, figures }, kind, { min, max }, margin = 0) {
  const [west, north] = [(min.x - margin - left) / size, (min.y - margin - top) / size];
  const [east, south] = [(max.x + margin - left) / size, (max.y + margin - top) / size];
  return (figures[kind] ?? []).filter(({ box }) => box[2] >= west && box[0] <= east && box[3] >= north && box[1] <= south);
}
