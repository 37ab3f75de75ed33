import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { addressHas, drop, launch, lessonText, native, open, openLab, pixelAt, program, says, scratch, serve, site, titled, write } from "./support.js";

const browser = await launch();
const host = await serve();
const lessons = JSON.parse(native("lessons", "--json")).map(({ name }) => name);
after(() => browser.close());

/** Runs a test on the lab at an address, and fails it for any error in the console. */
function inLab(name, query, body, options) {
  test(name, async () => {
    const page = await openLab(browser, `${host.url}lab.html?${query}`, options);
    await body(page);
    assert.deepEqual(page.faults, []);
    await page.close();
  });
}

async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

async function downloaded(page, key) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press(key)]);
  return readFileSync(await download.path());
}

test("at most 3 MB gzipped come before the first frame", async () => {
  // After that frame the service worker fetches more, so the host sends its headers instead.
  const headers = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };
  const isolated = await serve(headers, { "service-worker.js": "" });
  await (await openLab(browser, `${isolated.url}lab.html`)).close();
  const file = (name) => [join(site, program, name), join(site, name)].find(existsSync);
  const bytes = [...new Set(isolated.requests)].reduce((sum, name) => sum + gzipSync(readFileSync(file(name))).length, 0);
  console.log(`${bytes} bytes`);
  assert.ok(bytes < 3e6);
});

inLab("every tab takes keys and the mouse", "lesson=triangle&tab=step&stage=vertex", async (page) => {
  await page.keyboard.press("ArrowRight");
  await titled(page, "clip");
  await page.keyboard.press("3");
  await page.keyboard.press("w");
  await titled(page, "wipe");
  await page.keyboard.press("4");
  await titled(page, "bench, measuring");
  await page.mouse.click(40, 48);
  await titled(page, "view");
  await drag(page, [400, 400], [450, 420]);
  await addressHas(page, "camera.eye=");
  await page.mouse.click(400, 400);
  await titled(page, "step");
});

inLab("every lesson opens with no error", "lesson=showcase", async (page) => {
  for (const name of lessons.filter((lesson) => lesson !== "showcase")) {
    await page.keyboard.press("PageDown");
    await titled(page, `- ${name} -`);
    assert.doesNotMatch(await page.title(), /error/);
  }
});

inLab("the wheel zooms, and a number can be typed", 'lesson=shading&tab=view&set=lesson={"controls":["camera.fov"]}', async (page) => {
  await page.mouse.move(400, 400);
  await page.mouse.wheel(0, -200);
  await addressHas(page, "camera.eye=");
  await page.keyboard.down("Control");
  await page.mouse.click(1170, 84);
  await page.keyboard.up("Control");
  await page.waitForFunction(() => document.activeElement.id === "typing");
  await page.keyboard.type("37\n");
  await addressHas(page, "camera.fov=37");
});

inLab("a finger taps and orbits, and two pinch", "lesson=shading&tab=view", async (page) => {
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...points) => session.send("Input.dispatchTouchEvent", { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
  const eye = () => page.evaluate(() => new URLSearchParams(location.search).getAll("set").find((change) => change.startsWith("camera.eye")));
  await touch("touchStart", [150, 250]);
  await touch("touchMove", [200, 260]);
  await touch("touchEnd");
  await addressHas(page, "camera.eye=");
  const orbited = await eye();
  await touch("touchStart", [150, 250], [200, 250]);
  await touch("touchMove", [100, 250], [250, 250]);
  await touch("touchEnd");
  await page.waitForFunction((old) => !decodeURIComponent(location.search).includes(old), orbited);
  const distance = (change) => Math.hypot(...JSON.parse(change.split("=")[1]));
  assert.ok(distance(await eye()) < 0.7 * distance(orbited));
  await page.touchscreen.tap(195, 250);
  await titled(page, "step");
}, { viewport: { width: 390, height: 780 }, deviceScaleFactor: 3, hasTouch: true, isMobile: true });

inLab("it follows the window's size, and sleeps when idle", "lesson=shading&tab=view", async (page) => {
  await page.setViewportSize({ width: 900, height: 600 });
  await page.waitForFunction(() => document.getElementById("window").width === 1800);
  const requests = await page.evaluate(async () => {
    let count = 0;
    Worker.prototype.postMessage = () => ++count;
    await new Promise((resolve) => setTimeout(resolve, 1000));
    return count;
  });
  assert.equal(requests, 0);
}, { deviceScaleFactor: 2 });

inLab("a shared address restores the very same window", "lesson=stencil_shadows&tab=view", async (page) => {
  await drag(page, [400, 400], [470, 380]);
  await page.keyboard.press("s");
  await page.mouse.click(450, 420);
  await titled(page, "step");
  for (const key of ["ArrowRight", "ArrowRight", "b"]) await page.keyboard.press(key);
  await page.mouse.move(640, 10);
  await addressHas(page, "buffer=depth");
  const copy = await openLab(browser, page.url());
  const picture = (of) => of.evaluate(() => {
    const canvas = document.getElementById("window");
    return [...canvas.getContext("2d").getImageData(0, 40, canvas.width, canvas.height - 70).data].join();
  });
  assert.match(page.url(), /set=shading=gouraud.*pixel=\d+,\d+&stage=/);
  assert.equal(await copy.title(), await page.title());
  assert.ok((await picture(copy)) === (await picture(page)));
  await copy.close();
});

inLab("an address is only data", `lesson=/dev/random&tab=<img src=x onerror=alert(1)>`, async (page) => {
  await says(page, "<img src=x");
  assert.equal(await page.locator("img").count(), 0);
  assert.match(await page.title(), /showcase .* error/);
});

inLab("an address has the usual limits", "lesson=shading&set=size=[99999,1]", (page) => says(page, "16384"));

const square = "mtllib m.mtl\nusemtl m\nv -1 0 0\nv 1 0 0\nv 1 2 0\nv -1 2 0\nvt 0 0\nf 1/1 2/1 3/1 4/1\n";
const material = "newmtl m\nKd 1 1 1\nmap_Kd green.ppm\n";
const green = "P3 1 1 255 0 255 0\n";

inLab("a dropped model has its texture, and a bad file leaves it there", "", async (page) => {
  await drop(page, { "green.ppm": green, "m.mtl": material, "立方.obj": square });
  await titled(page, "立方.obj");
  const [r, g] = await pixelAt(page, 470, 330);
  assert.ok(g > 100 && r < 30, `${r} ${g}`);
  assert.equal(JSON.parse(await downloaded(page, "F2")).objects[0].mesh.file, "立方.obj");
  assert.equal((await downloaded(page, "F12")).subarray(1, 4).toString(), "PNG");

  await drop(page, { "cut.glb": "glTF" });
  await says(page, "cut.glb");
  await page.keyboard.press("r");
  await page.waitForFunction(() => document.title.endsWith("立方.obj - view, color"));
});

inLab("side files may come later, and files may be chosen", "", async (page) => {
  await page.setInputFiles("#chooser", [write("square.obj", square)]);
  await says(page, "m.mtl");
  await drop(page, { "m.mtl": material });
  await says(page, "green.ppm");
  await drop(page, { "green.ppm": green });
  await page.waitForFunction(() => document.getElementById("window").textContent === "");
  const triangle = {
    "a.stl": "solid\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid\n",
    "a.ply": "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n",
    "a.gltf": JSON.stringify({
      asset: { version: "2.0" }, scenes: [{ nodes: [0] }], nodes: [{ mesh: 0 }],
      meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
      accessors: [{ bufferView: 0, componentType: 5126, count: 3, type: "VEC3" }],
      bufferViews: [{ buffer: 0, byteLength: 36 }], buffers: [{ uri: "a.bin", byteLength: 36 }],
    }),
  };
  for (const [name, text] of Object.entries(triangle)) {
    await drop(page, { [name]: text, "a.bin": Buffer.from(new Float32Array([0, 0, 0, 1, 0, 0, 0, 1, 0]).buffer) });
    await page.waitForFunction((file) => document.title.endsWith(`${file} - view, color`), name);
  }
});

inLab("a dropped zip is unpacked", "", async (page) => {
  const names = Object.entries({ "green.ppm": green, "m.mtl": material, "square.obj": square }).map(([name, text]) => write(name, text));
  execFileSync("python3", ["-m", "zipfile", "--create", join(scratch, "model.zip"), ...names]);
  await drop(page, { "model.zip": readFileSync(join(scratch, "model.zip")) });
  await titled(page, "model.zip");
  const [r, g] = await pixelAt(page, 470, 330);
  assert.ok(g > 100 && r < 30, `${r} ${g}`);
});

inLab("the book's GLSL runs", "", async (page) => {
  const file = (name) => readFileSync(join(process.env.SOURCE, name));
  const uniforms = { "inputs.ka": [0, 1, 0], "inputs.ambient": 0.8 };
  for (const name of ["gouraud", "phong"]) {
    const [vertex, fragment] = [`${name}.vert`, `${name}.frag`];
    const scene = { objects: [{ mesh: { shape: "sphere" }, material: { shader: { vertex, fragment, uniforms } } }] };
    await drop(page, {
      [`${name}.json`]: JSON.stringify(scene), [vertex]: file(`demos/textbook/${vertex}`), [fragment]: file(`demos/textbook/${fragment}`),
    });
    await titled(page, `${name}.json`);
    assert.deepEqual(await pixelAt(page, 470, 380), [0, 204, 0, 255]);
  }
  await drop(page, { "toy.frag": "void mainImage(out vec4 c, vec2 p) {\n  c = shade;\n}" });
  await says(page, "toy.frag:2: 'shade'");
  await drop(page, { "stripes.vert": file("demos/shaders/stripes.vert"), "stripes.frag": file("demos/shaders/stripes.frag") });
  await titled(page, "stripes.vert");
  await drop(page, { "moves.frag": "void mainImage(out vec4 c, vec2 p) { c = vec4(0, 0, step(0.5, iTime), 1); }" });
  const isBlue = async () => (await pixelAt(page, 470, 380)).join() === "0,0,255,255";
  for (let tries = 0; tries < 300 && !(await isBlue()); ++tries) await page.waitForTimeout(100);
  assert.ok(await isBlue(), "the shader's time stands still");
});

inLab("a dropped picture is diagnosed", "lesson=z_buffer", async (page) => {
  native("render", "z_buffer", "--size", "96x72", "--mistake", "no_depth_test", "-o", "mine.png");
  await drop(page, { "mine.png": readFileSync(join(scratch, "mine.png")) });
  await says(page, "no_depth_test\n  Symptom");
});

inLab("a slow scene leaves the page alive, and can be stopped", "lesson=shading&tab=view", async (page) => {
  await addressHas(page, "tab=view");
  await drop(page, { "slow.json": JSON.stringify({ ...JSON.parse(native("lessons", "showcase")), settings: { shadows: "volumes", volume_count: "ray", supersample: 2 } }) });
  await page.click("#stop");
  await page.waitForSelector("#progress", { state: "hidden" });
  await page.keyboard.press("3");
  await titled(page, "shading - compare");
});

test("a browser that lacks a feature is told which", async () => {
  const page = await open(browser, `${host.url}lab.html`, {}, () => (WebAssembly.validate = () => false));
  assert.match(await page.textContent("#status"), /lacks WebAssembly SIMD/);
  await page.close();
});

/** The share of pixels that are more than two levels from the native program's. */
async function shareUnlike(page, text) {
  native("render", write("scene.json", text), "-o", "native.ppm");
  const theirs = readFileSync(join(scratch, "native.ppm"));
  const ours = await page.evaluate(async (scene) => [...(await window.rasterlab.render(scene)).data], text);
  const pixels = ours.length / 4;
  const start = theirs.length - 3 * pixels;
  let unlike = 0;
  for (let k = 0; k < pixels; ++k) unlike += [0, 1, 2].some((c) => Math.abs(ours[4 * k + c] - theirs[start + 3 * k + c]) > 2);
  return unlike / pixels;
}

// A few pixels lie within rounding of a threshold, such as a shadow's edge.
inLab("its pictures are the native program's", "lesson=triangle", async (page) => {
  for (const name of lessons) assert.ok((await shareUnlike(page, lessonText(name, [200, 150]))) <= 0.001, name);
  await assert.rejects(page.evaluate(() => window.rasterlab.render('{"lights": 3}')), /lights/);
});

test("a browser without relaxed SIMD gets the other module, and draws the same", async () => {
  const features = readFileSync(join(site, program, "features.js"), "utf8").replace("253, 129, 2", "253, 255, 127");
  const older = await serve({}, { "features.js": features });
  const page = await openLab(browser, `${older.url}lab.html?lesson=triangle`);
  assert.deepEqual(older.requests.filter((name) => /rasterlab.*wasm/.test(name)), ["rasterlab-threads.wasm"]);
  assert.ok((await shareUnlike(page, lessonText("showcase", [400, 300]))) <= 0.001);
  assert.deepEqual(page.faults, []);
  await page.close();
});

test("an isolated page uses threads, and draws the same", async () => {
  const isolated = await serve({ "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" });
  const page = await openLab(browser, `${isolated.url}lab.html`);
  assert.ok(isolated.requests.includes("rasterlab-threads-relaxed.wasm"));
  assert.ok((await page.evaluate(() => navigator.hardwareConcurrency)) === 1 || page.workers().length > 1);
  assert.ok((await shareUnlike(page, lessonText("showcase", [400, 300]))) <= 0.001);
  assert.deepEqual(page.faults, []);
  await page.close();
});
