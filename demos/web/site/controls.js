// A figure's controls, as HTML elements.

/**
 * As demos/rasterlab/page/figure.cpp describes one.
 * @typedef {object} Control
 * @property {string} key
 * @property {string} label
 * @property {string} help
 * @property {boolean | string | number | number[]} value
 * @property {boolean} [is_code] Then the value is a shader's text.
 * @property {string[]} [choices]
 * @property {{low: number, high: number, whole: boolean, parts: string[]}} [range]
 */

/** @typedef {(value: Control["value"]) => void} Setter */

/** @template {keyof HTMLElementTagNameMap} K @param {K} tag @param {object} properties @param {(Node | string)[]} children */
export function make(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return /** @type {HTMLElementTagNameMap[K]} */ (made);
}

/** @template {HTMLElement} T @param {string} id @param {new () => T} type */
export function element(id, type) {
  const found = document.getElementById(id);
  if (found instanceof type) return found;
  throw new Error(`The page has no ${id}.`);
}

/**
 * A range that spans orders of magnitude, as shininess does, is logarithmic.
 * @param {string} label @param {NonNullable<Control["range"]>} range @param {number} start
 * @param {(value: number) => void} set
 */
function slider(label, { low, high, whole }, start, set) {
  const isLogarithmic = !whole && low > 0 && high > 40 * low;
  const place = isLogarithmic ? Math.log : Number;
  const [min, max] = [place(isLogarithmic ? low : Math.min(low, start)), place(Math.max(high, start))];
  const input = make("input", { type: "range", min, max, step: whole ? 1 : (max - min) / 200, value: place(start) });
  const shown = make("span", { className: "value", ariaHidden: "true" });
  const show = (/** @type {number} */ value) => (shown.textContent = input.ariaValueText = String(whole ? value : Number(value.toPrecision(3))));
  show(start);
  input.oninput = () => {
    const value = isLogarithmic ? Math.exp(input.valueAsNumber) : input.valueAsNumber;
    show(value);
    set(value);
  };
  return make("label", {}, make("span", {}, label), input, shown);
}

/** @param {Control} control @param {Setter} set */
function rowsFor({ label, value, choices, range }, set) {
  if (range && Array.isArray(value)) {
    const now = [...value];
    return now.map((part, k) => slider(`${label} ${range.parts[k]}`, range, part, (changed) => set(Object.assign(now, { [k]: changed }))));
  }
  if (range) return [slider(label, range, Number(value), set)];
  if (choices) {
    const select = make("select", {}, ...choices.map((name) => make("option", { selected: name === value }, name)));
    select.onchange = () => set(select.value);
    return [make("label", {}, make("span", {}, label), select)];
  }
  const box = make("input", { type: "checkbox", checked: value });
  box.onchange = () => set(box.checked);
  return [make("label", {}, make("span", {}, label), box)];
}

/** @param {Control} control @param {Setter} set */
export function elementsFor(control, set) {
  return rowsFor(control, set).map((row) => Object.assign(row, { title: control.help }));
}

/** Runs a library from the program's folder that is not a module. @param {string} name */
export function loadScript(name) {
  const src = new URL(name, import.meta.url).href;
  return new Promise((onload, onerror) => document.head.append(make("script", { src, onload, onerror })));
}
