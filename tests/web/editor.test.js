import assert from "node:assert/strict";
import { after, test } from "node:test";
import { deflateSync, inflateSync } from "node:zlib";
import { addressHas, drop, launch, open, openLab, pixelAt, says, serve, titled } from "./support.js";

const browser = await launch();
const host = await serve({}, {
  "edit.html": `<!doctype html><link rel="icon" href="data:,"><script type="module" src="figure.js"></script>
    <rasterlab-figure lesson="shading" edit="fragment" style="width: 400px"></rasterlab-figure>`,
});
after(() => browser.close());

const scene = '{"size": [320, 200],\n "objects": [{"material": {\n  "shader": {"fragment": "a.frag"}}}]}';
const shader = (color) => `#version 330\nout vec4 color;\nvoid main() {\n  float gain = gl_FragCoord.x;\n  color = vec4(${color}, 1);\n}\n`;
const texts = { "scene.json": scene, "a.frag": shader("1, 0, 0") };
const linkTo = (value, query = "") => `${host.url}lab.html?${query}#code=${deflateSync(JSON.stringify(value)).toString("base64url")}`;
const textOf = (page) => page.locator(".CodeMirror").evaluate((box) => box.CodeMirror.getValue());
const markedLines = (page, name) => page.locator(`.CodeMirror-code > div:has(.${name}) .CodeMirror-linenumber`).allTextContents();

async function write(page, text) {
  await page.click(".CodeMirror");
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(text);
  while ((await textOf(page)) !== text) await page.waitForTimeout(5);
}

async function turns(page, color, at = [200, 250]) {
  for (let tries = 0; (await pixelAt(page, ...at)).join() !== `${color},255`; ++tries) {
    assert.ok(tries < 300, `the picture is ${await pixelAt(page, ...at)}, and not ${color}`);
    await page.waitForTimeout(50);
  }
}

function inEditor(name, url, body, options) {
  test(name, async () => {
    const page = await openLab(browser, url, options);
    await body(page);
    assert.deepEqual(page.faults, []);
    await page.close();
  });
}

inEditor("the picture follows the typing, and an error is marked at its line", linkTo({ version: 1, texts }), async (page) => {
  await turns(page, "255,0,0");
  await write(page, shader("0, 1, 0"));
  await turns(page, "0,255,0");
  await page.keyboard.type("2s");
  await page.waitForSelector(".error-line");
  assert.deepEqual(await markedLines(page, "error-line"), ["7"]);
  assert.match(await page.title(), /view/);
  await turns(page, "0,255,0");
  await write(page, shader("normalize(vec3(0.0 * gain))"));
  await page.waitForSelector(".warning-line");
  assert.deepEqual(await markedLines(page, "warning-line"), ["5"]);
  await page.mouse.click(700, 300);
  await titled(page, "step");
  await write(page, shader("1, 1, 1"));
  await page.waitForSelector(".warning-line", { state: "detached" });

  await page.getByRole("button", { name: "scene.json" }).click();
  await write(page, scene.replace('"a.frag"', "\n7"));
  await page.waitForSelector(".error-line");
  assert.deepEqual(await markedLines(page, "error-line"), ["3"]);
});

inEditor("the text survives Reload and Back, even if it is broken", linkTo({ version: 1, texts }), async (page) => {
  await write(page, "broken");
  await page.reload();
  await page.waitForSelector(".error-line");
  assert.equal(await textOf(page), "broken");
  await write(page, shader("0, 0, 1"));
  await turns(page, "0,0,255");
  await page.mouse.click(1200, 700);
  await page.keyboard.press("PageDown");
  await addressHas(page, "lesson=");
  assert.equal(new URL(page.url()).hash, "");
  await page.goBack();
  await titled(page, "scene.json");
  assert.equal(await textOf(page), shader("0, 0, 1"));
});

inEditor("another link replaces no work", linkTo({ version: 1, texts }), async (page) => {
  await write(page, shader("0, 0, 1"));
  await page.goto(linkTo({ version: 1, texts: { ...texts, "a.frag": shader("1, 1, 0") } }));
  await turns(page, "255,255,0");
  await write(page, shader("0, 1, 1"));
  await page.goto(`${host.url}lab.html`);
  await page.getByText("Your earlier work is under Edit").waitFor();
  await page.click("#edit");
  await page.selectOption("#drafts", { index: 2 });
  await turns(page, "0,0,255");
});

inEditor("a link leads to the very pixel and line", `${host.url}lab.html`, async (page) => {
  await drop(page, { "a.frag": shader("vec3(gain / 800.0)") });
  await titled(page, "a.frag");
  await page.mouse.click(400, 300);
  await titled(page, "shading");
  await page.keyboard.press("l");
  await page.click("#link");
  await page.getByText("It holds the editor's texts").waitFor();
  const link = new URL(await page.evaluate(() => navigator.clipboard.readText()));
  assert.equal(JSON.parse(inflateSync(Buffer.from(link.hash.slice(6), "base64url"))).texts["a.frag"], shader("vec3(gain / 800.0)"));

  const other = await openLab(browser, link.href);
  await other.waitForSelector(".current-line");
  assert.deepEqual(await markedLines(other, "current-line"), ["4"]);
  await other.getByText("gain", { exact: true }).first().hover();
  const [x, y] = link.searchParams.get("pixel").split(",");
  await other.getByText(`gain = ${x}.5 after line 4, at pixel (${x}, ${y})`).waitFor();
  assert.deepEqual(other.faults, []);
  await other.close();
}, { permissions: ["clipboard-read", "clipboard-write"] });

inEditor("the text survives Stop", linkTo({ version: 1, texts }), async (page) => {
  await turns(page, "255,0,0");
  const slow = shader("vec3(gain)").replace("  color =", "  for (int k = 0; k < 500000; k++) gain = sin(gain);\n  color =");
  await write(page, slow);
  await page.click("#stop");
  await page.waitForSelector("#progress", { state: "hidden" });
  await turns(page, "255,0,0");
  assert.equal(await textOf(page), slow);
  await write(page, shader("0, 1, 0"));
  await turns(page, "0,255,0");
});

inEditor("on a phone, a lesson's shading becomes a shader", `${host.url}lab.html?lesson=shading&tab=view`, async (page) => {
  await page.tap("#edit");
  await page.tap("#start-shader");
  await page.getByRole("button", { name: "rasterlab-1.vert" }).waitFor();
  assert.match(await textOf(page), /void illuminate/);
  await page.waitForFunction(() => location.hash.startsWith("#code="));
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
  await page.reload();
  await titled(page, "scene.json - view");
  assert.equal(await page.textContent("#problems"), "");
}, { viewport: { width: 390, height: 780 }, hasTouch: true });

inEditor("work that lacks its model takes it when it is dropped", linkTo({ version: 1, texts: {
  "scene.json": '{"objects": [{"mesh": {"file": "mine.obj"}, "material": {"unlit": true, "diffuse": [0, 1, 0]}}]}',
} }), async (page) => {
  await says(page, "mine.obj");
  await drop(page, { "mine.obj": "v -9 -9 0\nv 9 -9 0\nv 0 9 0\nf 1 2 3\n" });
  await turns(page, "0,255,0");
});

test("a bad link says why, and is only data", async () => {
  for (const [link, said] of [
    [linkTo({ version: 1, texts }).slice(0, -9), /cut short/],
    [linkTo({ version: 2, texts }), /later version/],
    [linkTo({ version: 1, texts: { ...texts, "b.frag": " ".repeat(5 << 20) } }), /limit of 4 MB/],
    [linkTo({ version: 1, texts: { ...texts, "<img src=x>": "" } }), /"<img src=x>" is not a name/],
  ]) {
    const page = await openLab(browser, link);
    assert.match(await page.textContent("#status"), said);
    assert.equal(await page.locator("img").count(), 0);
    await page.close();
  }
});

test("a draft of version 1 opens", async () => {
  const page = await open(browser, `${host.url}lab.html`, {}, () => localStorage.setItem("rasterlab draft 1",
    '{"version":1,"texts":{"scene.json":"{\\"background\\": [0, 0, 1]}"},"address":[["tab","view"]],"time":1798800000000}'));
  await page.waitForSelector("body[data-ready]");
  await page.click("#edit");
  await page.selectOption("#drafts", { index: 1 });
  await turns(page, "0,0,255");
  await page.close();
});

test("a figure's shader can be edited, and is kept", async () => {
  const page = await open(browser, `${host.url}edit.html`);
  const picture = () => page.locator("canvas").evaluate((canvas) => canvas.toDataURL());
  await page.waitForSelector(".CodeMirror");
  const [before, original] = [await picture(), await textOf(page)];
  await write(page, original.replace("void main() {", "void main() { shade;"));
  await page.getByText("'shade' : undeclared").waitFor();
  assert.equal(await page.locator(".error-line").count(), 1);
  await write(page, shader("1, 0, 1"));
  for (let tries = 0; (await picture()) === before; ++tries) {
    assert.ok(tries < 200, "the picture did not change");
    await page.waitForTimeout(50);
  }
  await page.reload();
  await page.waitForSelector(".CodeMirror");
  assert.equal(await textOf(page), shader("1, 0, 1"));
  await page.getByRole("button", { name: "Reset" }).click();
  assert.equal(await textOf(page), original);
  assert.deepEqual(page.faults, []);
  await page.close();
});
