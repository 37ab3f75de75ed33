// glslang is fetched when the first shader is compiled. The program is then in the middle of a call
// and cannot await anything, so this uses the blocking requests that a worker is allowed.

/**
 * The module's exports.
 * @typedef {object} Glslang
 * @property {WebAssembly.Memory} memory
 * @property {() => void} _initialize
 * @property {(size: number) => number} malloc
 * @property {(pointer: number) => void} free
 * @property {(text: number, stage: number) => number} glslang_answer
 */

/** @type {WebAssembly.Module | undefined} */
let compiled;
/** @type {Glslang | undefined} */
let running;

function fetchModule() {
  const request = new XMLHttpRequest();
  request.open("GET", new URL("glslang.wasm", import.meta.url), false);
  request.responseType = "arraybuffer";
  request.send();
  if (request.status !== 200) throw new Error(`glslang.wasm could not be loaded (${request.status}); reload the page`);
  return new WebAssembly.Module(request.response);
}

function start() {
  compiled ??= fetchModule();
  // It has no files, no clock and no environment, so all that it asks of the system does nothing.
  const nothing = new Proxy({}, { get: () => () => 0 });
  const instance = new WebAssembly.Instance(compiled, { env: nothing, wasi_snapshot_preview1: nothing });
  const glslang = /** @type {Glslang} */ (/** @type {unknown} */ (instance.exports));
  glslang._initialize();
  return glslang;
}

/** What glslang_module.cpp answers. @param {string} text @param {number} stage */
export function askGlslang(text, stage) {
  try {
    running ??= start();
    const bytes = new TextEncoder().encode(`${text}\0`);
    const given = running.malloc(bytes.length);
    new Uint8Array(running.memory.buffer).set(bytes, given);
    const at = running.glslang_answer(given, stage);
    const memory = new Uint8Array(running.memory.buffer);
    const answer = new TextDecoder().decode(memory.subarray(at, memory.indexOf(0, at)));
    running.free(given);
    return answer;
  } catch (error) {
    running = undefined; // The next shader gets a fresh one.
    return `!the shader compiler stopped: ${error instanceof Error ? error.message : error}`;
  }
}
