// @ts-check
// Runs the Go program, in the page or in the worker. Needs Go's wasm_exec.js.

/**
 * Go's runtime, which wasm_exec.js declares.
 * @typedef {{importObject: WebAssembly.Imports, run(instance: WebAssembly.Instance): Promise<void>}} GoRuntime
 */

/**
 * Runs a program that should never end. Go exits without an event when it panics
 * or runs out of memory, so its last words are kept from the console.
 * @param {WebAssembly.Module} program
 * @returns {Promise<string>} why the program ended or could not start
 */
async function runGo(program) {
  let lastWords = "";
  const log = console.log;
  console.log = (/** @type {string} */ line) => {
    if (!lastWords || /^(panic|fatal error): /.test(line)) lastWords = line;
    log(line);
  };
  try {
    /** @type {GoRuntime} */
    const go = new (Reflect.get(globalThis, "Go"))();
    await go.run(await WebAssembly.instantiate(program, go.importObject));
    return /out of memory/.test(lastWords) ? "it ran out of memory" : lastWords || "it exited";
  } catch (error) {
    return String(error);
  }
}
