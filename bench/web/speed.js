// A frame's time in the page over its time in a native build, on one thread. They take turns, and
// each counts with the best of its medians.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { launch, lessonText, native, openLab, serve, withoutServiceWorkers, write } from "../tests/support.js";

const browser = await launch();
const page = await openLab(browser, `${(await serve()).url}lab.html?lesson=triangle`, {}, withoutServiceWorkers);
const ratios = [];
for (const name of ["showcase", "shading", "mipmaps", "transparency", "material_maps", "solid_textures", "stencil_shadows", "shadow_maps"]) {
  const text = lessonText(name, [1280, 720]);
  let [ours, theirs] = [Infinity, Infinity];
  for (let round = 0; round < 10; ++round) {
    ours = Math.min(ours, await page.evaluate((scene) => window.rasterlab.time(scene), text));
    theirs = Math.min(theirs, JSON.parse(native("bench", write("scene.json", text), "--threads", "1", "--frames", "9", "--json")).median_ms);
  }
  ratios.push(ours / theirs);
  console.log(`${name.padEnd(18)} page ${ours.toFixed(1)} ms, native ${theirs.toFixed(1)} ms: ${(ours / theirs).toFixed(2)}`);
}
const mean = ratios.reduce((a, b) => a * b) ** (1 / ratios.length);
console.log(`geometric mean ${mean.toFixed(2)}, most ${Math.max(...ratios).toFixed(2)}`);

// Each text differs, so that it is compiled. With a picture of one pixel, the wait is the compiler's.
const toy = readFileSync(join(process.env.SOURCE, "demos/shaders/blobs.frag"), "utf8");
const [field, main] = toy.split("void mainImage");
const parts = Array.from({ length: 10 }, (_, k) => k);
const waits = [];
for (let round = 0; round < 9; ++round) {
  const source = field + parts.map((k) => `void part${k}${main}`).join("") +
    `void mainImage(out vec4 color, vec2 pixel) { vec4 one;${parts.map((k) => `part${k}(one, pixel + ${k + round}.0); color += one;\n`).join("")}}`;
  const start = performance.now();
  await page.evaluate((scene) => window.rasterlab.time(scene), JSON.stringify({ size: 1, objects: [{ material: { shader: { fragment: { source } } } }] }));
  waits.push(performance.now() - start);
}
console.log(`200 lines of GLSL: ${waits[0].toFixed(0)} ms with fetching glslang, then ${waits.sort((a, b) => a - b)[4].toFixed(0)} ms`);
await browser.close();
