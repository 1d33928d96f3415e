// Names and one-way arrows. They are laid out over the whole view at once, so that none is cut at a
// tile's edge or lies on another, on a pin or under a control. A name stays put while it is in view.

import * as L from "../../leaflet/leaflet-src.esm.js";
import { along, freeRoom, heading, measured } from "./lettering.js";
import { ROADS, colourOf } from "./looks.js";
import { within } from "./tiles.js";

/**
 * @import { Run } from "./lettering.js"
 * @import { Figure, Spot, Tile, View } from "./tiles.js"
 * @typedef {{size: number, font: string, colour: string, apart: number, isLine?: boolean, margin?: number}} Style
 * @typedef {{kind: string, text: string, runs: Run[]}} Name
 * @typedef {{name: string, spots: Spot[]}} Area
 */

/**
 * By kind, from the first to be given room. `apart` is the least distance between two of one name.
 * @type {Record<string, Style>}
 */
const STYLES = {
  area: { size: 13, font: "700", colour: "area", apart: Infinity },
  motorway: { size: 12, font: "600", colour: "name", apart: 320, isLine: true },
  major: { size: 12, font: "600", colour: "name", apart: 320, isLine: true },
  water_name: { size: 12, font: "italic", colour: "water name", apart: 500 },
  minor: { size: 11.5, font: "500", colour: "name", apart: 320, isLine: true },
  park_name: { size: 11, font: "italic", colour: "park name", apart: 500 },
  local: { size: 11, font: "400", colour: "name", apart: 320, isLine: true },
  stream: { size: 11, font: "italic", colour: "water name", apart: 400, isLine: true },
  mile: { size: 10, font: "600", colour: "minor name", apart: 60 },
  ramp: { size: 10, font: "400", colour: "minor name", apart: 320, isLine: true },
  service: { size: 10, font: "400", colour: "minor name", apart: 320, isLine: true },
  path: { size: 10, font: "400", colour: "minor name", apart: 320, isLine: true },
  number: { size: 10, font: "400", colour: "minor name", apart: 30 },
  landmark: { size: 10.5, font: "italic", colour: "minor name", apart: 200, margin: 26 },
};
const FIRST_ARROW_ZOOM = 16;
const [ARROWS_APART, TRIES_APART] = [110, 30];
/** While the view moves, names are laid out at most this often, in milliseconds. */
const PAUSE = 250;

/** @param {Style} style */
const fontOf = ({ font, size }) => `${font} ${size}px system-ui, sans-serif`;
/** @param {Run[]} runs @param {number} dx @param {number} dy */
const shifted = (runs, dx, dy) => runs.map((run) => ({ ...run, x: run.x + dx, y: run.y + dy }));

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {{zoom: number, view: View, tiles: Tile[], areas: Area[], obstacles: number[][]}} scene
 * @param {Name[]} earlier They keep their places, where they still can.
 */
function layOut(pen, { zoom, view, tiles, areas, obstacles }, earlier) {
  const [width, height] = [view.max.x - view.min.x, view.max.y - view.min.y];
  const room = freeRoom(width, height);
  obstacles.forEach(room.take);
  /** @type {Name[]} */
  const names = [];
  /** @type {Map<string, Spot[]>} */
  const spots = new Map();
  /** @param {Tile} tile @param {Figure} figure */
  const lineOf = (tile, { xy }) => measured(xy, tile.size, tile.left - view.min.x, tile.top - view.min.y);
  /** @param {Spot} spot */
  const isSeen = ({ x, y }) => x > 0 && y > 0 && x < width && y < height;
  /** @param {string} kind @param {string} text @param {Spot} spot */
  const isNew = (kind, text, { x, y }) => !spots.get(text)?.some((spot) => Math.hypot(spot.x - x, spot.y - y) < STYLES[kind].apart);

  /** @param {string} kind @param {string} text @param {Run[] | null} runs */
  function put(kind, text, runs) {
    if (!runs || !room.claim(runs, STYLES[kind].size + (STYLES[kind].margin ?? 0))) return false;
    names.push({ kind, text, runs });
    spots.set(text, [...(spots.get(text) ?? []), runs[runs.length >> 1]]);
    return true;
  }

  for (const { kind, text, runs } of earlier) put(kind, text, runs);
  for (const [kind, style] of Object.entries(STYLES)) {
    pen.font = fontOf(style);
    const widths = new Map();
    /** @param {string} text */
    const widthOf = (text) => widths.get(text) ?? widths.set(text, pen.measureText(text).width).get(text);
    /** @param {string} text @param {Spot} spot */
    const putAt = (text, spot) => isSeen(spot) && isNew(kind, text, spot) && put(kind, text, [{ ...spot, text, angle: 0, width: widthOf(text) }]);
    if (kind === "area") for (const { name, spots: choices } of areas) choices.some((spot) => putAt(name, spot));
    const named = tiles.flatMap((tile) => within(tile, kind, view)
      .filter(({ name, nameZoom }) => name && nameZoom <= zoom)
      .map((figure) => ({ text: figure.name, line: lineOf(tile, figure), tile, figure })));
    for (const { text, line, tile, figure } of named.sort((a, b) => b.line.length - a.line.length)) {
      if (!style.isLine) {
        putAt(text, { x: tile.left - view.min.x + figure.xy[0] * tile.size, y: tile.top - view.min.y + figure.xy[1] * tile.size });
      } else if (line.length > text.length * 4) {
        const spare = (line.length - widthOf(text)) / 2 - 3;
        // From the middle outwards, to each side in turn.
        for (let n = 0; Math.ceil(n / 2) * TRIES_APART <= spare; n++) {
          const middle = line.length / 2 + Math.ceil(n / 2) * TRIES_APART * (n % 2 ? 1 : -1);
          const spot = line.at(middle);
          if (isSeen(spot) && isNew(kind, text, spot)) put(kind, text, along(line, middle, text, widthOf));
        }
      }
    }
  }

  const arrows = [];
  for (const tile of zoom >= FIRST_ARROW_ZOOM ? tiles : []) {
    const roads = ROADS.filter((kind) => kind !== "service" || zoom > 17).flatMap((kind) => within(tile, kind, view));
    for (const line of roads.filter(({ oneWay }) => oneWay).map((each) => lineOf(tile, each))) {
      const count = line.length < 36 ? 0 : Math.ceil(line.length / ARROWS_APART);
      for (let n = 0.5; n < count; n++) {
        const at = (n * line.length) / count;
        const arrow = { ...line.at(at), text: "", angle: heading(line.at(at - 5), line.at(at + 5)), width: 40 };
        // Two tiles can both hold a stretch of road, so an arrow takes more room than it needs.
        if (room.claim([arrow], 2)) arrows.push(arrow);
      }
    }
  }
  return { names, arrows };
}

/** @param {CanvasRenderingContext2D} pen @param {ReturnType<typeof layOut>} laidOut @param {number} ratio */
function paint(pen, { names, arrows }, ratio) {
  /** @param {Run} run */
  function goTo({ x, y, angle }) {
    const [cos, sin] = [Math.cos(angle) * ratio, Math.sin(angle) * ratio];
    pen.setTransform(cos, sin, -sin, cos, x * ratio, y * ratio);
  }
  Object.assign(pen, { textAlign: "center", textBaseline: "middle", lineJoin: "round", strokeStyle: colourOf("arrow"), lineWidth: 1.2 });
  const shape = new Path2D("M-6 0H6M2.5 -2.6L6 0L2.5 2.6");
  for (const arrow of arrows) {
    goTo(arrow);
    pen.stroke(shape);
  }
  Object.assign(pen, { strokeStyle: colourOf("halo"), lineWidth: 3 });
  for (const [kind, ofKind] of Map.groupBy(names, (name) => name.kind)) {
    Object.assign(pen, { font: fontOf(STYLES[kind]), fillStyle: colourOf(STYLES[kind].colour) });
    for (const write of [pen.strokeText, pen.fillText]) {
      for (const run of ofKind.flatMap(({ runs }) => runs)) {
        goTo(run);
        write.call(pen, run.text, 0, 0.5);
      }
    }
  }
}

/**
 * The boxes of the controls and of the markers, which names keep clear of.
 * @param {L.Map} map
 */
function obstaclesOn(map) {
  const frame = map.getContainer().getBoundingClientRect();
  return [...map.getContainer().querySelectorAll(".leaflet-control, .pin, .tags, .place, .site")].map((element) => {
    const { left, top, right, bottom } = element.getBoundingClientRect();
    return [left - frame.left, top - frame.top, right - frame.left, bottom - frame.top];
  });
}

/**
 * `tiles(zoom, view)` and `areas()` give what there is to name. The result lays all out afresh.
 * The canvas's label is the names that it shows, for those who cannot see it.
 * @param {L.Map} map
 * @param {{tiles: (zoom: number, view: View) => Promise<Tile[]>, areas: () => Area[]}} sources
 * @param {AbortSignal} signal
 */
export function addNames(map, { tiles, areas }, signal) {
  const canvas = L.DomUtil.create("canvas", "names", map.createPane("names"));
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  /** @type {{zoom: number, corner: Spot, names: Name[]}} */
  let shown = { zoom: 0, corner: L.point(0, 0), names: [] };
  let [timer, latest] = [0, 0];

  const viewNow = () => /** @type {View} */ (map.getPixelBounds());

  async function draw() {
    timer = 0;
    const turn = ++latest;
    if (signal.aborted || !map.getSize().x || !map.getSize().y) return;
    const zoom = map.getZoom();
    const found = await tiles(zoom, viewNow());
    if (signal.aborted || turn !== latest || zoom !== map.getZoom()) return;
    const view = viewNow();
    const [dx, dy] = [shown.corner.x - view.min.x, shown.corner.y - view.min.y];
    const earlier = zoom === shown.zoom ? shown.names.map((name) => ({ ...name, runs: shifted(name.runs, dx, dy) })) : [];
    const laidOut = layOut(pen, { zoom, view, tiles: found, areas: areas(), obstacles: obstaclesOn(map) }, earlier);
    const { x: width, y: height } = map.getSize();
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio, hidden: false });
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    L.DomUtil.setPosition(canvas, map.containerPointToLayerPoint([0, 0]));
    paint(pen, laidOut, devicePixelRatio);
    const said = laidOut.names.filter(({ kind }) => kind !== "number").map(({ text }) => text);
    canvas.setAttribute("aria-label", `On the map: ${[...new Set(said)].join(", ") || "no names"}`);
    shown = { zoom, corner: view.min, names: laidOut.names };
  }

  /** @param {number} wait */
  function soon(wait) {
    if (!wait) clearTimeout(timer);
    if (!wait || !timer) timer = setTimeout(draw, wait);
  }

  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", "On the map: no names");
  map.on("move", () => soon(PAUSE));
  map.on("layeradd", ({ layer }) => layer instanceof L.Marker && soon(PAUSE));
  map.on("moveend resize", () => soon(0));
  // Leaflet has moved its origin, so the canvas is in the wrong place until it is drawn again.
  map.on("viewreset", () => (canvas.hidden = true));
  return function afresh() {
    shown.names = [];
    soon(0);
  };
}
