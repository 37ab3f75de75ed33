// Keeps the site for use offline, and adds the two headers that threads need, which a plain host does
// not send. The program's folder is named after its contents, so what is kept of it is never stale.

/** @type {{program: string, edition: string, parts: string[], pages: string[]}} fingerprint.py fills this in. */
const site = JSON.parse("{}");

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
const cacheName = `rasterizer ${scope}`;
const patience = 2000; // Milliseconds that a kept page waits for the host.

/** Null for any file that is not the site's: a teacher's own pages may lie beside it. @param {string} url */
function nameOf(url) {
  if (!url.startsWith(scope)) return null;
  const name = url.slice(scope.length).replace(/[?#].*/s, "") || "index.html";
  return /^program\/[0-9a-f]{16}\//.test(name) || site.pages.includes(name) ? name : null;
}

/** @param {string} name @param {ExtendableEvent} event */
async function download(name, event) {
  const response = await fetch(scope + name, { cache: name.startsWith("program/") ? "default" : "no-cache" });
  if (response.status >= 500) throw new Error(`${name}: ${response.status}`);
  if (response.status === 200) {
    const copy = response.clone();
    event.waitUntil(caches.open(cacheName).then((cache) => cache.put(scope + name, copy)).catch(() => {}));
  }
  return response;
}

/** A page comes from the host if it can, since it says which program is the latest. @param {string} name @param {ExtendableEvent} event */
async function find(name, event) {
  const kept = await caches.match(scope + name, { cacheName }).catch(() => undefined);
  if (!kept) return download(name, event);
  if (name.startsWith("program/")) return kept;
  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(resolve, patience, kept));
  return Promise.race([download(name, event).catch(() => kept), late]);
}

/** @param {Response} response */
function isolated({ body, status, statusText, headers }) {
  const added = new Headers(headers);
  added.set("Cross-Origin-Opener-Policy", "same-origin");
  added.set("Cross-Origin-Embedder-Policy", "require-corp");
  return new Response(body, { status, statusText, headers: added });
}

async function forgetOtherEditions() {
  const cache = await caches.open(cacheName);
  for (const request of await cache.keys()) {
    const name = nameOf(request.url) ?? "";
    const isCurrent = /\.html$|^figure\.js$/.test(name)
      ? (await (await cache.match(request))?.text())?.includes(site.program)
      : name.startsWith(site.program) || site.pages.includes(name);
    if (!isCurrent) await cache.delete(request);
  }
}

// A new worker waits until the old one's pages are closed. They may still need their program, and
// Chromium can lose a request that is under way during the change.
worker.addEventListener("activate", (event) => event.waitUntil(forgetOtherEditions().catch(() => {}).then(() => worker.clients.claim())));

worker.addEventListener("fetch", (event) => {
  const name = nameOf(event.request.url);
  if (name !== null && event.request.method === "GET") event.respondWith(find(name, event).then(isolated));
});

// A page lists what it has used. The parts that it may fetch later, such as the editor, are kept too.
worker.addEventListener("message", (event) => {
  const { used, program } = /** @type {{used: string[], program: string}} */ (event.data);
  const names = new Set([...used, ...site.parts.map((part) => program + part)].map(nameOf));
  const keep = async (/** @type {string | null} */ name) =>
    name === null || (await caches.match(scope + name, { cacheName })) || (await download(name, event)).arrayBuffer();
  event.waitUntil(Promise.allSettled([...names].map(keep)));
});
