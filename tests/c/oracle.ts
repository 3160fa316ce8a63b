// Compares the bytes of static objects with those that gcc puts in an object file.
//
// The host's gcc is always asked. The answers of the cross compilers are kept in recorded/, so that
// the tests do not need them: UPDATE_GOLDEN records anew, and CAIRN_SEED or CAIRN_FUZZ asks them.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sizeOf } from "../../src/c/index.js";
import { accept } from "./support.js";

const TOOL_PREFIX = { x86_64: "", arm32: "arm-linux-gnueabihf-", riscv64: "riscv64-linux-gnu-" };

/** Objects that are compared have names that start with `probe`. */
export function assertBytesAgree(name, target, source) {
  const ours = accept(source, target).variables.filter(({ name }) => name.startsWith("probe"));
  const theirs = answers(name, target, source);
  assert.deepEqual(ours.map(({ name }) => name).sort(), Object.keys(theirs).sort());
  assert.notEqual(ours.length, 0);
  for (const variable of ours) {
    const line = variable.span.source.lineAt(variable.span.start);
    const hex = bytesOf(variable).toString("hex");
    assert.equal(hex, theirs[variable.name], `${line}\nours ${hex}\ngcc  ${theirs[variable.name]}`);
  }
}

function answers(name, target, source) {
  const { UPDATE_GOLDEN, CAIRN_SEED, CAIRN_FUZZ } = process.env;
  if (target === "x86_64" || CAIRN_SEED || CAIRN_FUZZ) return compile(target, source);
  const file = new URL(`recorded/${name}.${target}.txt`, import.meta.url);
  if (UPDATE_GOLDEN) {
    const lines = Object.entries(compile(target, source)).map((entry) => `${entry.join("=")}\n`);
    writeFileSync(file, lines.join(""));
  }
  const lines = readFileSync(file, "utf8").trim().split("\n");
  return Object.fromEntries(lines.map((line) => line.split("=")));
}

function compile(target, source) {
  const cwd = mkdtempSync(join(tmpdir(), "cairn-"));
  const run = (tool, ...args) =>
    execFileSync(TOOL_PREFIX[target] + tool, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });
  try {
    writeFileSync(join(cwd, "a.c"), source);
    const flags = ["-w", "-Wno-packed-bitfield-compat", "-fno-zero-initialized-in-bss"];
    const noSmallData = target === "riscv64" ? ["-msmall-data-limit=0"] : [];
    run("gcc", "-c", ...flags, ...noSmallData, "a.c");
    run("objcopy", "-O", "binary", "-j", ".data", "a.o", "data");
    const data = readFileSync(join(cwd, "data"));
    const symbols = run("nm", "-S", "a.o").matchAll(/^(\w+) (\w+) D (probe\w*)$/gm);
    return Object.fromEntries(
      [...symbols].map(([, start, size, name]) => [
        name,
        data.subarray(parseInt(start, 16)).subarray(0, parseInt(size, 16)).toString("hex"),
      ]),
    );
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

function bytesOf({ type, extraSize, initializer }) {
  const bytes = Buffer.alloc(sizeOf(type) + extraSize);
  const store = (part, at, bitField) => {
    if (part.kind === "array") {
      const step = 8 * sizeOf(part.type.element);
      for (const { index, initializer } of part.elements) store(initializer, at + index * step);
    } else if (part.kind === "record") {
      for (const { field, initializer } of part.fields) {
        store(initializer, at + 8 * field.offset + (field.bitField?.shift ?? 0), field.bitField);
      }
    } else if (part.value.kind !== "null") {
      assert.match(part.value.kind, /^(integer|float)$/);
      const bits = part.value.bits ?? part.value.value;
      for (let i = 0; i < (bitField?.width ?? 8 * part.value.type.size); i++) {
        bytes[(at + i) >> 3] |= Number((bits >> BigInt(i)) & 1n) << ((at + i) % 8);
      }
    }
  };
  store(initializer, 0);
  return bytes;
}
