// How the ground looks. Its colours are quiet, so that pins, units and zones stand out.

/**
 * Each colour in the light theme, then in the dark. A road has a fill and a casing, or one thin
 * stroke where it is too narrow for both.
 * @type {Record<string, [string, string]>}
 */
const COLOURS = {
  water: ["#b5d3e7", "#122c44"],
  park: ["#d3e5c8", "#1a2d24"],
  building: ["#dfdbd3", "#252b35"],
  wall: ["#cdc8be", "#303844"],
  railway: ["#a9a9ad", "#566070"],
  path: ["#b9b1a3", "#48505c"],
  motorway: ["#f4cd94", "#7a6542"],
  "motorway casing": ["#cf9f5c", "#11151b"],
  "thin motorway": ["#dba860", "#8a7148"],
  ramp: ["#f8dfb8", "#5f5239"],
  "ramp casing": ["#cf9f5c", "#11151b"],
  "thin ramp": ["#dfb981", "#6b5b3e"],
  major: ["#fcefc0", "#5a5b58"],
  "major casing": ["#cdb97c", "#11151b"],
  "thin major": ["#cbb572", "#6b6b65"],
  minor: ["#fff", "#48515f"],
  "minor casing": ["#b9b4a9", "#11151b"],
  "thin minor": ["#b3aea3", "#515b6a"],
  local: ["#fff", "#363e4b"],
  "local casing": ["#cfcbc2", "#11151b"],
  "thin local": ["#c4bfb5", "#3f4857"],
  service: ["#fbfaf8", "#2d3440"],
  "service casing": ["#d8d4cc", "#151920"],
  "thin service": ["#d8d4cc", "#2d3440"],
  arrow: ["#7d848e", "#96a1b0"],
  area: ["#7a4fb0", "#bd9cec"],
  halo: ["#f8f7f4", "#161a21"],
  name: ["#3d434b", "#c9d0da"],
  "minor name": ["#6a6660", "#939dab"],
  "water name": ["#35658a", "#79a9d1"],
  "park name": ["#446b3c", "#86b391"],
};

/**
 * Widths in pixels at zooms 10 to 19, from the class that is drawn lowest.
 * @type {Record<string, number[]>}
 */
const WIDTHS = {
  service: [0, 0, 0, 0, 0, 1, 2, 3.5, 6, 9],
  local: [0.4, 0.5, 0.6, 0.9, 2, 3.5, 6.5, 10, 15, 22],
  ramp: [0, 0, 0.8, 1, 1.8, 3, 5, 7, 11, 16],
  minor: [0.6, 0.9, 1.4, 2, 3.5, 5.5, 8.5, 12, 18, 26],
  major: [1, 1.4, 2, 3, 4.5, 7, 10, 14, 20, 28],
  motorway: [1.8, 2.2, 2.8, 3.6, 5, 7, 10, 14, 20, 28],
};

export const ROADS = Object.keys(WIDTHS);

/** @param {string} road @param {number} zoom */
export const widthOf = (road, zoom) => WIDTHS[road][Math.min(Math.max(zoom, 10), 19) - 10];

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

/** @param {string} thing */
export function colourOf(thing) {
  const { theme } = document.documentElement.dataset;
  return COLOURS[thing][Number(theme ? theme === "dark" : systemIsDark.matches)];
}

/** @param {() => void} changed @param {AbortSignal} signal */
export function onThemeChange(changed, signal) {
  const watcher = new MutationObserver(changed);
  watcher.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  systemIsDark.addEventListener("change", changed, { signal });
  signal.addEventListener("abort", () => watcher.disconnect());
}
