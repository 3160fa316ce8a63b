import assert from "node:assert/strict";
import { test } from "node:test";
import { components } from "../../src/driver/call-graph.js";
import { Random } from "../generated/random.js";

test("a group is the vertices that reach each other, and comes after all that it reaches", () => {
  const random = new Random(1);
  for (let round = 0; round < 300; round++) {
    const size = 1 + random.below(12);
    const edges = random.several(size, size, () => random.several(0, 3, () => random.below(size)));
    const reached = edges.map((_, root) => {
      const seen = new Set([root]);
      for (const vertex of seen) for (const next of edges[vertex]) seen.add(next);
      return seen;
    });
    const groups = components(edges);
    assert.equal(groups.flat().length, size);
    const position = (vertex) => groups.findIndex((group) => group.includes(vertex));
    for (let a = 0; a < size; a++) {
      for (let b = 0; b < size; b++) {
        assert.equal(position(a) === position(b), reached[a].has(b) && reached[b].has(a));
        if (reached[a].has(b)) assert.ok(position(b) <= position(a));
      }
    }
  }
});

test("a long chain of calls needs no deep stack", () => {
  const size = 200_000;
  assert.equal(components(Array.from({ length: size }, (_, i) => [(i + 1) % size])).length, 1);
});
