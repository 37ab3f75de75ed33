// Rewrites a linked WebAssembly module, in two ways that LLVM 19 has no option for.
//
//   node tune.js MODULE.wasm FOLDER
//
// FOLDER gets MODULE-relaxed.wasm, which reads its vector constants from globals: V8 builds a constant
// anew at each use, with three or four instructions. For browsers without relaxed SIMD it also gets
// MODULE.wasm, in which each such instruction has become its strict twin. That saves compiling twice.
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import {
  Reader, codeSection, encoded, findSection, functionBodies, globalSection, parameterCounts, simdInstructions, withSection,
} from "./wasm.js";

const [simd, vectorConstant, firstRelaxed] = [0xfd, 0x0c, 0x100];
const vector = 0x7b;
const mutableVector = [vector, 0x01];
const [localGet, localSet, globalGet, nop, end] = [0x20, 0x21, 0x23, 0x01, 0x0b];

/**
 * A relaxed instruction, which takes three bytes, may always give the strict one's result.
 * @param {number} code @param {number[]} spare The number of an unused local vector.
 */
function strictTwin(code, spare) {
  /** @param {number} multiply @param {number} add */
  const unfused = (multiply, add) => [localSet, ...spare, simd, multiply, 0x01, localGet, ...spare, simd, add, 0x01];
  /** @param {number} multiply @param {number} negate @param {number} add */
  const negated = (multiply, negate, add) => [localSet, ...spare, simd, multiply, 0x01, simd, negate, 0x01, localGet, ...spare, simd, add, 0x01];
  switch (code) {
    case 0x100: return [simd, 0x0e]; // i8x16.swizzle
    case 0x101: return [simd, 0xf8, 0x01]; // i32x4.trunc_sat_f32x4_s
    case 0x102: return [simd, 0xf9, 0x01]; // i32x4.trunc_sat_f32x4_u
    case 0x103: return [simd, 0xfc, 0x01]; // i32x4.trunc_sat_f64x2_s_zero
    case 0x104: return [simd, 0xfd, 0x01]; // i32x4.trunc_sat_f64x2_u_zero
    case 0x105: return unfused(0xe6, 0xe4); // f32x4
    case 0x106: return negated(0xe6, 0xe1, 0xe4);
    case 0x107: return unfused(0xf2, 0xf0); // f64x2
    case 0x108: return negated(0xf2, 0xed, 0xf0);
    case 0x109: case 0x10a: case 0x10b: case 0x10c: return [simd, 0x52]; // v128.bitselect, for each laneselect
    case 0x10d: return [simd, 0xe8, 0x01]; // f32x4.min
    case 0x10e: return [simd, 0xe9, 0x01]; // f32x4.max
    case 0x10f: return [simd, 0xf4, 0x01]; // f64x2.min
    case 0x110: return [simd, 0xf5, 0x01]; // f64x2.max
    case 0x111: return [simd, 0x82, 0x01]; // i16x8.q15mulr_sat_s
    default: throw new Error(`the relaxed instruction ${code} has no strict twin here`);
  }
}

/** Each function gains one local vector. @param {Buffer} bytes */
function withoutRelaxedSimd(bytes) {
  const parameters = parameterCounts(bytes);
  const functions = functionBodies(bytes).map((body, number) => {
    const spare = encoded((parameters[number] ?? 0) + body.variables);
    const parts = [Buffer.from(encoded(body.groups + 1)), bytes.subarray(body.firstGroup, body.code), Buffer.from([1, vector])];
    let copied = body.code;
    for (const { at, code } of simdInstructions(bytes, body).filter(({ code }) => code >= firstRelaxed)) {
      parts.push(bytes.subarray(copied, at), Buffer.from(strictTwin(code, spare)));
      copied = at + 3;
    }
    const whole = Buffer.concat([...parts, bytes.subarray(copied, body.end)]);
    return Buffer.concat([Buffer.from(encoded(whole.length)), whole]);
  });
  return withSection(bytes, codeSection, Buffer.concat([Buffer.from(encoded(functions.length)), ...functions]));
}

/**
 * No instruction moves, so no size in the code changes.
 * @param {Buffer} bytes @param {number} imported How many globals are.
 */
function withConstantsInGlobals(bytes, imported) {
  const patched = Buffer.from(bytes);
  const section = findSection(bytes, globalSection);
  const globals = new Reader(bytes, section.body);
  const own = globals.number();
  /** @type {string[]} */
  const constants = [];
  const instructions = functionBodies(bytes).flatMap((body) => simdInstructions(bytes, body));
  for (const { at } of instructions.filter(({ code }) => code === vectorConstant)) {
    const value = bytes.toString("hex", at + 2, at + 18);
    if (/^(0+|f+)$/.test(value)) continue; // One instruction makes either of these.
    if (!constants.includes(value)) constants.push(value);
    patched.fill(nop, at, at + 18).set([globalGet, ...encoded(imported + own + constants.indexOf(value))], at);
  }
  // Were they immutable, V8 could turn them back into constants.
  const added = constants.flatMap((value) => [...mutableVector, simd, vectorConstant, ...Buffer.from(value, "hex"), end]);
  const body = [...encoded(own + constants.length), ...bytes.subarray(globals.at, section.end), ...added];
  return withSection(patched, globalSection, Buffer.from(body));
}

const [file = "", folder = ""] = process.argv.slice(2);
const linked = readFileSync(file);
const lowered = withoutRelaxedSimd(linked);
const imports = WebAssembly.Module.imports(new WebAssembly.Module(new Uint8Array(lowered)));
const imported = imports.filter(({ kind }) => kind === "global").length;
const stem = join(folder, basename(file, ".wasm"));
writeFileSync(`${stem}.wasm`, withConstantsInGlobals(lowered, imported));
writeFileSync(`${stem}-relaxed.wasm`, withConstantsInGlobals(linked, imported));
