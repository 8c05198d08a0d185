// One worker for each job. The other side of web/src/worker/transport.rs.
// Only a classic worker made from a Blob starts from file:// and in a sandboxed frame.

import { load } from "./modules.js";

/** @type {Map<number, Worker | "starting">} */
const jobs = new Map();
let lastId = 0;

/** @type {Map<WebAssembly.Module, string>} */
const scripts = new Map();

/**
 * @param {Uint8Array} view the job, in the wasm's own memory
 * @param {boolean} isHeavy
 * @param {(reply: Uint8Array) => void} onReply
 * @param {(reason: string) => void} onFailure
 */
export function startJob(view, isHeavy, onReply, onFailure) {
  const id = ++lastId;
  const job = view.slice();
  jobs.set(id, "starting");

  /** @param {string} reason */
  function fail(reason) {
    if (!jobs.has(id)) return;
    stopJob(id);
    onFailure(reason);
  }

  /** @param {import("./modules.js").ModuleName} name */
  async function start(name) {
    const module = await load(name);
    if (!jobs.has(id)) return;
    const worker = new Worker(scriptFor(module));
    jobs.set(id, worker);
    worker.onmessage = ({ data }) => {
      if (typeof data === "string") fail(data);
      else if (data === null) start("full").catch((error) => fail(String(error)));
      else if (jobs.has(id)) onReply(data);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      fail(event.message || "The browser would not start a worker.");
    };
    worker.postMessage({ wasm: module.wasm, job });
  }

  const hasFull = document.documentElement.dataset.module === "full";
  start(isHeavy || hasFull ? "full" : "lean").catch((error) => fail(String(error)));
  return id;
}

/** @param {number} id */
export function stopJob(id) {
  const worker = jobs.get(id);
  if (typeof worker === "object") worker.terminate();
  jobs.delete(id);
}

/** @param {import("./modules.js").Module} module */
function scriptFor({ glue, wasm }) {
  let address = scripts.get(wasm);
  if (!address) {
    const source = `(${insideWorker})(mutexlab => {${glue};return wasm_bindgen})`;
    address = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    scripts.set(wasm, address);
  }
  return address;
}

/**
 * Travels as text, so it may use nothing else in this file. It posts bytes for a reply, a
 * string for a failure, and null if the job turns out to need the full module.
 * @param {(host: object) => { initSync(options: object): void, run_job(job: Uint8Array): void }} bind
 */
function insideWorker(bind) {
  /** The least time between two checks, in milliseconds. Each takes about two. */
  const CHECK_INTERVAL = 100;

  // Chromium lets a busy worker run for two seconds after `terminate()`, but refuses its loads at once.
  const emptyScript = URL.createObjectURL(new Blob([], { type: "text/javascript" }));
  let nextCheck = 0;
  function endIfStopped() {
    if (performance.now() < nextCheck) return;
    importScripts(emptyScript);
    nextCheck = performance.now() + CHECK_INTERVAL;
  }
  try {
    endIfStopped();
  } catch {
    // The host's policy forbids the load, so a refusal would mean nothing.
    nextCheck = Infinity;
  }

  const app = bind({
    endIfStopped,
    reply(/** @type {Uint8Array} */ view) {
      endIfStopped();
      const reply = view.slice();
      postMessage(reply, { transfer: [reply.buffer] });
    },
    passToFull: () => postMessage(null),
    crashed: (/** @type {string} */ reason) => postMessage(reason),
  });
  onmessage = ({ data }) => {
    try {
      app.initSync({ module: data.wasm });
      app.run_job(data.job);
    } catch (error) {
      postMessage(String(error));
    }
    // A search may hold hundreds of megabytes, and wasm memory never shrinks.
    close();
  };
}
