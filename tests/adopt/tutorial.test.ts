// Follows the tutorial as a reader would. UPDATE_GOLDEN=1 rewrites the output that it shows.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Folder, ROOT } from "../cli/support.js";

test("each command of the tutorial prints what is shown", (t) => {
  const path = join(ROOT, "docs/tutorial.md");
  const shown = readFileSync(path, "utf8");
  const folder = new Folder(t);
  const statuses = [];
  const transcript = ([prompt, line]) => {
    const { status, stdout, stderr } = folder.cairn(line);
    statuses.push(status);
    return `${prompt}\n${stdout}${stderr}`;
  };
  const actual = shown.replace(/^```(c|console)\n(.*?)^```$/gms, (block, language, body) => {
    if (language === "console") {
      const commands = [...body.matchAll(/^\$ cairn (.*)$/gm)];
      return `\`\`\`console\n${commands.map(transcript).join("")}\`\`\``;
    }
    folder.write(/^\/\/ (.*)/.exec(body)[1], body);
    return block;
  });
  assert.deepEqual(statuses, [1, 1, 0, 0, 0, 0, 0]);
  if (process.env.UPDATE_GOLDEN) writeFileSync(path, actual);
  else assert.equal(actual, shown);
});
