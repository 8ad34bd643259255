// @ts-check
// Starts the engine from the program that the page has compiled, and tells the page if it ends.

addEventListener("message", async (/** @type {MessageEvent<WebAssembly.Module>} */ { data }) => postMessage({ died: await runGo(data) }), { once: true });
