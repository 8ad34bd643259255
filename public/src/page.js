// @ts-check
// Loads the program and starts the page, or says why it cannot.

/**
 * What the build puts before this script. The single file has no URLs, and holds the worker
 * and the program in the elements with those ids.
 * @typedef {{program?: string, programBytes: number, worker?: string, cache?: string}} Build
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

/** @param {string} id */
const embedded = (id) => document.getElementById(id)?.textContent ?? "";

/** @returns {Promise<Response>} the program, packed by gzip because a host may not compress */
async function fetchProgram() {
  if (!build.program) {
    const text = atob(embedded("program"));
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    return new Response(bytes);
  }
  const response = await fetch(build.program);
  if (!response.ok) throw new Error(`${build.program} is missing (status ${response.status})`);
  goOffline(response.clone()).catch((error) => console.warn("Coterie will not work offline:", error));
  return response;
}

/** @returns {Promise<WebAssembly.Module>} */
async function compile() {
  const status = /** @type {HTMLElement} */ (document.getElementById("starting"));
  let received = 0;
  const counter = new TransformStream({
    transform(/** @type {Uint8Array} */ chunk, output) {
      received += chunk.length;
      status.textContent = `Starting Coterie… ${Math.floor((100 * received) / build.programBytes)}%`;
      output.enqueue(chunk);
    },
  });
  const packed = /** @type {ReadableStream<Uint8Array>} */ ((await fetchProgram()).body);
  const bytes = packed.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip"));
  // The media type is set here, so the host's does not matter.
  return WebAssembly.compileStreaming(new Response(bytes, { headers: { "Content-Type": "application/wasm" } }));
}

/** @returns {Promise<string>} why the page has ended */
async function start() {
  const missing = missingFeatures();
  if (missing.length > 0) {
    return `Coterie cannot run in this browser, which lacks ${missing.join(" and ")}. A current Chrome, Edge, Firefox or Safari will do.`;
  }
  const program = await compile();
  const workerURL = build.worker ?? URL.createObjectURL(new Blob([embedded("worker")], { type: "text/javascript" }));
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
