// A job that is no longer wanted ends by itself, and does not wait for the browser to kill it.

import { expect, ONE_FILE, open, test } from "./support/index.js";
import { button, region } from "./support/playground.js";

const ENDLESS = "#/play?alg=lamport-fast&n=4&memory=tso";

/** Has each worker log why its job ended early. One that is killed has no last word. */
async function lastWords(page) {
  const words = [];
  page.on("console", (message) => message.text().startsWith("Ended: ") && words.push(message.text()));
  await page.addInitScript(() => {
    const spy = `{ const post = postMessage;
      self.postMessage = (data, ...rest) => typeof data === "string" ? console.log("Ended: " + data) : post(data, ...rest); }`;
    window.Blob = class extends Blob {
      constructor(parts, options) {
        super(options?.type === "text/javascript" ? [spy, ...parts] : parts, options);
      }
    };
  });
  return words;
}

const REFUSED = expect.stringContaining("importScripts");

for (const [place, file] of Object.entries({ "a server": "", "a folder": ONE_FILE })) {
  test(`a search from ${place}, at Stop`, async ({ page }) => {
    const words = await lastWords(page);
    await open(page, file + ENDLESS);
    await expect(region(page, "Verdicts")).toContainText(/,\d{3},\d{3} states so far/);
    expect(words).toEqual([]);
    await button(page, "Stop").click();
    await expect.poll(() => words).toEqual([REFUSED]);
    await expect(region(page, "Verdicts")).toContainText("Stopped");
  });
}

test("a search goes to its end where the host allows workers from a blob, but not scripts", async ({ page, baseURL }) => {
  await page.route(baseURL, async (route) => {
    const policy = "script-src 'unsafe-inline' 'unsafe-eval'; worker-src blob:";
    await route.fulfill({ response: await route.fetch(), headers: { "Content-Type": "text/html", "Content-Security-Policy": policy } });
  });
  await open(page, "#/play?alg=lamport-fast&n=5");
  await expect(region(page, "Verdicts")).toContainText("every reachable state: 11,276,418");
});

test("a search goes to its end with the network off", async ({ page, context }) => {
  await context.setOffline(true);
  await open(page, `${ONE_FILE}#/play?alg=lamport-fast&n=5`);
  await expect(region(page, "Verdicts")).toContainText("every reachable state: 11,276,418");
});
