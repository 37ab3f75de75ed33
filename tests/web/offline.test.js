// Threads on a plain host, the cache, and new editions of the site.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { appendFileSync, copyFileSync, cpSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { launch, open, openLab, program, scratch, serve, site, titled, withoutServiceWorkers } from "./support.js";

const browser = await launch();
after(() => browser.close());

const modulesOf = (host) => host.requests.filter((name) => /rasterlab.*\.wasm$/.test(name));
const keptBy = (page) => page.evaluate(async () =>
  (await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()))).flat().map(({ url }) => url));

async function untilKept(page, holds) {
  for (let tries = 0; !holds(await keptBy(page)); ++tries) {
    assert.ok(tries < 300, "the cache did not come to hold it");
    await page.waitForTimeout(100);
  }
}
const hasAll = (...names) => (urls) => names.every((name) => urls.some((url) => url.endsWith(name)));

async function visit(page, url) {
  await page.goto(url);
  await page.waitForSelector("body[data-ready]");
}

/** The site with one script changed, built as fingerprint.py builds it. */
function nextEdition() {
  const next = join(scratch, "next");
  cpSync(site, next, { recursive: true });
  for (const name of readdirSync(join(next, program))) renameSync(join(next, program, name), join(next, name));
  rmSync(join(next, "program"), { recursive: true });
  for (const name of readdirSync(next).filter((each) => each.endsWith(".html")))
    writeFileSync(join(next, name), readFileSync(join(next, name), "utf8").replaceAll(program, ""));
  copyFileSync(join(process.env.SOURCE, "demos/web/site/service-worker.js"), join(next, "service-worker.js"));
  appendFileSync(join(next, "lab.js"), "document.body.dataset.edition = 'next';");
  execFileSync("python3", ["-B", join(process.env.SOURCE, "demos/web/fingerprint.py"), next]);
  return next;
}

test("a plain host's lab has threads on the first visit, with its link and one module", async () => {
  const host = await serve();
  const page = await openLab(browser, `${host.url}lab.html?lesson=mipmaps&tab=step`);
  await titled(page, "mipmaps - step");
  assert.ok(await page.evaluate(() => crossOriginIsolated));
  assert.deepEqual(modulesOf(host), ["rasterlab-threads-relaxed.wasm"]);
  assert.deepEqual(page.faults, []);
  await page.close();
});

test("without a service worker, or if the threads fail, the lab has one thread", async () => {
  const plain = await serve();
  await (await openLab(browser, `${plain.url}lab.html`, {}, withoutServiceWorkers)).close();
  assert.deepEqual(plain.requests.filter((name) => name.endsWith(".wasm")), ["rasterlab-relaxed.wasm"]);
  assert.equal(plain.requests.filter((name) => name === "lab.html").length, 1);

  const failing = await serve({}, { "rasterlab-threads-relaxed.wasm": "no module" });
  await (await openLab(browser, `${failing.url}lab.html`)).close();
  assert.deepEqual(modulesOf(failing), ["rasterlab-threads-relaxed.wasm", "rasterlab-relaxed.wasm"]);
});

test("a worker that adds no headers costs one reload, and no more", async () => {
  const host = await serve({}, { "service-worker.js": "" });
  const page = await openLab(browser, `${host.url}lab.html`);
  assert.equal(await page.evaluate(() => crossOriginIsolated), false);
  assert.equal(host.requests.filter((name) => name === "lab.html").length, 2);
  await page.close();
});

test("a second visit fetches only the page, and works offline with the editor", async () => {
  const host = await serve();
  const page = await openLab(browser, `${host.url}lab.html`);
  await untilKept(page, hasAll("relaxed.wasm", "glslang.wasm", "codemirror.js", "math.otf", "lab.html"));
  host.requests.length = 0;
  await visit(page, `${host.url}lab.html?lesson=shading`);
  assert.deepEqual(host.requests.filter((name) => name !== "service-worker.js"), ["lab.html"]);

  host.site = null;
  await visit(page, `${host.url}lab.html?lesson=mipmaps`);
  await titled(page, "mipmaps");
  await page.click("#edit");
  await page.waitForSelector(".CodeMirror");
  const shader = { fragment: { source: "void mainImage(out vec4 c, vec2 p) { c = vec4(0, 1, 0, 1); }" } };
  const pixel = await page.evaluate(async (text) => [...(await window.rasterlab.render(text)).data],
    JSON.stringify({ size: 1, objects: [{ material: { shader } }] }));
  assert.deepEqual(pixel, [0, 255, 0, 255]);
  await page.close();
});

test("a lesson that was read works offline, with its live figure", async () => {
  const host = await serve();
  const page = await open(browser, `${host.url}01-triangle.html`);
  const figureIsLive = async () => {
    await page.locator("rasterlab-figure").first().scrollIntoViewIfNeeded();
    await page.waitForSelector("rasterlab-figure[data-ready]");
  };
  await figureIsLive();
  await untilKept(page, hasAll("relaxed.wasm", "01-triangle.html"));
  host.site = null;
  await page.reload();
  await figureIsLive();
  assert.ok(await page.evaluate(() => [...document.images].every((image) => image.naturalWidth > 0)));
  await page.close();
});

test("a new edition is taken whole, and the old one is forgotten", async () => {
  const host = await serve();
  const page = await openLab(browser, `${host.url}lab.html`);
  await untilKept(page, hasAll("relaxed.wasm", "glslang.wasm"));
  host.site = nextEdition();
  const used = [];
  page.on("request", (request) => used.push(request.url()));
  await visit(page, `${host.url}lab.html?lesson=shading`);
  assert.equal(await page.evaluate(() => document.body.dataset.edition), "next");
  assert.ok(used.some((url) => url.includes("/program/")) && !used.some((url) => url.includes(program)));

  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await untilKept(page, (urls) => hasAll("relaxed.wasm", "glslang.wasm")(urls.filter((url) => !url.includes(program))));
  while (!(await page.evaluate(async () => (await navigator.serviceWorker.ready).waiting !== null))) await page.waitForTimeout(100);
  assert.ok((await keptBy(page)).some((url) => url.includes(program)), "an open page may still need the old edition");
  await page.goto("about:blank");
  await page.waitForTimeout(2000);
  host.site = null;
  await visit(page, `${host.url}lab.html`);
  assert.equal(await page.evaluate(() => document.body.dataset.edition), "next");
  await untilKept(page, (urls) => !urls.some((url) => url.includes(program)));
  await page.close();
});

test("a teacher's own page beside the site gets no headers", async () => {
  const host = await serve({}, { "notes.html": "<p>Mine" });
  const page = await openLab(browser, `${host.url}lab.html`);
  await page.goto(`${host.url}notes.html`);
  assert.equal(await page.evaluate(() => crossOriginIsolated), false);
  await page.close();
});
