// @ts-check
/// <reference lib="webworker" />
// Serves one version of the site from a cache. A new version waits until the user accepts it.

/**
 * What the build puts before this script. The files' names hold their hashes, and the script
 * is the one that this version's page names.
 * @typedef {{cache: string, files: string[], script: string}} Version
 */
const version = /** @type {Version} */ (Reflect.get(globalThis, "coterieBuild"));
const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Several copies of the site can share an origin.
const prefix = `${scope.registration.scope} `;

/**
 * @param {string} url
 * @param {RequestInit} [options]
 */
async function download(url, options) {
  const response = await fetch(url, options);
  if (!response.ok) throw new Error(`${url}: status ${response.status}`);
  return response;
}

async function install() {
  // Some hosts redirect index.html to the folder, and a page may not be answered by a redirect.
  const page = await (await download("index.html", { cache: "no-cache" })).text();
  if (!page.includes(version.script)) throw new Error("the host still has the page of another version");
  const cache = await caches.open(prefix + version.cache);
  await Promise.all(version.files.map(async (file) => (await cache.match(file)) ?? cache.put(file, (await caches.match(file)) ?? (await download(file)))));
  await cache.put("index.html", new Response(page, { headers: { "Content-Type": "text/html; charset=utf-8" } }));
}

async function activate() {
  // The version before stays, for tabs that still run it.
  const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== prefix + version.cache);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await scope.clients.claim();
}

scope.addEventListener("install", (event) => event.waitUntil(install()));
scope.addEventListener("activate", (event) => event.waitUntil(activate()));
scope.addEventListener("message", () => scope.skipWaiting());
scope.addEventListener("fetch", (event) => {
  const url = event.request.url.replace(/[?#].*/, "");
  const path = url.startsWith(scope.registration.scope) ? url.slice(scope.registration.scope.length) : null;
  /** @param {Promise<Response | undefined>} stored */
  const answer = (stored) => event.respondWith(stored.then((response) => response ?? fetch(event.request)));
  if (path === "" || path === "index.html") answer(caches.match("index.html", { cacheName: prefix + version.cache }));
  else if (path?.startsWith("build/")) answer(caches.match(url));
});
