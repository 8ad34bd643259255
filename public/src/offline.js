// @ts-check
// The page's side of working offline.

/**
 * Installs the service worker, and watches for new versions.
 * @param {Response} program which is stored first, so that it is not downloaded twice
 */
async function goOffline(program) {
  if (!navigator.serviceWorker || !build.program) return;
  if (!navigator.serviceWorker.controller) {
    await (await caches.open(`${new URL(".", location.href)} ${build.cache}`)).put(build.program, program);
  }
  const registration = await navigator.serviceWorker.register("service-worker.js", { updateViaCache: "none" });
  const offer = () => {
    if (registration.waiting && registration.active) {
      glue.waiting = registration.waiting;
      dispatchEvent(new Event("coterie-update"));
    }
  };
  const watch = () => registration.installing?.addEventListener("statechange", offer);
  registration.addEventListener("updatefound", watch);
  watch();
  offer();
  // An installed app can stay open for weeks.
  document.addEventListener("visibilitychange", () => document.hidden || registration.update().catch(() => {}));
}

/** Reloads the page as the version that is waiting. Another tab may have let it in already. */
function switchVersion() {
  const next = glue.waiting;
  if (next?.state !== "installed") return location.reload();
  next.addEventListener("statechange", () => next.state === "activated" && location.reload());
  next.postMessage("take over");
}
