// A shader's text in a live figure.
import { createEditor, loadCodeMirror, markLines, modeOf } from "./code-editor.js";
import { make } from "./controls.js";

export class FigureCode {
  /** @type {import("codemirror").Editor | undefined} */
  #editor;
  #label;
  #error = "";

  /**
   * What the reader writes is kept in the browser under `storageKey`, and comes back.
   * @param {import("./controls.js").Control} control @param {ShadowRoot} root @param {HTMLElement} parent
   * @param {string} storageKey @param {(text: string) => void} set
   */
  constructor({ label, value }, root, parent, storageKey, set) {
    this.#label = label;
    const original = String(value);
    const box = make("div", { className: "code" });
    const unsaved = make("span", { role: "status" });
    const reset = make("button", { onclick: () => this.#editor?.setValue(original) }, "Reset");
    parent.append(make("p", {}, `${label} `, reset, unsaved), box);
    loadCodeMirror(root).then((library) => {
      const editor = (this.#editor = createEditor(library, box, label));
      editor.swapDoc(new library.Doc(original, modeOf("")));
      editor.on("changes", () => {
        set(editor.getValue());
        try {
          if (editor.getValue() === original) localStorage.removeItem(storageKey);
          else localStorage.setItem(storageKey, editor.getValue());
        } catch {
          unsaved.textContent = " This browser does not keep the text: copy it before you leave.";
        }
      });
      const kept = localStorage.getItem(storageKey);
      if (kept !== null) editor.setValue(kept);
      this.mark(this.#error);
    }).catch(() => (unsaved.textContent = this.#editor ? "" : " The editor could not be loaded."));
  }

  /** @param {string} error */
  mark(error) {
    this.#error = error;
    const line = new RegExp(`${this.#label}:(\\d+):`).exec(error)?.[1];
    if (this.#editor) markLines(this.#editor, "error-line", line ? [Number(line)] : []);
  }
}
