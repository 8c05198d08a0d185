// A step leaves alone what it does not change. The work is counted, and never timed.

import { expect, open, test } from "./support/index.js";
import { button, region } from "./support/playground.js";

/** How many labels of pictures Chromium lays out for an action. */
async function labelsLaidOut(page, action) {
  const browser = page.context().browser();
  const drawn = () => page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  await drawn();
  await browser.startTracing(page, { categories: ["blink"] });
  await action();
  await drawn();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  return traceEvents.filter(({ name }) => name === "InlineNode::FindSvgTextChunks").length;
}

for (const query of ["alg=lamport-fast&n=2", "alg=lamport-fast&n=5", "alg=peterson&memory=tso"]) {
  test(`in a window with room to spare, a step lays out few of the stage's labels: ${query}`, async ({ page }) => {
    await open(page, `#/play?${query}`);
    await expect(region(page, "Verdicts")).toContainText("Searched");
    const all = await labelsLaidOut(page, () => page.setViewportSize({ width: 1920, height: 1080 }));
    const labels = await region(page, "Stage").locator("text").count();
    expect(all).toBeGreaterThanOrEqual(labels);
    expect(await labelsLaidOut(page, () => button(page, "Step P1").click())).toBeLessThan(labels / 2);
  });
}
