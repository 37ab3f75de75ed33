// Starts a page of the book.
import { isolate, keepOffline } from "./offline.js";
import "./search.js";

await isolate();
await import("./figure.js");
keepOffline();
