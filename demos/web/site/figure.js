// <rasterlab-figure>: one live figure in any page. docs/web.md has its attributes.
import { elementsFor, make } from "./controls.js";
import { Engine, density, messageOf, showPicture } from "./engine.js";
import { missingFeature } from "./features.js";
import { FigureCode } from "./figure-code.js";

const style = `
  :host { display: block; }
  [hidden] { display: none !important; }
  ::slotted(img) { display: block; width: 100%; height: auto; }
  .pictures { display: grid; gap: 4px; grid-template-columns: repeat(var(--columns), minmax(0, 1fr)); }
  figure { margin: 0; }
  canvas { display: block; width: 100%; }
  figcaption { text-align: center; font-size: 0.9em; }
  .controls { display: grid; gap: 0.3em 2em; margin-top: 0.5em; font-size: 0.9em;
              grid-template-columns: repeat(auto-fill, minmax(min(100%, 19em), 1fr)); }
  label { display: grid; grid-template-columns: 7.5em minmax(0, 1fr) 3em; gap: 0.5em; align-items: center; }
  select { font: inherit; }
  input[type=checkbox] { justify-self: start; }
  .value { font-variant-numeric: tabular-nums; }
  .code { height: 22em; }
  p { margin: 0.3em 0; font-size: 0.9em; white-space: pre-wrap; overflow-wrap: anywhere; }
  p:empty { margin: 0; }
  @media print {
    slot[hidden] { display: contents !important; }
    :host > div, :host > p { display: none; }
  }`;

/** @type {Engine | undefined} All the figures of a page share it. */
let engine;
let figures = 0;

class RasterlabFigure extends HTMLElement {
  #id = ++figures;
  #still = make("slot");
  #pictures = make("div", { className: "pictures", hidden: true });
  #controls = make("div", { className: "controls" });
  #message = make("p", { role: "status" });
  #sources = make("div");
  /** @type {FigureCode[]} */
  #codes = [];
  #root = this.attachShadow({ mode: "open" });

  /** @type {Record<string, unknown>} What the reader has set. */
  #values = {};
  #isInView = false;
  #isDrawing = false;
  #drawn = "";
  #sight = new IntersectionObserver((entries) => this.#see(entries.at(-1)?.isIntersecting ?? false));
  #sizes = new ResizeObserver(() => this.#draw());

  constructor() {
    super();
    this.#root.append(make("style", {}, style), this.#still, this.#pictures, this.#controls, this.#message, this.#sources);
  }

  connectedCallback() {
    this.#message.textContent = missingFeature();
    if (missingFeature()) return;
    this.#sight.observe(this);
    this.#sizes.observe(this);
  }

  disconnectedCallback() {
    this.#sight.disconnect();
    this.#sizes.disconnect();
    this.#see(false);
  }

  /** Out of view, it keeps its last picture and gives its memory back. @param {boolean} isInView */
  #see(isInView) {
    if (this.#isInView && !isInView) engine?.ask({ do: "forget", figure: this.#id }).catch(() => {});
    this.#isInView = isInView;
    this.#draw();
  }

  #request() {
    const attributes = Object.fromEntries([...this.attributes].map(({ name, value }) => [name, value]));
    delete attributes["data-ready"];
    return { do: "figure", figure: this.#id, attributes, values: this.#values, width: this.clientWidth, density: density() };
  }

  /** One picture is under way at a time, and then the latest that is wanted. */
  async #draw() {
    if (this.#isDrawing) return;
    this.#isDrawing = true;
    while (this.#isInView && this.clientWidth > 0 && this.#drawn !== JSON.stringify(this.#request())) {
      this.#drawn = JSON.stringify(this.#request());
      if (!engine?.isRunning) engine = new Engine();
      try {
        this.#show(await engine.ask(this.#request()));
      } catch (error) {
        this.#message.textContent = messageOf(error);
      }
    }
    this.#isDrawing = false;
  }

  /** @param {import("./engine.js").Answer} answer */
  #show({ value, pictures }) {
    if (this.#pictures.hidden) this.#build(value);
    this.#pictures.style.setProperty("--columns", value.columns);
    this.#pictures.querySelectorAll("canvas").forEach((canvas, k) => showPicture(canvas, pictures[k]));
    this.#message.textContent = value.text;
    for (const code of this.#codes) code.mark(value.text);
    this.dataset.ready = "true";
  }

  /** @param {{labels: string[], controls: import("./controls.js").Control[]}} description */
  #build({ labels, controls }) {
    const alternative = this.querySelector("img")?.alt ?? "";
    for (const label of labels) {
      const canvas = make("canvas", { role: "img", ariaLabel: [label, alternative].filter(Boolean).join(": ") });
      this.#pictures.append(make("figure", {}, canvas, ...(label ? [make("figcaption", {}, label)] : [])));
    }
    for (const control of controls) {
      const set = (/** @type {unknown} */ changed) => {
        this.#values[control.key] = changed;
        this.#draw();
      };
      const storageKey = `rasterlab figure ${location.pathname} ${JSON.stringify(this.#request().attributes)} ${control.label}`;
      if (control.is_code) this.#codes.push(new FigureCode(control, this.#root, this.#sources, storageKey, set));
      else this.#controls.append(...elementsFor(control, set));
    }
    this.#still.hidden = true;
    this.#pictures.hidden = false;
  }
}

if (!customElements.get("rasterlab-figure")) customElements.define("rasterlab-figure", RasterlabFigure);
