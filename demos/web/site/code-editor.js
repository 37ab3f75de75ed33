// CodeMirror, as the lab and the figures use it. It is fetched when it is first needed.
import { loadScript, make } from "./controls.js";

const style = `
  .CodeMirror { height: 100%; background: #14181f; color: #e6eaf2; font: 13px/1.45 ui-monospace, "DejaVu Sans Mono", monospace; }
  @media (pointer: coarse) { .CodeMirror { font-size: 16px; } }
  .CodeMirror-gutters { background: #14181f; border: 0; }
  .CodeMirror-cursor { border-color: #ffb848; }
  .CodeMirror-selected, .CodeMirror-focused .CodeMirror-selected { background: #3e4962; }
  .cm-s-lab .cm-comment { color: #96a1b6; }
  .cm-s-lab .cm-keyword, .cm-s-lab .cm-meta, .cm-s-lab .cm-atom { color: #d696ff; }
  .cm-s-lab .cm-type, .cm-s-lab .cm-property { color: #68b0ff; }
  .cm-s-lab .cm-builtin { color: #ffb848; }
  .cm-s-lab .cm-number, .cm-s-lab .cm-string:not(.cm-property) { color: #70dc82; }
  .current-line { background: #ffb84838; }
  .warning-line { background: #ff00ff30; }
  .error-line { background: #ff706650; }`;

/** @typedef {typeof import("codemirror")} Library */

/** Puts the editor's styles into a page or a shadow root. @param {ParentNode} root @returns {Promise<Library>} */
export async function loadCodeMirror(root) {
  const link = make("link", { rel: "stylesheet", href: new URL("codemirror.css", import.meta.url).href });
  const styled = new Promise((resolve) => (link.onload = link.onerror = resolve));
  root.append(link, make("style", {}, style));
  await Promise.all([styled, loadScript("codemirror.js")]);
  /** @type {Library & {resolveMode(name: string): Record<string, Record<string, boolean>>}} */
  const library = Reflect.get(globalThis, /** @type {string} */ ("CodeMirror"));
  // Its mode knows only GLSL 1.20.
  const glsl = library.resolveMode(modeOf(""));
  const add = (/** @type {Record<string, boolean>} */ words, /** @type {string} */ more) => more.split(" ").forEach((word) => (words[word] = true));
  add(glsl.builtin, "texture textureLod textureGrad textureProj textureSize texelFetch round trunc inverse transpose determinant isnan isinf");
  add(glsl.keywords, "layout flat noperspective switch case default precision lowp mediump highp");
  add(glsl.types, "uint uvec2 uvec3 uvec4");
  return library;
}

/** @param {string} name */
export function modeOf(name) {
  return /\.jsonc?$/i.test(name) ? "application/json" : "x-shader/x-fragment";
}

/** Escape and then Tab leaves it, as the keyboard must be able to. @param {Library} library @param {HTMLElement} parent @param {string} label */
export function createEditor(library, parent, label) {
  const options = { theme: "lab", lineNumbers: true, lineWrapping: true, indentUnit: 2, tabSize: 4, matchBrackets: true, dragDrop: false, screenReaderLabel: label };
  return library(parent, { ...options, extraKeys: { Tab: "indentMore", "Shift-Tab": "indentLess", Esc: (editor) => editor.getInputField().blur() } });
}

/** Gives a class to just these lines, counted from 1. @param {import("codemirror").Editor} editor @param {string} name @param {number[]} lines */
export function markLines(editor, name, lines) {
  const wanted = new Set(lines.map((line) => Math.min(line, editor.lineCount()) - 1));
  for (let k = 0; k < editor.lineCount(); ++k) {
    const has = editor.lineInfo(k).bgClass?.includes(name) ?? false;
    if (wanted.has(k) && !has) editor.addLineClass(k, "background", name);
    if (!wanted.has(k) && has) editor.removeLineClass(k, "background", name);
  }
}
