// The window as a page. The C++ side lays it out and draws it; this shows the pixels.
import { element, make } from "./controls.js";
import { EditorPanel } from "./editor-panel.js";
import { Crash, Engine, density, messageOf, showPicture } from "./engine.js";
import { missingFeature } from "./features.js";
import { chosenFiles, download, droppedFiles } from "./files.js";
import { listenToKeys, listenToPointers } from "./input.js";
import { isolate, keepOffline } from "./offline.js";
import { Place, queryOf } from "./place.js";
import { allDrafts, deleteDraft } from "./work.js";

/** @typedef {import("./input.js").LabEvent} LabEvent */
/** @typedef {import("./files.js").NamedFile} NamedFile */
/** @typedef {import("./work.js").Texts} Texts */

const canvas = element("window", HTMLCanvasElement);
const typing = element("typing", HTMLInputElement);
const status = element("status", HTMLElement);
const progress = element("progress", HTMLProgressElement);
const stop = element("stop", HTMLButtonElement);
const drafts = element("drafts", HTMLSelectElement);
const place = new Place();
const editor = new EditorPanel(edit, (variable) => engine.ask({ do: "variable", ...variable }).then(({ value }) => value ?? "", () => ""));

/** @type {Engine} */
let engine;
/** @type {LabEvent[]} */
let events = [];
/** @type {string[][] | null} What the next frame must start from. */
let address = null;
/** @type {Texts | null} What the editor has, if the program does not have it yet. */
let unsent = null;
/** @type {{address: string[][], texts: Texts | null}} As of the last frame that was shown. */
let last = { address: [], texts: null };
/** @type {Promise<void> | null} */
let drawing = null;
let isWanted = false;
let wakeTimer = 0;
let drops = 0;

/** @param {string} text */
function say(text) {
  status.textContent = text;
}

function startEngine() {
  progress.hidden = false;
  engine = new Engine((fraction) => (fraction === null ? progress.removeAttribute("value") : (progress.value = fraction)));
}

/** @param {Texts} texts */
function edit(texts) {
  unsent = texts;
  try {
    place.edit(texts);
  } catch {
    say("This browser does not store your text, so it is kept only in the address. Copy the link, or download it.");
  }
  wantFrame();
}

/** @param {boolean} isOpen */
function openEditor(isOpen) {
  listDrafts();
  editor.toggle(isOpen).catch(() => say("The editor could not be loaded. Close it and try again."));
}

function listDrafts() {
  const options = allDrafts().filter(({ id }) => id !== place.draft).map(({ id, draft }) =>
    make("option", { value: id }, `${new Date(draft.time).toLocaleString()}: ${Object.keys(draft.texts).join(", ")}`));
  drafts.replaceChildren(make("option", { value: "" }, `Earlier work (${options.length})`), ...options);
}

/** Opens what the address and its draft say. */
async function arrive() {
  try {
    await place.read();
  } catch (error) {
    say(`The link's code cannot be opened. ${messageOf(error)}`);
  }
  const isLesson = place.texts || place.address.some(([key]) => key === "lesson") || !document.body.dataset.ready;
  address = isLesson ? place.address : [["lesson", "showcase"], ...place.address];
  unsent = place.texts;
  if (place.texts) editor.take(place.texts, true);
  // A phone has no room for both the stepper and the editor.
  const hasRoom = innerWidth > innerHeight || !place.address.some(([key, value]) => key === "tab" && value === "step");
  if ((place.texts && hasRoom) || editor.isOpen) openEditor(true);
  else if (!location.search && !location.hash && allDrafts().length > 0) say("Your earlier work is under Edit.");
}

/** @param {{texts: Texts, is_new: boolean}} news @param {boolean} hasStarted Whether the frame began from an address. */
function takeTexts({ texts, is_new: isNew }, hasStarted) {
  if (isNew && hasStarted && place.texts) return; // After a crash, the editor keeps what it has.
  editor.take(texts, isNew);
  if (!isNew) return edit(editor.texts);
  place.leave();
  unsent = last.texts = null;
  listDrafts();
  if (editor.hasShader && !editor.isOpen) say("Edit has the shader's text.");
}

/** @param {import("./engine.js").Answer} answer */
function show({ value, pictures, saved }) {
  for (const picture of pictures) showPicture(canvas, picture);
  saved.forEach(download);
  document.title = value.title;
  canvas.setAttribute("aria-label", value.title);
  canvas.textContent = value.said; // For a screen reader.
  if (value.copied !== undefined) navigator.clipboard?.writeText(value.copied).catch(() => {});
  if (value.wants_text) typing.focus({ preventScroll: true });
  else typing.blur();
  progress.hidden = true;
  if (!document.body.dataset.ready) keepOffline();
  document.body.dataset.ready = "true";

  last.address = value.address;
  place.follow(value.address);
  editor.judge(value);
  clearTimeout(wakeTimer);
  if (value.wait >= 0) wakeTimer = setTimeout(() => requestAnimationFrame(wantFrame), value.wait);
}

/** Starts again from the last frame that was shown, or else from nothing. @param {unknown} error @param {boolean} hadTexts */
function recover(error, hadTexts) {
  say(messageOf(error));
  progress.hidden = true;
  const wasStarting = address !== null;
  if (!(error instanceof Crash)) {
    address = null;
    isWanted ||= wasStarting;
    return;
  }
  if (address?.length === 0 && !hadTexts) return;
  if (wasStarting) last = { address: [], texts: null };
  address = last.address;
  unsent = last.texts;
  events = [];
  isWanted = true;
  startEngine();
}

async function drawFrame() {
  const slow = setTimeout(() => (progress.hidden = stop.hidden = false), 1500);
  const { width, height } = canvas.getBoundingClientRect();
  const size = [width, height].map((side) => Math.max(1, Math.round(side * density())));
  const [from, texts] = [address, unsent];
  unsent = null;
  try {
    const answer = await engine.ask({ do: "frame", address, texts, events: events.splice(0), size, density: density() });
    if (address === from) address = null;
    last.texts = texts ?? last.texts;
    if (answer.value.editor) takeTexts(answer.value.editor, from !== null);
    show(answer);
  } catch (error) {
    recover(error, texts !== null);
  }
  clearTimeout(slow);
  stop.hidden = true;
}

/** One frame is under way at a time, and input waits for the next. Settles when all is shown. */
function wantFrame() {
  isWanted = true;
  return (drawing ??= Promise.resolve().then(async () => {
    while (isWanted && engine.isRunning) {
      isWanted = false;
      await drawFrame();
    }
    drawing = null;
  }));
}

/** While a frame is slow, input must not pile up. @param {LabEvent} event */
function send(event) {
  if (event.kind === "press" || event.kind === "drop") say("");
  const like = events.findLast((earlier) => earlier.kind === event.kind);
  const since = like ? events.slice(events.lastIndexOf(like)) : [];
  const isMovement = (/** @type {LabEvent} */ { kind }) => kind === "motion" || kind === "wheel";
  if (like && since.every(isMovement)) Object.assign(like, event, { notches: (like.notches ?? 0) + (event.notches ?? 0) });
  else if (events.length < 256 || event.kind === "release") events.push(event);
  wantFrame();
}

/** @param {NamedFile[]} files */
async function open(files) {
  if (files.length === 0) return;
  const folder = `/files/${++drops}`;
  try {
    await engine.ask({ do: "nothing" }, files.map(({ path, file }) => ({ path: folder + path, file })));
    send({ kind: "drop", text: folder });
  } catch (error) {
    say(messageOf(error));
  }
}

function followDensity() {
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", followDensity, { once: true });
  wantFrame();
}

async function copyLink() {
  if (!place.texts && editor.hasShader) {
    edit(editor.texts);
    await Promise.race([wantFrame(), new Promise((resolve) => setTimeout(resolve, 1000))]);
  }
  await place.write();
  const isLesson = place.address.some(([key]) => key === "lesson");
  try {
    await navigator.clipboard.writeText(location.href);
    if (place.texts) say(`The link is copied. It holds the editor's texts${drops > 0 ? ", but no model or picture of yours" : ""}.`);
    else say(isLesson ? "The link is copied." : "A link cannot hold your own file: save the scene instead.");
  } catch {
    say("Copy the link from the address bar.");
  }
}

function listenToEditor() {
  element("edit", HTMLButtonElement).onclick = () => openEditor(!editor.isOpen);
  element("start-shader", HTMLButtonElement).onclick = () => send({ kind: "start_shader" });
  element("download", HTMLButtonElement).onclick = () => download(editor.file);
  element("forget", HTMLButtonElement).onclick = () => {
    if (!place.draft || !confirm("Delete this work from the browser?")) return;
    deleteDraft(place.draft);
    history.replaceState(null, "", location.pathname);
    arrive().then(wantFrame);
  };
  drafts.onfocus = listDrafts;
  drafts.onchange = () => {
    const chosen = allDrafts().find(({ id }) => id === drafts.value);
    if (!chosen) return;
    history.pushState({ draft: chosen.id }, "", queryOf(chosen.draft.address));
    arrive().then(wantFrame);
  };
  addEventListener("popstate", () => arrive().then(wantFrame));
}

async function start() {
  await isolate();
  startEngine();
  await arrive();
  listenToEditor();
  Object.assign(window, {
    rasterlab: {
      /** The picture of a scene file's text. @param {string} text */
      render: async (text) => (await engine.ask({ do: "render", text })).pictures[0],
      /** The median milliseconds for a frame of it. @param {string} text */
      time: async (text) => (await engine.ask({ do: "time", text })).value,
    },
  });
  listenToKeys(typing, send);
  listenToPointers(canvas, send);
  new ResizeObserver(wantFrame).observe(canvas);
  followDensity();

  const chooser = element("chooser", HTMLInputElement);
  element("open", HTMLButtonElement).onclick = () => chooser.click();
  chooser.onchange = async () => {
    await open(chosenFiles(chooser.files));
    chooser.value = "";
  };
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", async (event) => {
    event.preventDefault();
    if (event.dataTransfer?.types.includes("Files")) await open(await droppedFiles(event.dataTransfer));
  });
  element("link", HTMLButtonElement).onclick = copyLink;
  stop.onclick = () => engine.stop("Stopped. This is the last picture that was finished.");
}

document.body.dataset.started = "true";
if (missingFeature()) {
  say(missingFeature());
  progress.hidden = true;
} else {
  start();
}
