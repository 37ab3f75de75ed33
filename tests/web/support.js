// Chromium, a plain file server on this machine, and the native program.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { chromium } from "playwright-core";

const types = {
  ".css": "text/css", ".html": "text/html", ".js": "text/javascript", ".svg": "image/svg+xml", ".wasm": "application/wasm",
};
export const scratch = mkdtempSync(join(tmpdir(), "rasterlab-"));
export const site = process.env.SITE;

export const program = `program/${readdirSync(join(site, "program"))[0]}/`;

/**
 * Serves a site under a path of its own. `pages` are further files. They and `requests` go by their
 * names within the program's folder. The host's `site` may be changed, and null takes it offline.
 */
export async function serve(headers = {}, pages = {}) {
  const host = { site, requests: [] };
  const server = createServer((request, response) => {
    if (host.site === null) return request.destroy();
    const path = new URL(request.url, "http://localhost").pathname.replace("/some/path/", "");
    const name = path.replace(program, "");
    host.requests.push(name);
    try {
      const body = pages[name] ?? readFileSync(join(host.site, path));
      response.writeHead(200, { "Content-Type": types[extname(name)] ?? "application/octet-stream", ...headers }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  server.unref();
  return Object.assign(host, { url: `http://127.0.0.1:${server.address().port}/some/path/` });
}

export function launch() {
  return chromium.launch({ executablePath: "/usr/bin/chromium" });
}

/** A page that keeps its console's errors, and any request to another server, in `faults`. */
export async function open(browser, url, options = {}, before = null) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 752 }, ...options });
  page.setDefaultTimeout(60_000);
  page.faults = [];
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && page.faults.push(message.text()));
  page.on("pageerror", (error) => page.faults.push(error.message));
  page.on("request", (request) => /^(blob:|data:|http:\/\/127\.0\.0\.1)/.test(request.url()) || page.faults.push(request.url()));
  if (before) await page.addInitScript(before);
  const text = await (await page.goto(url)).text().catch(() => "lab.js");
  // One of the site's own pages loads itself again on a first visit.
  if (/(lab|book)\.js/.test(text) && options.javaScriptEnabled !== false && !before) await page.waitForSelector("html[data-isolated]", { state: "attached" });
  return page;
}

/** For a page's `before`: a browser that has no service workers. */
export function withoutServiceWorkers() {
  delete Navigator.prototype.serviceWorker;
}

export async function openLab(browser, url, options, before) {
  const page = await open(browser, url, options, before);
  await page.waitForSelector("body[data-ready]");
  return page;
}

export function titled(page, text) {
  return page.waitForFunction((wanted) => document.title.includes(wanted), text);
}

export function native(...words) {
  return execFileSync(process.env.RASTERLAB, words, { cwd: scratch, encoding: "utf8" });
}

/** A lesson's scene file, at another size. */
export function lessonText(name, size) {
  return JSON.stringify({ ...JSON.parse(native("lessons", name)), size });
}

export function write(name, contents) {
  writeFileSync(join(scratch, name), contents);
  return join(scratch, name);
}

export const addressHas = (page, text) => page.waitForFunction((wanted) => decodeURIComponent(location.search).includes(wanted), text);
export const says = (page, text) => page.waitForFunction((wanted) => document.getElementById("window").textContent.includes(wanted), text);

export async function drop(page, files) {
  const named = Object.entries(files).map(([name, contents]) => [name, [...Buffer.from(contents)]]);
  await page.evaluate((list) => {
    const dataTransfer = new DataTransfer();
    for (const [name, bytes] of list) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  }, named);
}

// From a copy, since Chromium warns of a canvas that is read again and again.
export const pixelAt = (page, x, y) => page.evaluate(([i, j]) => {
  const copy = new OffscreenCanvas(1, 1).getContext("2d");
  copy.drawImage(document.getElementById("window"), -i, -j);
  return [...copy.getImageData(0, 0, 1, 1).data];
}, [x, y]);
