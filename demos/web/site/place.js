// The page's address and its history. Each entry of that history has at most one draft, so no link
// and no other tab ever replaces one.
import { packTexts, readDraft, unpackTexts, writeDraft } from "./work.js";

/** @typedef {import("./work.js").Texts} Texts */

/** @param {string[][]} address */
export function queryOf(address) {
  const readable = (/** @type {string} */ text) => encodeURIComponent(text).replace(/%2C|%3D|%3A/g, decodeURIComponent);
  return `?${address.map(([key, value]) => `${key}=${readable(value)}`).join("&")}`;
}

export class Place {
  /** @type {Texts | null} The editor's, if they are what is open. */
  texts = null;
  /** @type {string[][]} As of the last frame that was shown. */
  address = [];

  /** When the draft was last read or written here. */
  #time = 0;
  #timer = 0;
  #changes = 0;

  /** @returns {string | undefined} */
  get draft() {
    return history.state?.draft;
  }

  /** Takes the texts from this entry's draft, or else from the link. Throws if the link is bad. */
  async read() {
    this.#forget();
    this.address = [...new URLSearchParams(location.search)];
    const draft = this.draft ? readDraft(this.draft) : null;
    const code = new URLSearchParams(location.hash.slice(1)).get("code");
    this.#time = draft?.time ?? 0;
    this.texts = draft?.texts ?? (code === null ? null : await unpackTexts(code));
  }

  /** Stores the texts at once. Throws if the browser does not. @param {Texts} texts */
  edit(texts) {
    this.texts = texts;
    this.#writeSoon();
    const isOthers = this.draft && (readDraft(this.draft)?.time ?? this.#time) !== this.#time;
    if (!this.draft || isOthers) history.pushState({ draft: `${Date.now()} ${Math.random()}` }, "");
    this.#time = writeDraft(this.draft ?? "", texts, this.address);
  }

  /** Something else has been opened. Back returns to the texts. */
  leave() {
    if (this.texts) history.pushState(null, "", location.pathname);
    this.#forget();
  }

  /** @param {string[][]} address */
  follow(address) {
    // The texts take the place of a lesson, and of the changes to one.
    const isLesson = address.some(([key]) => key === "lesson");
    const own = address.filter(([key]) => key !== "code" && !(this.texts && isLesson && ["lesson", "set"].includes(key)));
    if (JSON.stringify(own) === JSON.stringify(this.address)) return;
    this.address = own;
    this.#writeSoon();
  }

  async write() {
    const changes = ++this.#changes;
    const code = this.texts ? `#code=${await packTexts(this.texts)}` : "";
    if (changes === this.#changes) history.replaceState(history.state, "", queryOf(this.address) + code);
  }

  #forget() {
    this.texts = null;
    clearTimeout(this.#timer);
    this.#timer = 0;
    ++this.#changes;
  }

  /** Browsers limit how often an address may change. */
  #writeSoon() {
    this.#timer ||= setTimeout(() => {
      this.#timer = 0;
      this.write();
    }, 350);
  }
}
