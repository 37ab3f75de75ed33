import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { after, test } from "node:test";
import { launch, open, serve, site } from "./support.js";

const browser = await launch();
const host = await serve();
after(() => browser.close());

test("every chapter fits a phone, and each of its figures comes alive", async () => {
  const chapters = readdirSync(site).filter((name) => /^\d\d-.*\.html$/.test(name));
  assert.ok(chapters.length >= 53);
  for (const name of ["index.html", ...chapters]) {
    const page = await open(browser, host.url + name, { viewport: { width: 390, height: 800 } });
    for (const figure of await page.locator("rasterlab-figure").all()) {
      await figure.scrollIntoViewIfNeeded();
      await figure.locator("canvas:visible, p:not(:empty)").first().waitFor();
      assert.equal(await figure.getByRole("status").textContent(), "", name);
    }
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 390), `${name} is too wide`);
    assert.ok(await page.evaluate(() => [...document.images].every((image) => image.naturalWidth > 0)), name);
    for (const diagram of await page.locator('img[src$=".svg"]').all()) assert.ok((await diagram.boundingBox()).width <= 358, name);
    assert.doesNotMatch(await page.locator("main").innerText(), /\\(frac|cdot|text|alpha)/, name);
    assert.deepEqual(page.faults, [], name);
    await page.close();
  }
});

test("the search leads to a section, and its page leads to the lab", async () => {
  const page = await open(browser, `${host.url}index.html`);
  await page.getByRole("searchbox").fill("zzzz");
  await page.getByText("No section has those words.").waitFor();
  await page.getByRole("searchbox").fill("Perlin permutation");
  await page.locator("#found a").first().waitFor();
  await page.getByRole("searchbox").press("Enter");
  await page.waitForURL(/32-noise\.html#/);
  await page.getByRole("link", { name: "Open the lab" }).click();
  await page.waitForURL(/lab\.html\?lesson=noise/);
  assert.deepEqual(page.faults, []);
});

test("the search knows other names and plain questions, and gives no answer away", async () => {
  const page = await open(browser, `${host.url}index.html`);
  const results = async (question) => {
    await page.getByRole("searchbox").fill("");
    await page.locator("#found:empty").waitFor({ state: "attached" });
    await page.getByRole("searchbox").fill(question);
    await page.locator("#found p").first().waitFor();
    return page.locator("#found a").evaluateAll((links) => links.map((link) => link.getAttribute("href")));
  };
  for (const [question, lesson] of Object.entries({
    "how mipmaps choose a level": "24-mipmaps", LOD: "24-mipmaps", zbuffer: "05-z_buffer", "backface culling": "01-triangle",
    antialiasing: "09-supersampling", "anti-aliasing": "09-supersampling", "why is there shadow acne?": "41-acne", MSAA: "45-multisampling",
    "vertex colors in perspective": "04-interpolation", fresn: "12-fresnel",
  })) {
    const [first] = await results(question);
    assert.ok(first.startsWith(lesson) && !first.endsWith("#questions"), `${question}: ${first}`);
  }
  const index = await (await fetch(`${host.url}search.json`)).text();
  assert.ok(index.includes("Which level is read?") && !index.includes("That level is 128 texels wide"));

  const [, second] = await results("stencil");
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "ArrowUp", "Enter"]) await page.keyboard.press(key);
  await page.waitForURL(host.url + second);
});

test("on a phone a diagram has its caption and grows at a tap, and the experiment leads to the lab", async () => {
  const page = await open(browser, `${host.url}24-mipmaps.html`, { viewport: { width: 390, height: 800 }, hasTouch: true });
  const diagram = page.locator("figure.diagram").first();
  assert.equal(await diagram.locator("figcaption").innerText(), "Four levels. The marked texel is the mean of the marked four");
  for (const width of [680, 358]) {
    await diagram.getByRole("link").tap();
    assert.equal(Math.round((await diagram.locator("img").boundingBox()).width), width);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 390));
  }
  await page.getByRole("link", { name: "Try it in the lab" }).tap();
  await page.waitForURL(/lab\.html\?lesson=mipmaps/);
});

test("a lesson prints with whole code, still pictures and no controls", async () => {
  const page = await open(browser, `${host.url}24-mipmaps.html`, { viewport: { width: 600, height: 800 } });
  const figure = page.locator("rasterlab-figure").first();
  await figure.getByRole("slider").waitFor();
  await page.emulateMedia({ media: "print" });
  assert.ok(await figure.locator("img").isVisible());
  assert.equal(await page.locator("input:visible, select:visible, canvas:visible, summary:visible").count(), 0);
  assert.ok(await page.locator("pre").evaluateAll((all) => all.every((code) => code.scrollWidth <= code.clientWidth)));
});

test("without scripts, formulas are typeset and answers unfold", async () => {
  const page = await open(browser, `${host.url}03-clipping.html`, { javaScriptEnabled: false });
  assert.ok(await page.locator("mfrac").first().isVisible());
  const answer = page.locator("details").first();
  assert.ok(await answer.locator("p").first().isHidden());
  await answer.locator("summary").click();
  assert.ok(await answer.locator("p").first().isVisible());
});
