// Where the editor's texts are kept: in a link, and as drafts in the browser's own storage.

/** @typedef {Record<string, string>} Texts By the name of each file. */

/**
 * Both forms are JSON with a `version` and `texts`. A draft also has the rest.
 * @typedef {object} Draft
 * @property {number} version
 * @property {Texts} texts
 * @property {string[][]} address
 * @property {number} time When it was last changed, in milliseconds since 1970.
 */

const version = 1;
const prefix = "rasterlab draft ";
const mostBytes = 4 << 20;

/** @param {any} value @returns {Texts} */
function textsIn(value) {
  if (value?.version > version) throw new Error("It is from a later version of the lab.");
  const isValid = value?.texts instanceof Object && Object.values(value.texts).every((text) => typeof text === "string");
  if (!isValid) throw new Error("It holds no texts.");
  return value.texts;
}

/** What follows `#code=`: zlib's form of the JSON, in Base64 for addresses. @param {Texts} texts */
export async function packTexts(texts) {
  const packed = new Blob([JSON.stringify({ version, texts })]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Throws if it is damaged or too large. @param {string} code */
export async function unpackTexts(code) {
  let size = 0;
  const limit = new TransformStream({
    transform(chunk, out) {
      size += chunk.length;
      if (size > mostBytes) out.error();
      else out.enqueue(chunk);
    },
  });
  let value;
  try {
    const bytes = Uint8Array.from(atob(code.replaceAll("-", "+").replaceAll("_", "/")), (letter) => letter.charCodeAt(0));
    value = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit)).json();
  } catch {
    throw new Error(size > mostBytes ? "It is over the limit of 4 MB." : "It is damaged, or was cut short.");
  }
  return textsIn(value);
}

/** Null if there is none that can be read. @param {string} id @returns {Draft | null} */
export function readDraft(id) {
  try {
    const draft = JSON.parse(localStorage.getItem(prefix + id) ?? "");
    return { ...draft, texts: textsIn(draft) };
  } catch {
    return null;
  }
}

/** Throws if the browser does not store it. @param {string} id @param {Texts} texts @param {string[][]} address */
export function writeDraft(id, texts, address) {
  const time = Date.now();
  localStorage.setItem(prefix + id, JSON.stringify({ version, texts, address, time }));
  return time;
}

/** @param {string} id */
export function deleteDraft(id) {
  localStorage.removeItem(prefix + id);
}

/** The latest first. @returns {{id: string, draft: Draft}[]} */
export function allDrafts() {
  try {
    const ids = Object.keys(localStorage).filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));
    return ids.flatMap((id) => [readDraft(id)].flatMap((draft) => (draft ? [{ id, draft }] : []))).sort((a, b) => b.draft.time - a.draft.time);
  } catch {
    return [];
  }
}
