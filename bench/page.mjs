// The page's speed in Chromium, each figure as a share of its bar.

import { median, printTable, withBrowser } from "./support/index.mjs";

const FRAME = 1000 / 60;
const LONGEST_GAP = 100;
const STEPS_BEHIND = 1000;
const STEPS_TIMED = 100;
const MONITOR = { width: 1920, height: 1080 };

/** A search is given up at this many times its bar. */
const PATIENCE = 2;

const COMPLETE = "Searched every reachable state";
const SEARCHES = [
  { work: "Fast mutex, n = 4: all verdicts", query: "alg=lamport-fast&n=4", until: COMPLETE, bar: 2500 },
  { work: "Fast mutex, n = 8: a starving run", query: "alg=lamport-fast&n=8", until: "starve", bar: 2000 },
  { work: "Fast mutex, n = 6: all verdicts", query: "alg=lamport-fast&n=6", until: COMPLETE, bar: 5000 },
  { work: "Fast mutex, n = 8: all verdicts", query: "alg=lamport-fast&n=8", until: COMPLETE, bar: 60_000 },
  { work: "Fischer, n = 8: all verdicts", query: "alg=fischer&n=8", until: COMPLETE, bar: 60_000 },
];

function row(work, time, bar) {
  const figures = time === undefined ? ["not reached", ""] : [`${time.toFixed(1)} ms`, (time / bar).toFixed(2)];
  return [work, figures[0], `${Math.round(bar)} ms`, figures[1], time <= bar ? "met" : "MISSED"];
}

/** In the page: from each press to the end of the main thread's work on the frame that shows it. */
async function timeSteps(count) {
  const buttons = [...document.querySelectorAll("button")].filter((button) => /^Step P/.test(button.textContent));
  const times = [];
  for (let k = 0; k < count; k++) {
    await new Promise(requestAnimationFrame);
    const start = performance.now();
    buttons[k % buttons.length].click();
    // A message posted during a frame arrives once its style, layout and paint are done.
    await new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = resolve;
      port2.postMessage(null);
    });
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b);
}

/** In the page: the time from opening the link until the panel says `until`, and the longest frame gap meanwhile. */
function watchSearch({ until, bar, patience }) {
  const panel = document.querySelector("[aria-label=Verdicts]");
  return new Promise((resolve) => {
    let last;
    let gap = 0;
    requestAnimationFrame(function frame() {
      const now = performance.now();
      gap = Math.max(gap, now - (last ?? now));
      last = now;
      if (panel.textContent.includes(until)) resolve({ time: now, gap });
      else if (!panel.textContent.includes("Searching") || now > bar * patience) resolve({ gap });
      else requestAnimationFrame(frame);
    });
  });
}

async function stepTimes(open, { viewport, isSearching = false } = {}) {
  const schedule = Array.from({ length: STEPS_BEHIND }, (_, k) => ((k * k + (k >> 2)) % 8) + 1).join("+");
  const page = await open(`#/play?alg=lamport-fast&n=8&s=${schedule}`, viewport);
  if (isSearching) await page.getByText("can each starve").first().waitFor();
  else await page.getByRole("button", { name: "Stop", exact: true }).click();
  const times = await page.evaluate(timeSteps, STEPS_TIMED);
  await page.getByText(`step ${STEPS_BEHIND + STEPS_TIMED} of`).first().waitFor();
  await page.close();
  return times;
}

async function redraws(open) {
  const times = await stepTimes(open);
  return [
    row("A step at n = 8 after 1,000 steps: median", median(times), FRAME),
    row("The same: 95th percentile", times[STEPS_TIMED * 0.95], FRAME),
    row("The median at 1920 × 1080", median(await stepTimes(open, { viewport: MONITOR })), FRAME),
    row("The median while the search runs", median(await stepTimes(open, { isSearching: true })), FRAME),
  ];
}

async function searches(open) {
  const rows = [];
  let longestGap = 0;
  for (const search of SEARCHES) {
    const page = await open(`#/play?${search.query}`);
    const { time, gap } = await page.evaluate(watchSearch, { ...search, patience: PATIENCE });
    await page.close();
    rows.push(row(search.work, time, search.bar));
    longestGap = Math.max(longestGap, gap);
  }
  return [...rows, row("The longest frame gap during those searches", longestGap, LONGEST_GAP)];
}

const rows = await withBrowser(async ({ open }) => [...(await redraws(open)), ...(await searches(open))]);
printTable(["In the page", "Time", "Bar", "Time / bar", ""], rows);
