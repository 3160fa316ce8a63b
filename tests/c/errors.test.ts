import assert from "node:assert/strict";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { read } from "./support.js";

const cases = new URL("errors/", import.meta.url);

for (const name of readdirSync(cases).filter((file) => file.endsWith(".c"))) {
  test(`the messages for ${name}`, () => {
    const { messages, program } = read({ [name]: readFileSync(new URL(name, cases)) });
    const golden = new URL(`${name}.expected`, cases);
    if (process.env["UPDATE_GOLDEN"]) writeFileSync(golden, messages);
    assert.equal(messages, readFileSync(golden, "utf8"));
    assert.equal(program === undefined, messages.includes(": error: "));
  });
}

test("a message honours #line, and shows no control characters", () => {
  const { messages } = read('#line 40 "gen.y"\n\tint x = y; /* \x1b[2J */');
  assert.match(messages, /^gen\.y:40:10: error: 'y' is not declared\n {3}40 \| \tint/);
  assert.ok(!messages.includes("\x1b"));
});
