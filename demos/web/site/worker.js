// Loads the WebAssembly module, and passes the page's requests to it one at a time.
import { hasRelaxedSimd } from "./features.js";
import { askGlslang } from "./glslang-loader.js";

Object.assign(globalThis, { askGlslang });

/**
 * What we use of Emscripten's module.
 * @typedef {object} Program
 * @property {(request: number) => number} _rasterlab_answer
 * @property {(pointer: number) => void} _free
 * @property {(text: string) => number} stringToNewUTF8
 * @property {(pointer: number) => string} UTF8ToString
 * @property {Uint8Array} HEAPU8
 * @property {{mkdirTree(path: string): void, writeFile(path: string, bytes: Uint8Array): void,
 *   readFile(path: string): Uint8Array<ArrayBuffer>}} FS
 */

/** @param {object} message @param {Transferable[]} [transfer] */
function send(message, transfer = []) {
  self.postMessage(message, { transfer });
}

/** @param {URL} url */
async function download(url) {
  const response = await fetch(url);
  if (!response.ok || !response.body) throw new Error(`${url} could not be loaded (${response.status}). Reload the page.`);
  // A compressed answer states its compressed length.
  const total = response.headers.has("Content-Encoding") ? 0 : Number(response.headers.get("Content-Length"));
  let received = 0;
  const counter = new TransformStream({
    transform(chunk, out) {
      received += chunk.length;
      send({ progress: total > 0 ? received / total : null });
      out.enqueue(chunk);
    },
  });
  return new Response(response.body.pipeThrough(counter)).arrayBuffer();
}

/** @param {boolean} threads @returns {Promise<Program>} */
async function loadModule(threads) {
  const name = `rasterlab${threads ? "-threads" : ""}${hasRelaxedSimd() ? "-relaxed" : ""}`;
  const [glue, wasmBinary] = await Promise.all([
    import(new URL(`${name}.js`, import.meta.url).href),
    download(new URL(`${name}.wasm`, import.meta.url)),
  ]);
  return glue.default({ wasmBinary, printErr: console.debug });
}

/** Threads share memory, which only an isolated page may, and a phone may have too little of it. */
function load() {
  // Their workers must come from the page's own site.
  const mayHaveThreads = self.crossOriginIsolated && location.protocol !== "blob:" && navigator.hardwareConcurrency > 1;
  return mayHaveThreads ? loadModule(true).catch(() => loadModule(false)) : loadModule(false);
}

/** @param {Program} program @param {{request: object, files: {path: string, file: File}[]}} message */
async function answer(program, { request, files }) {
  for (const { path, file } of files) {
    try {
      program.FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
      program.FS.writeFile(path, new Uint8Array(await file.arrayBuffer()));
    } catch {
      return send({ error: `${file.name} could not be read, or is too large for a web page.` });
    }
  }
  const text = program.stringToNewUTF8(JSON.stringify(request));
  const reply = JSON.parse(program.UTF8ToString(program._rasterlab_answer(text)));
  program._free(text);
  if ("error" in reply) return send(reply);

  /** @type {ImageData[]} */
  const pictures = reply.pictures.map((/** @type {number[]} */ [at, width, height]) => {
    const bytes = new Uint8ClampedArray(4 * width * height);
    bytes.set(program.HEAPU8.subarray(at, at + bytes.length));
    return new ImageData(bytes, width, height);
  });
  const saved = reply.saved.map((/** @type {string} */ path) => new File([program.FS.readFile(path)], path.slice(path.lastIndexOf("/") + 1)));
  send({ value: reply.value, pictures, saved }, pictures.map((picture) => picture.data.buffer));
}

/** @param {unknown} error */
function crash(error) {
  send({ crash: `The program stopped: ${error instanceof Error ? error.message : error}` });
}

const loading = load();
let last = loading.then(() => {}, crash);
self.onmessage = ({ data }) => {
  last = last.then(async () => answer(await loading, data)).catch(crash);
};
