// Turns the browser's mouse, touch and keyboard events into the window's own.
import { density } from "./engine.js";

/**
 * As `Event` in rasterizer/viewer/display/display.hpp. A paste also sets the clipboard.
 * @typedef {object} LabEvent
 * @property {"key" | "text" | "motion" | "press" | "release" | "wheel" | "drop" | "paste" | "start_shader"} kind
 * @property {string} [text]
 * @property {number[]} [position]
 * @property {number} [button]
 * @property {number} [notches]
 * @property {boolean} [shift]
 * @property {boolean} [control]
 */

/** @typedef {(event: LabEvent) => void} Listener */

/** @type {Record<string, string>} */
const keyNames = { " ": "space", Enter: "return", ArrowLeft: "left", ArrowRight: "right", ArrowUp: "up", ArrowDown: "down" };
const plainKeys = /^(.|Arrow\w+|Home|End|Page\w+|Delete|Backspace|Enter|Escape|F2|F12)$/u;

/** Letters of other alphabets, and the row of digits, are named as on a US keyboard. @param {KeyboardEvent} event */
function nameOf({ key, code }) {
  const asOnUsKeyboard = code.startsWith("Digit") || (code.startsWith("Key") && key > "\x7f");
  return (asOnUsKeyboard ? code.slice(-1) : (keyNames[key] ?? key)).toLowerCase();
}

/** @param {MouseEvent | KeyboardEvent} event */
function modifiers(event) {
  return { shift: event.shiftKey, control: event.ctrlKey || event.metaKey };
}

/** @param {Event} event */
function isForEditor({ target }) {
  return target instanceof Element && target.closest("#editor") !== null;
}

/**
 * @param {HTMLInputElement} typing A hidden field. With the focus, it brings up a phone's keyboard.
 * @param {Listener} send
 */
export function listenToKeys(typing, send) {
  addEventListener("keydown", (event) => {
    const isForButton = event.target instanceof HTMLButtonElement && [" ", "Enter"].includes(event.key);
    if (isForButton || isForEditor(event) || event.altKey || event.isComposing || !plainKeys.test(event.key)) return;
    const key = { text: nameOf(event), ...modifiers(event) };
    // The browser keeps its own shortcuts, and pasting has an event of its own.
    if (key.control && !["a", "c", "x", "z"].includes(key.text)) return;
    send({ kind: "key", ...key });
    if (!key.control && [...event.key].length === 1) send({ kind: "text", text: event.key });
    event.preventDefault();
  });
  addEventListener("paste", (event) => {
    if (isForEditor(event)) return;
    send({ kind: "paste", text: event.clipboardData?.getData("text") ?? "" });
    event.preventDefault();
  });

  // A phone's keyboard, or an input method, changes the field instead. It holds a space to delete.
  const takeText = () => {
    send(typing.value === "" ? { kind: "key", text: "backspace" } : { kind: "text", text: typing.value.slice(1) });
    typing.value = " ";
  };
  typing.value = " ";
  typing.addEventListener("input", (event) => event instanceof InputEvent && event.isComposing || takeText());
  typing.addEventListener("compositionend", takeText);
}

/**
 * One finger is the left button. Two pan, as the right one does, and pinch, as the wheel does.
 * @param {HTMLCanvasElement} canvas
 * @param {Listener} send
 */
export function listenToPointers(canvas, send) {
  /** @type {Map<number, number[]>} */
  const pressed = new Map();
  /** @type {number | null} */
  let button = null;
  let spread = 0;
  /** @type {number[] | null} A finger presses only once it moves or lifts, since a second may follow. */
  let touched = null;

  /** @param {MouseEvent} event */
  const placeOf = (event) => {
    const box = canvas.getBoundingClientRect();
    return [Math.floor((event.clientX - box.left) * density()), Math.floor((event.clientY - box.top) * density())];
  };
  const pair = () => {
    const [[ax, ay], [bx, by]] = pressed.values();
    return { position: [(ax + bx) / 2, (ay + by) / 2], distance: Math.hypot(ax - bx, ay - by) + 1 };
  };
  /** @param {number | null} next @param {number[]} position @param {PointerEvent} event */
  const hold = (next, position, event) => {
    if (button !== null) send({ kind: "release", position, button, ...modifiers(event) });
    if (next !== null) send({ kind: "press", position, button: next, ...modifiers(event) });
    button = next;
    touched = null;
  };

  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, placeOf(event));
    if (pressed.size === 1 && event.pointerType === "touch") touched = placeOf(event);
    else if (pressed.size === 1) hold([0, 2, 1][event.button] ?? 0, placeOf(event), event);
    if (pressed.size !== 2) return;
    spread = pair().distance;
    hold(1, pair().position, event);
  });
  canvas.addEventListener("pointermove", (event) => {
    if (pressed.has(event.pointerId)) pressed.set(event.pointerId, placeOf(event));
    const [x, y] = placeOf(event);
    if (touched && Math.hypot(x - touched[0], y - touched[1]) < 8 * density()) return;
    if (touched) hold(0, touched, event);
    if (pressed.size < 2) return send({ kind: "motion", position: placeOf(event), ...modifiers(event) });
    const { position, distance } = pair();
    send({ kind: "motion", position });
    send({ kind: "wheel", notches: 10 * Math.log(distance / spread) });
    spread = distance;
  });
  /** @param {PointerEvent} event */
  const lift = (event) => {
    if (!pressed.has(event.pointerId)) return;
    if (touched && event.type === "pointerup") hold(0, touched, event);
    hold(null, pressed.size < 2 ? placeOf(event) : pair().position, event);
    pressed.delete(event.pointerId);
  };
  canvas.addEventListener("pointerup", lift);
  canvas.addEventListener("pointercancel", lift);
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
  canvas.addEventListener("wheel", (event) => {
    const perNotch = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 100 : 3;
    send({ kind: "wheel", notches: -event.deltaY / perNotch });
    event.preventDefault();
  }, { passive: false });
}
