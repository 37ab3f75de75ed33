// Starts a page of the book.
import { isolate, keepOffline } from "./offline.js";
import "./search.js";

// A diagram that is shrunk to fit grows where it is. Otherwise, and without scripts, its link opens it.
for (const link of document.querySelectorAll(".diagram a")) {
  link.addEventListener("click", (event) => {
    const image = /** @type {HTMLImageElement} */ (link.querySelector("img"));
    if (!link.classList.contains("enlarged") && image.width >= image.naturalWidth) return;
    event.preventDefault();
    link.classList.toggle("enlarged");
  });
}

await isolate();
await import("./figure.js");
keepOffline();
