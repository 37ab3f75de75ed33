// Finds sections of the book with lunr. Both are fetched when they are first needed.
import { loadScript } from "./controls.js";

/**
 * As website.py lists them. `terms` has the glossary's names for what the page teaches.
 * @typedef {{page: string, heading: string, address: string, text: string, terms: string, weight: number}} Section
 */

/** Words in the book's spelling. One with hyphens counts both whole and in parts. @param {string} text */
function wordsOf(text) {
  const british = text.toLowerCase().replace(/color/g, "colour").replace(/(?<!raster)iz(?=e|ing|ation)/g, "is");
  return (british.match(/[\p{L}\d]+(?:-[\p{L}\d]+)*/gu) ?? []).flatMap((word) => (word.includes("-") ? [word.replaceAll("-", ""), ...word.split("-")] : word));
}

export async function loadIndex() {
  /** @type {[Section[], unknown]} */
  const [sections] = await Promise.all([fetch("search.json").then((response) => response.json()), loadScript("lunr.js")]);
  /** @type {typeof import("lunr")} */
  const lunr = Reflect.get(globalThis, /** @type {string} */ ("lunr"));
  const boosts = { page: 4, heading: 4, terms: 3, text: 1 };
  const index = lunr((builder) => {
    for (const [field, boost] of Object.entries(boosts)) builder.field(field, { boost, extractor: (section) => wordsOf(Reflect.get(section, field)) });
    sections.forEach((section, id) => builder.add({ ...section, id }));
  });

  /** The best first. Each comes with the stems that were found in it. @param {string} question */
  return (question) => {
    const words = wordsOf(question).filter((word) => lunr.stopWordFilter(new lunr.Token(word, {})));
    /** @type {Map<string, {section: Section, stems: string[], words: number, score: number}>} */
    const found = new Map();
    for (const word of new Set(words)) {
      const whole = index.query((query) => query.term(word, {}));
      const begun = () => index.query((query) => query.term(word, { wildcard: lunr.Query.wildcard.TRAILING, usePipeline: false }));
      for (const { ref, score, matchData } of whole.length > 0 ? whole : begun()) {
        const hit = found.get(ref) ?? { section: sections[Number(ref)], stems: [], words: 0, score: 0 };
        found.set(ref, { ...hit, stems: [...hit.stems, ...Object.keys(matchData.metadata)], words: hit.words + 1, score: hit.score + score });
      }
    }
    const rank = (/** @type {{section: Section, words: number, score: number}} */ hit) => hit.score * hit.section.weight * hit.words;
    return [...found.values()].filter((hit) => 2 * hit.words >= new Set(words).size).sort((a, b) => rank(b) - rank(a));
  };
}
