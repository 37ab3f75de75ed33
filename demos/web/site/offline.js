// A page's side of service-worker.js.

const reloaded = "rasterlab reloaded for threads";
const patience = 2000; // Milliseconds. Any later, a reload would disturb the reader.

/**
 * Starts the service worker. Its headers count only from the next load, so on a first visit this loads
 * the page again, and never settles. Where any of that is refused, the page goes on with one thread.
 */
export async function isolate() {
  try {
    const started = navigator.serviceWorker.register("service-worker.js").then(() => navigator.serviceWorker.ready).catch(() => null);
    if (crossOriginIsolated) sessionStorage.removeItem(reloaded);
    const mayHelp = !crossOriginIsolated && top === window && sessionStorage.getItem(reloaded) === null;
    if (mayHelp && (await Promise.race([started, new Promise((resolve) => setTimeout(resolve, patience))]))) {
      sessionStorage.setItem(reloaded, "yes");
      location.reload();
      await new Promise(() => {});
    }
  } catch {
    // A page that is not from HTTPS has no service worker, and a browser may forbid storage.
  }
  document.documentElement.dataset.isolated = String(crossOriginIsolated);
}

/** Has this page kept for use offline, as soon as there is a service worker. */
export function keepOffline() {
  const tell = () => navigator.serviceWorker.controller?.postMessage({
    used: [location.href, ...performance.getEntriesByType("resource").map(({ name }) => name)],
    program: new URL(".", import.meta.url).href,
  });
  if (!("serviceWorker" in navigator)) return;
  navigator.serviceWorker.addEventListener("controllerchange", tell);
  tell();
}
