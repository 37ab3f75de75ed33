// The lab's editor: a tab for each text, its errors, and the values of its variables.
import { createEditor, loadCodeMirror, markLines, modeOf } from "./code-editor.js";
import { element, make } from "./controls.js";
import { lineOf } from "./error-lines.js";

/** @typedef {import("./work.js").Texts} Texts */
/** @typedef {{file: string, line: number, name: string}} Variable */
/** @typedef {{error: string, findings: string[], place?: {file: string, line: number}}} Verdict */

const isScene = (/** @type {string} */ name) => modeOf(name) === "application/json";

export class EditorPanel {
  /** @type {Texts} */
  texts = {};

  #panel = element("editor", HTMLElement);
  #tabs = element("texts", HTMLElement);
  #problems = element("problems", HTMLElement);
  #value = element("value", HTMLElement);
  /** @type {Promise<void> | undefined} */
  #loading;
  /** @type {{codeMirror: import("./code-editor.js").Library, editor: import("codemirror").Editor} | undefined} */
  #code;
  /** @type {Map<string, import("codemirror").Doc>} */
  #docs = new Map();
  #shown = "";
  /** @type {Verdict} */
  #verdict = { error: "", findings: [] };
  #pointed = "";
  #onEdit;
  #describe;

  /** @param {(texts: Texts) => void} onEdit @param {(variable: Variable) => Promise<string>} describe */
  constructor(onEdit, describe) {
    this.#onEdit = onEdit;
    this.#describe = describe;
  }

  get isOpen() {
    return !this.#panel.hidden;
  }

  get hasShader() {
    return !Object.keys(this.texts).every(isScene);
  }

  /** The text that is in view, as a file. */
  get file() {
    return new File([this.texts[this.#shown] ?? ""], this.#shown.slice(this.#shown.lastIndexOf("/") + 1));
  }

  /** @param {boolean} isOpen */
  async toggle(isOpen) {
    this.#panel.hidden = !isOpen;
    element("edit", HTMLButtonElement).ariaExpanded = String(isOpen);
    if (!isOpen) return;
    await (this.#loading ??= this.#load().catch((error) => {
      this.#loading = undefined;
      throw error;
    }));
    this.#code?.editor.refresh();
  }

  /** @param {Texts} texts @param {boolean} isNew Otherwise they join those that it has. */
  take(texts, isNew) {
    const names = Object.keys(texts);
    if (isNew) this.#docs.clear();
    if (isNew || !this.hasShader) this.#shown = names.find((name) => /\.(frag|fs|fsh)$/i.test(name)) ?? names.find((name) => !isScene(name)) ?? names[0];
    this.texts = isNew ? { ...texts } : { ...this.texts, ...texts };
    for (const name of names) this.#docs.get(name)?.setValue(texts[name]);
    this.#show(this.#shown);
  }

  /** @param {Verdict} verdict */
  judge({ error, findings, place }) {
    if (JSON.stringify({ error, findings, place }) === JSON.stringify(this.#verdict)) return;
    const hasMoved = JSON.stringify(place) !== JSON.stringify(this.#verdict.place);
    this.#verdict = { error, findings, place };
    // The editor follows the stepper, but not while the user types.
    if (hasMoved && place && Object.hasOwn(this.texts, place.file) && !this.#code?.editor.hasFocus()) this.#goTo(place.file, place.line);
    this.#mark();
  }

  async #load() {
    const codeMirror = await loadCodeMirror(document.head);
    const editor = createEditor(codeMirror, element("code", HTMLElement), "The text of the shader or the scene");
    this.#code = { codeMirror, editor };
    editor.on("changes", (_, changes) => {
      if (changes[0].origin === "setValue") return;
      this.texts = { ...this.texts, [this.#shown]: editor.getValue() };
      this.#point(null);
      this.#onEdit(this.texts);
    });
    // A tap is a phone's way to point.
    for (const kind of /** @type {const} */ (["mousemove", "click"])) editor.getWrapperElement().addEventListener(kind, (event) => this.#point(event));
    editor.getWrapperElement().addEventListener("mouseleave", () => this.#point(null));
    this.#show(this.#shown);
  }

  /** @param {string} name */
  #show(name) {
    this.#shown = name;
    element("start-shader", HTMLButtonElement).hidden = this.hasShader;
    const names = Object.keys(this.texts).sort((a, b) => Number(isScene(a)) - Number(isScene(b)));
    this.#tabs.replaceChildren(...names.map((each) => make("button", { ariaPressed: String(each === name), onclick: () => this.#show(each) }, each)));
    if (!this.#code || !Object.hasOwn(this.texts, name)) return;
    const doc = this.#docs.get(name) ?? new this.#code.codeMirror.Doc(this.texts[name], modeOf(name));
    this.#docs.set(name, doc);
    if (this.#code.editor.getDoc() !== doc) this.#code.editor.swapDoc(doc);
    this.#mark();
  }

  /** @param {string} name @param {number} line */
  #goTo(name, line) {
    if (name !== this.#shown) this.#show(name);
    this.#code?.editor.scrollIntoView({ line: Math.min(line, this.#code.editor.lineCount()) - 1, ch: 0 }, 60);
  }

  #mark() {
    const { error, findings, place } = this.#verdict;
    const messages = error ? [error] : findings;
    this.#problems.replaceChildren(...messages.map((message) => {
      const onclick = () => {
        for (const [name, text] of Object.entries(this.texts)) {
          const line = lineOf(message, name, text);
          if (line !== null) this.#goTo(name, line);
        }
      };
      return make("button", { className: error ? "error" : "", onclick }, message.split("\n")[0]);
    }));
    const editor = this.#code?.editor;
    if (!editor) return;
    const lines = messages.flatMap((message) => lineOf(message, this.#shown, this.texts[this.#shown]) ?? []);
    markLines(editor, "error-line", error ? lines : []);
    markLines(editor, "warning-line", error ? [] : lines);
    markLines(editor, "current-line", place?.file === this.#shown && !error ? [place.line] : []);
  }

  /** The name under the mouse. @param {MouseEvent} event @returns {Variable | null} */
  #variableAt({ clientX, clientY }) {
    const editor = this.#code?.editor;
    if (!editor || isScene(this.#shown) || this.#verdict.error) return null;
    const { anchor, head } = editor.findWordAt(editor.coordsChar({ left: clientX, top: clientY }, "window"));
    const [first, last] = [anchor, head].map((end) => editor.cursorCoords(end, "window"));
    const name = editor.getRange(anchor, head);
    const isOver = clientX >= first.left - 2 && clientX <= last.left + 2 && clientY <= last.bottom;
    return isOver && /^[a-z_]\w*$/i.test(name) ? { file: this.#shown, line: anchor.line + 1, name } : null;
  }

  /** @param {MouseEvent | null} event */
  async #point(event) {
    const variable = event && this.#variableAt(event);
    const key = JSON.stringify(variable);
    if (key === this.#pointed) return;
    this.#pointed = key;
    this.#value.textContent = "";
    if (!event || !variable) return;
    await new Promise((resolve) => setTimeout(resolve, 150));
    const text = key === this.#pointed ? await this.#describe(variable) : "";
    if (key !== this.#pointed) return;
    this.#value.textContent = text;
    this.#value.style.left = `${Math.max(0, Math.min(event.clientX, innerWidth - this.#value.offsetWidth))}px`;
    this.#value.style.top = `${Math.min(event.clientY + 16, innerHeight - this.#value.offsetHeight)}px`;
  }
}
