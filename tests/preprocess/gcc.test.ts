import assert from "node:assert/strict";
import { readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { builtinFunctions, gnuAttributes } from "../../src/c/preprocess/features.js";
import { assertAgrees, folder, run, runFile } from "./support.js";

const cases = fileURLToPath(new URL("agree", import.meta.url));

for (const name of readdirSync(cases)) {
  test(`${name} expands as in gcc`, () => {
    assertAgrees(runFile(join(cases, name)), [join(cases, name)]);
  });
}

test("headers are searched for as in gcc", (context) => {
  const chain =
    "__FILE__ __INCLUDE_LEVEL__\n#if __has_include_next(<x.h>)\n#include_next <x.h>\n#endif\n";
  const root = folder(context, {
    "src é/main.c": `#include "x.h"
      #include <x.h>
      #include "sub/a b.h"
      #define QUOTED(name) #name
      #define ANGLED(name) <name.h>
      #include QUOTED(sub/near.h)
      #include ANGLED(near)
      #include /* comment */ <deep//near.h> // comment
      #include "folder.h"`,
    "src é/x.h": chain,
    "src é/sub/a b.h": '#include "near.h"',
    "src é/sub/near.h": "__FILE__",
    "src é/folder.h/file": "",
    "quote/x.h": chain,
    "one/x.h": chain,
    "one/near.h": "__FILE__",
    "one/folder.h": "__FILE__",
    "two/x.h": chain,
    "two/deep/near.h": "__FILE__",
    "system/x.h": chain,
  });
  const at = (name) => join(root, name);
  const includeDirectories = ["system", "one", "missing", "two/", "one"].map(at);
  const ours = runFile(at("src é/main.c"), {
    includeDirectories,
    quoteDirectories: [at("quote")],
    systemDirectories: [at("system")],
  });
  const flags = includeDirectories.map((directory) => `-I${directory}`);
  assertAgrees(ours, [
    ...flags,
    "-iquote",
    at("quote"),
    "-isystem",
    at("system"),
    at("src é/main.c"),
  ]);
});

test("guards and #pragma once skip what gcc skips", (context) => {
  const headers = {
    "guard.h": "/* c */\n#ifndef G\n#define G\nguard\n#endif\n",
    "negated.h": "#if !defined(N)\n#define N\nnegated\n#endif\n",
    "wider.h": "#if !defined(W) || 1\n#define W\nwider\n#endif\n",
    "before.h": "before\n#ifndef B\n#define B\n#endif\n",
    "after.h": "#ifndef A\n#define A\n#endif\nafter\n",
    "else.h": "#ifndef E\n#define E\nfirst\n#else\nsecond\n#endif\n",
    "unset.h": "#ifndef U\nunset\n#endif\n",
    "once.h": "#pragma once\nonce\n",
    "operator.h": '_Pragma("once") operator\n',
  };
  const include = (names) => names.map((name) => `#include "${name}"\n`).join("");
  const all = include(Object.keys(headers));
  const main = `${all}${all}#undef G\n${all}${include(["./once.h", "link.h"])}`;
  const root = folder(context, { ...headers, "main.c": main });
  symlinkSync("once.h", join(root, "link.h"));
  assertAgrees(runFile(join(root, "main.c")), [join(root, "main.c")]);
});

test("-D, -U and -include act in gcc's order", (context) => {
  const root = folder(context, {
    "main.c": "A B C D F(2) E linux FORCED __INCLUDE_LEVEL__",
    "first.h": "first A __INCLUDE_LEVEL__\n#define FORCED 1",
    "path/second.h": "second FORCED",
  });
  const flags = [
    "-DA",
    "-DB=1",
    "-UB",
    "-UC",
    "-DC=x=y",
    "-DD=",
    "-DF(x)=x+x",
    "-DE=a\nb",
    "-Ulinux",
  ];
  const forcedIncludes = [join(root, "first.h"), "second.h"];
  const ours = runFile(join(root, "main.c"), {
    macros: flags.map((flag) => ({
      kind: flag[1] === "D" ? "define" : "undefine",
      text: flag.slice(2),
    })),
    includeDirectories: [join(root, "path")],
    forcedIncludes,
  });
  const forced = forcedIncludes.flatMap((name) => ["-include", name]);
  assertAgrees(ours, [...forced, ...flags, `-I${root}/path`, join(root, "main.c")]);
});

test("gcc knows each attribute and builtin that Cairn says it knows", () => {
  const source = [
    ...gnuAttributes.map((name) => `"${name}" (0 < __has_attribute(${name}))`),
    ...builtinFunctions().map((name) => `"${name}" __has_builtin(${name})`),
  ];
  // The dates of standard attributes move with gcc's version.
  const undated = source.filter((line) => !/deprecated|fallthrough/.test(line)).join("\n");
  const ours = run(undated);
  assert.ok(ours.tokens.length > 1000);
  assertAgrees(ours, ["-xc", "-"], undated);
});
