// The book's search box.
import { make } from "./controls.js";
import { loadIndex } from "./search-index.js";

const box = /** @type {HTMLInputElement} */ (document.getElementById("search"));
const found = /** @type {HTMLElement} */ (document.getElementById("found"));
const [mostResults, excerptLength] = [15, 160];

/** @type {ReturnType<typeof loadIndex> | undefined} */
let index;

/** @param {{section: import("./search-index.js").Section, stems: string[]}} hit */
function resultFor({ section: { page, heading, address, text }, stems }) {
  const place = stems.map((stem) => text.toLowerCase().indexOf(stem)).find((at) => at >= 0) ?? 0;
  const start = text.lastIndexOf(" ", place - excerptLength / 3) + 1;
  const link = make("a", { href: address, onclick: close }, page === heading ? page : `${page}: ${heading}`);
  return make("p", {}, link, `${start > 0 ? "…" : ""}${text.slice(start, start + excerptLength)}…`);
}

function close() {
  box.value = "";
  found.replaceChildren();
}

async function search() {
  try {
    const results = (await (index ??= loadIndex()))(box.value).slice(0, mostResults).map(resultFor);
    const isFruitless = results.length === 0 && box.value.trim() !== "";
    found.replaceChildren(...(isFruitless ? [make("p", {}, "No section has those words.")] : results));
  } catch {
    index = undefined;
    found.replaceChildren(make("p", {}, "The book's index could not be fetched."));
  }
}

/** The arrows go from the box through the results, and round again. @param {KeyboardEvent} event */
function steer(event) {
  if (event.key === "Escape") {
    close();
    box.focus();
  }
  if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
  event.preventDefault();
  const stops = [box, ...found.querySelectorAll("a")];
  const next = stops.findIndex((stop) => stop === document.activeElement) + (event.key === "ArrowDown" ? 1 : -1);
  stops.at(next % stops.length)?.focus();
}

box.hidden = false;
box.addEventListener("input", search);
box.addEventListener("keydown", ({ key }) => key === "Enter" && search().then(() => found.querySelector("a")?.click()));
for (const part of [box, found]) part.addEventListener("keydown", /** @type {EventListener} */ (steer));
document.querySelector("nav [aria-current]")?.scrollIntoView({ block: "nearest" });
