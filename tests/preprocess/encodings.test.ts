import assert from "node:assert/strict";
import { test } from "node:test";
import { formatSpan } from "../../src/source/index.js";
import { run } from "./support.js";

const clean = '/* café */\n#define TWO \\\n  2\nint x = TWO; // naïve\nchar *s = "a";\n';
const bytes = (text, encoding = "utf8") => Buffer.from(text, encoding);

const saved = {
  "UTF-8": bytes(clean),
  CRLF: bytes(clean.replaceAll("\n", "\r\n")),
  "CR alone": bytes(clean.replaceAll("\n", "\r")),
  "a byte-order mark": bytes(`\ufeff${clean}`),
  "UTF-16LE": bytes(`\ufeff${clean.replaceAll("\n", "\r\n")}`, "utf16le"),
  "UTF-16BE": bytes(`\ufeff${clean}`, "utf16le").swap16(),
  "UTF-16LE without a mark": bytes(clean, "utf16le"),
  "UTF-16BE without a mark": bytes(clean, "utf16le").swap16(),
  "Latin-1": bytes(clean, "latin1"),
  "form feeds": bytes(clean.replace("#define ", "\f#define\f").replace("int ", "int\f")),
  "no last newline": bytes(clean.trimEnd()),
  "a last Ctrl-Z": bytes(`${clean}\x1a`),
};

const placed = ({ tokens }) => tokens.map(({ text, span }) => `${text} ${formatSpan(span)}`);

for (const [name, content] of Object.entries(saved)) {
  test(`a file with ${name} gives the same tokens at the same places`, () => {
    const result = run(content);
    assert.equal(result.messages, "");
    assert.equal(result.text, 'int x = 2 ; char * s = "a" ;');
    assert.deepEqual(placed(result), placed(run(clean)));
    assert.equal(result.tokens[0].span.source.lineAt(0), "/* café */");
  });
}

test("a byte that is not UTF-8 stays one byte in a literal, beside text that is UTF-8", () => {
  const content = Buffer.concat([bytes('"é1" \'é\' "\\\\é" ', "latin1"), bytes('"é💀" é')]);
  assert.equal(run(content).text, '"\\3511" \'\\351\' "\\\\\\351" "é💀" é');
});

test("a byte that is not UTF-8 is an error in a name", () => {
  assert.match(run(bytes("int café;", "latin1")).messages, /1:8: error: the byte 0xE9.*UTF-8/s);
});

test("an empty file has no tokens", () => {
  assert.deepEqual(run(bytes("")).tokens, []);
});
