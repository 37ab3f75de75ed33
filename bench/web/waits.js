// What a reader waits for in the lab, on a plain host: each tab, for a lesson and for 10,000 objects.
// A tab's times are in frames of the same scene.
import { drop, launch, lessonText, openLab, serve, titled, withoutServiceWorkers } from "../tests/support.js";

const browser = await launch();
const host = await serve();
const time = (page, text) => page.evaluate((scene) => window.rasterlab.time(scene), text);

async function millisecondsOf(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

let page;
const first = await millisecondsOf(async () => (page = await openLab(browser, `${host.url}lab.html?lesson=triangle`)));
await page.waitForTimeout(2000);
const second = await millisecondsOf(async () => {
  await page.reload();
  await page.waitForSelector("body[data-ready]");
});
console.log(`first frame: ${first.toFixed(0)} ms on a first visit, ${second.toFixed(0)} ms on a second`);

const alone = await openLab(browser, `${host.url}lab.html?lesson=triangle`, {}, withoutServiceWorkers);
for (const name of ["showcase", "material_maps", "stencil_shadows"]) {
  const text = lessonText(name, [1920, 1080]);
  let [all, one] = [Infinity, Infinity];
  for (let round = 0; round < 4; ++round) [all, one] = [Math.min(all, await time(page, text)), Math.min(one, await time(alone, text))];
  console.log(`${name.padEnd(18)} ${all.toFixed(1)} ms on all cores, ${one.toFixed(1)} ms on one: ${(all / one).toFixed(2)}`);
}
await alone.close();

// Requests are answered in order, so this one ends when the frame before it has.
const untilDrawn = () => page.evaluate(() => window.rasterlab.render('{"size": 1}').then(() => window.rasterlab.render('{"size": 1}')).then(() => {}));
const after = (input) => millisecondsOf(() => input().then(untilDrawn));

const crowd = {
  size: [1280, 720], camera: { eye: [0, 60, 90], far: 400 }, lights: [{ position: [-40, 90, 50] }],
  objects: Array.from({ length: 10_000 }, (_, k) => ({ mesh: { shape: "cube" }, scale: 0.3, translate: [(k % 100) - 50, 0, Math.floor(k / 100) - 50] })),
};
for (const [name, text] of [["lesson", lessonText("material_maps", [1280, 720])], ["crowd", JSON.stringify(crowd)]]) {
  const frame = await time(page, text);
  await page.keyboard.press("1");
  const waits = { open: await after(() => drop(page, { [`${name}.json`]: text }).then(() => titled(page, `${name}.json`))) };
  for (const [number, tab] of ["view", "step", "compare", "bench"].entries()) {
    waits[tab] = await after(() => page.keyboard.press(String(number + 1)));
    if (tab === "bench") continue;
    await page.mouse.move(250, 250);
    await page.mouse.down();
    await after(() => page.mouse.move(260, 250));
    waits[`${tab}_orbit`] = await after(() => page.mouse.move(280, 252));
    await page.mouse.up();
    await page.waitForTimeout(400).then(untilDrawn);
    waits[`${tab}_setting`] = await after(() => page.keyboard.press("f"));
  }
  console.log(`${name}, a frame of ${frame.toFixed(1)} ms:`, Object.entries(waits).map(([what, ms]) => `${what} ${(ms / frame).toFixed(1)}`).join(", "));
}
await browser.close();
