// Finds the line of a text that a message of the program is about.

/** The line on which a path such as `objects[0].mesh` begins. @param {string} text @param {string} wanted */
function lineOfKey(text, wanted) {
  /** @type {(string | number)[]} */
  const path = [];
  let previous = "";
  for (const { 0: token, index } of text.matchAll(/"(?:\\.|[^"\\])*"|\/\/.*|\/\*[^]*?\*\/|[{}[\],:]|[^\s{}[\],:"]+/g)) {
    if (token.startsWith("/")) continue;
    const last = path.at(-1);
    const isKey = typeof last === "string" && token.startsWith('"') && previous !== ":";
    if (isKey) path[path.length - 1] = token.slice(1, -1);
    if (token === "," && typeof last === "number") path[path.length - 1] = last + 1;
    const here = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`)).join("");
    if (token !== "," && here === `.${wanted}`) return text.slice(0, index).split("\n").length;
    if (token === "{" || token === "[") path.push(token === "{" ? "" : 0);
    if (token === "}" || token === "]") path.pop();
    previous = token;
  }
  return null;
}

/** Counted from 1; null if it names none of this file's. @param {string} message @param {string} name @param {string} text */
export function lineOf(message, name, text) {
  if (!message.startsWith(`${name}:`)) return null;
  const [, line, key] = /^(\d+):|^ ([^\s:]+):/.exec(message.slice(name.length + 1)) ?? [];
  return line ? Number(line) : key ? lineOfKey(text, key) : null;
}
