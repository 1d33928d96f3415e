/** What put units in their order, by `ranked_with`. */
export const RANKINGS = {
  map: "by drive time on the map",
  osrm: "by drive time from OSRM",
  "straight-line": "by straight-line distance",
  nothing: "in the order of their names, not by nearness",
};
