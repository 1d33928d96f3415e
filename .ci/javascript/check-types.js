// Runs TypeScript over all pages, and reports the faults in every file that untyped.txt does not
// list. TypeScript's own `exclude` cannot do that: it still checks whatever is imported.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const untyped = new Set(readFileSync(here("untyped.txt"), "utf8").split("\n"));

const flags = ["--project", here("tsconfig.json"), "--pretty", "false"];
const options = { cwd: here("../.."), encoding: "utf8", maxBuffer: 2 ** 28 };
const tsc = spawnSync(here("node_modules/.bin/tsc"), flags, options);
if (tsc.error) throw tsc.error;

// A fault's further lines are indented. One of syntax (TS1xxx) counts in any file, since
// TypeScript then checks no types at all.
const faults = tsc.stdout.split(/\n(?! )/).filter(Boolean);
const counted = faults.filter(
  (fault) => !untyped.has(fault.split("(")[0]) || /: error TS1\d{3}:/.test(fault),
);
const crashed = tsc.status !== 0 && (!faults.length || tsc.stderr !== "" || tsc.signal);
if (counted.length || crashed) {
  console.error(counted.join("\n") + tsc.stderr || `tsc ended with ${tsc.status ?? tsc.signal}`);
  process.exit(1);
}
console.log("The JavaScript's types are right.");
