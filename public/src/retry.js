// @ts-check
// Fetches the page's script or style once more if it fails its integrity check, at an address that no
// cache knows. It is part of index.html, which is the only file that a reload is sure to ask for again.

addEventListener("error", ({ target: failed }) => {
  if (!(failed instanceof HTMLScriptElement || failed instanceof HTMLLinkElement) || !failed.integrity) return;
  const attribute = failed instanceof HTMLScriptElement ? "src" : "href";
  const url = failed.getAttribute(attribute) ?? "";
  if (!url.includes("?")) {
    // A clone of a script would not run.
    const again = document.createElement(failed.localName);
    for (const { name, value } of failed.attributes) again.setAttribute(name, value);
    again.setAttribute(attribute, `${url}?${Date.now()}`);
    failed.replaceWith(again);
  } else if (failed instanceof HTMLScriptElement) {
    const splash = /** @type {HTMLElement} */ (document.querySelector(".splash"));
    splash.setAttribute("role", "alert");
    splash.textContent = "Coterie cannot run: its script is missing or damaged. Reload the page to try again.";
  }
}, { capture: true });
