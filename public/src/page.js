// @ts-check
// Loads the program and starts the page, or says why it cannot.

/**
 * What the build puts before this script. The single file has no URLs, and holds the worker
 * and the program in the elements with those ids.
 * @typedef {{version: string, program?: string, programHash: string, programBytes: number, worker?: string, workerIntegrity?: string, cache?: string}} Build
 */
const build = /** @type {Build} */ (Reflect.get(globalThis, "coterieBuild"));

/** @returns {string[]} what this browser lacks */
function missingFeatures() {
  const features = {
    WebAssembly: typeof WebAssembly === "object",
    "Web Workers": typeof Worker === "function",
    "compression streams": typeof DecompressionStream === "function",
    popovers: "popover" in HTMLElement.prototype,
    "modern CSS colours": CSS.supports("color", "light-dark(red, red)"),
  };
  return Object.entries(features).flatMap(([name, present]) => (present ? [] : [name]));
}

/** @returns {Promise<string>} why the page has ended */
async function start() {
  const missing = missingFeatures();
  if (missing.length > 0) {
    return `Coterie cannot run in this browser, which lacks ${missing.join(" and ")}. A current Chrome, Edge, Firefox or Safari will do.`;
  }
  const { program, workerURL } = await loadProgram();
  glue.startWorker = () => {
    const worker = new Worker(workerURL);
    worker.postMessage(program);
    return worker;
  };
  throw await runGo(program);
}

/** What Go calls. It listens for the event "coterie-update", and reads `waiting` in case it came first. */
const glue = {
  Painter,
  Patcher,
  /** @type {(() => Worker) | null} */
  startWorker: null,
  /** @type {ServiceWorker | null} a new version */
  waiting: null,
  update: switchVersion,
  /** Go sets this while storage has work to do. */
  storing: false,
};
Object.assign(globalThis, { coterie: glue });

start()
  .catch((error) => `Coterie cannot run: ${error instanceof Error ? error.message : error}. Reload the page to try again.`)
  .then((text) => {
    const message = document.createElement("p");
    message.className = "splash";
    message.setAttribute("role", "alert");
    message.textContent = text;
    document.body.replaceChildren(message);
  });
