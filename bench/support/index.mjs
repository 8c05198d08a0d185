// What the benchmarks share. Each measures the release build, unless SITE or MUTEXLAB names another.

import { spawnSync } from "node:child_process";
import { join, resolve } from "node:path";

import { DESKTOP, launch, started } from "../../scripts/lib/browser.mjs";
import { serve } from "../../scripts/lib/server.mjs";
import { DIST, TARGET } from "../../scripts/lib/system.mjs";

export { ROOT } from "../../scripts/lib/system.mjs";
export { printTable } from "../../scripts/lib/table.mjs";

export const SITE = resolve(process.env.SITE ?? DIST);
export const MUTEXLAB = resolve(process.env.MUTEXLAB ?? join(TARGET, "release/mutexlab"));

const IS_MAC = process.platform === "darwin";

/** Runs a command, and gives its wall time, peak resident memory, exit status and output. */
export function measure(command, args, options = {}) {
  const flags = IS_MAC ? ["-l"] : ["--quiet", "--format=%M maximum resident set size"];
  const start = performance.now();
  const result = spawnSync("/usr/bin/time", [...flags, command, ...args], { encoding: "utf8", maxBuffer: Infinity, ...options });
  const seconds = (performance.now() - start) / 1000;
  if (result.error) throw result.error;
  const { status, stdout, stderr } = result;
  if (status === 126 || status === 127) throw new Error(`${command} cannot be run: ${stderr}`);
  const peak = Number(stderr.match(/(\d+) +maximum resident set size/)[1]);
  return { seconds, megabytes: (IS_MAC ? peak : peak * 1024) / 1e6, status, stdout, stderr };
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/**
 * Serves the site and starts Chromium for `work({ open, browser, url })`.
 * `open(route, viewport)` gives a new page with an empty cache, once the app has drawn it.
 */
export async function withBrowser(work, serverOptions) {
  const browser = await launch();
  const { url, close } = await serve(SITE, serverOptions);
  async function open(route = "", viewport = DESKTOP) {
    const page = await browser.newPage({ viewport });
    await page.goto(url + route);
    await started(page);
    return page;
  }
  try {
    return await work({ open, browser, url });
  } finally {
    await browser.close();
    close();
  }
}
