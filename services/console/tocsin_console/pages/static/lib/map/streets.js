// Paints water, parks, buildings and streets on squares of canvas, which panning then only moves.

import * as L from "../../leaflet/leaflet-src.esm.js";
import { ROADS, colourOf, widthOf } from "./looks.js";
import { within } from "./tiles.js";

const SIDE = 512;
/** More than half of the widest stroke. */
const REACH = 16;
/** A road that is narrower than this is one stroke, with no casing. */
const CASED = 2;

/** @import { Figure, Tile, View, tileSource } from "./tiles.js" */

/** @param {HTMLCanvasElement} canvas @param {Tile} tile @param {number} zoom @param {View} view */
function paint(canvas, tile, zoom, view) {
  canvas.width = canvas.height = Math.round(SIDE * devicePixelRatio);
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.scale(canvas.width / SIDE, canvas.width / SIDE);
  pen.lineJoin = "round";
  const [left, top, size] = [tile.left - view.min.x, tile.top - view.min.y, tile.size];

  /** @param {Path2D} path @param {Figure} figure */
  function trace(path, { xy }) {
    path.moveTo(left + xy[0] * size, top + xy[1] * size);
    for (let i = 2; i < xy.length; i += 2) path.lineTo(left + xy[i] * size, top + xy[i + 1] * size);
    return path;
  }
  /** @param {string} kind */
  const figures = (kind) => within(tile, kind, view, REACH);
  /** A canvas strokes many short paths much faster than one long one. @param {string} kind */
  const lines = (kind) => figures(kind).map((each) => trace(new Path2D(), each));

  /** @param {string} kind */
  function fill(kind) {
    const path = figures(kind).reduce(trace, new Path2D());
    pen.fillStyle = colourOf(kind);
    pen.fill(path);
    return [path];
  }

  /** @param {Path2D[]} paths @param {string} colour @param {number} width @param {number[]} dashes */
  function stroke(paths, colour, width, dashes = []) {
    Object.assign(pen, { strokeStyle: colourOf(colour), lineWidth: width, lineCap: dashes.length ? "butt" : "round" });
    pen.setLineDash(dashes);
    for (const path of paths) pen.stroke(path);
  }

  fill("park");
  fill("water");
  stroke(lines("stream"), "water", Math.max(1, zoom - 13));
  if (zoom >= 15) {
    const buildings = fill("building");
    if (zoom >= 16) stroke(buildings, "wall", 0.7);
    stroke(lines("path"), "path", zoom >= 17 ? 1 : 0.6, [3, 2]);
  }
  const roads = ROADS.filter((kind) => widthOf(kind, zoom)).map((kind) => (
    { kind, paths: lines(kind), width: widthOf(kind, zoom) }));
  // All casings go under all fills, so that junctions are open.
  for (const { kind, paths, width } of roads) {
    if (width >= CASED) stroke(paths, `${kind} casing`, width + (zoom >= 16 ? 2 : 1.4));
  }
  for (const { kind, paths, width } of roads) stroke(paths, width >= CASED ? kind : `thin ${kind}`, width);
  const rails = lines("railway");
  stroke(rails, "railway", zoom >= 15 ? 0.9 : 0.6);
  if (zoom >= 16) stroke(rails, "railway", 4, [1, 11]);
}

/** @param {ReturnType<typeof tileSource>} source */
export function streetLayer(source) {
  const layer = new L.GridLayer({ tileSize: SIDE, minZoom: source.minZoom, zIndex: 0, keepBuffer: 1, updateWhenIdle: false, className: "streets" });
  /** @param {L.Coords} square @param {L.DoneCallback} done */
  function createTile({ x, y, z }, done) {
    const canvas = Object.assign(document.createElement("canvas"), { width: 0, height: 0 });
    const view = { min: { x: x * SIDE, y: y * SIDE }, max: { x: (x + 1) * SIDE, y: (y + 1) * SIDE } };
    source.at(z, view.min.x, view.min.y).then(
      // A task for each square lets the page answer a key in between.
      (tile) => setTimeout(() => {
        if (!canvas.parentNode) return;
        if (Object.keys(tile.figures).length) paint(canvas, tile, z, view);
        done(undefined, canvas);
      }),
      (error) => canvas.parentNode && done(error, canvas),
    );
    return canvas;
  }
  return Object.assign(layer, { createTile });
}
