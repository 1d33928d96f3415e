// Each page is a module in pages/ whose default export is `async (root, {params, me, centre,
// signal})`. `signal` aborts when the page is left. The server checks roles; this only hides.

const DISPATCH = ["dispatcher", "supervisor", "administrator"];
const CALLS = ["call-taker", ...DISPATCH];
const STAFF = ["responder", ...CALLS];

export const ROUTES = [
  { path: "crew", page: "crew", title: "My unit", roles: ["responder"] },
  { path: "board", page: "board", title: "Board", roles: STAFF, key: "b" },
  { path: "call", page: "call", title: "Take a call", roles: CALLS, key: "c" },
  { path: "incidents/*", page: "incident", roles: STAFF },
  { path: "incidents/*/report", page: "report", roles: DISPATCH },
  { path: "units", page: "units", title: "Units", roles: STAFF, key: "u" },
  { path: "roads", page: "roads", title: "Roads", roles: STAFF, key: "o" },
  { path: "negotiations", page: "negotiations", title: "Negotiations", roles: DISPATCH, key: "n" },
  { path: "warn", page: "warn", title: "Warn", roles: DISPATCH, key: "w" },
  { path: "warn/*", page: "warn", roles: DISPATCH },
  { path: "radio", page: "radio", title: "Radio", roles: DISPATCH, key: "r" },
  { path: "directory", page: "directory", title: "Directory", roles: DISPATCH },
  { path: "dead-letters", page: "letters", title: "Dead letters", roles: DISPATCH },
  { path: "reports", page: "reports", title: "Reports", roles: DISPATCH },
  { path: "reports/*", page: "reports", roles: DISPATCH },
  { path: "access", page: "access", title: "Access", roles: ["supervisor", "administrator"] },
];
