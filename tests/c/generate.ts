// Seeded C programs whose static objects show layouts, constants, types and initialisers.
import { targets } from "../../src/c/index.js";

function integerTypes(target) {
  const { longSize, hasInt128 } = targets[target];
  const widths = { char: 8, short: 16, int: 32, long: 8 * longSize, "long long": 64 };
  if (hasInt128) widths["__int128"] = 128;
  return [
    { name: "_Bool", bits: 1 },
    { name: "signed char", bits: 8 },
    ...Object.entries(widths).flatMap(([name, bits]) => [
      { name, bits },
      { name: `unsigned ${name}`, bits },
    ]),
  ];
}

/** Each struct gives its size and alignment, and is filled with values that show every member. */
export function layouts(dice, target, count) {
  const lines = [
    "typedef int low __attribute__((aligned(1)));",
    "typedef long long half __attribute__((aligned(4)));",
    "typedef short high __attribute__((aligned(8)));",
    "enum __attribute__((packed)) tiny { TINY = 200 };",
  ];
  const integers = [
    ...integerTypes(target),
    { name: "low", bits: 32 },
    { name: "half", bits: 64 },
    { name: "high", bits: 16 },
    { name: "enum tiny", bits: 8 },
  ];
  const attributes = (odds) =>
    (dice.oneIn(odds) ? " __attribute__((packed))" : "") +
    (dice.oneIn(2 * odds) ? ` __attribute__((aligned(${2 ** dice.below(5)})))` : "");
  const small = [];
  for (let n = 0; n < count; n++) {
    const values = [".first = 1"];
    let isNested = false;
    const members = dice.times(1, 6, (i) => {
      const { name, bits } = dice.pick(integers);
      const shape = dice.below(10);
      if (shape === 0) return `${name} : ${dice.below(2) * dice.below(bits + 1)}${attributes(8)};`;
      if (shape === 1) return `${dice.pick(["void *", "long double"])} m${i}[${dice.below(2)}];`;
      if (shape === 2 && small.length > 0) {
        isNested = true;
        values.push(`.m${i}.first = 1`);
        return `${dice.pick(small)} m${i}${attributes(6)};`;
      }
      values.push(`.m${i} = -3`);
      const width = dice.oneIn(4) ? Math.min(bits, 8 << dice.below(4)) : 1 + dice.below(bits);
      return `${name} m${i}${shape < 8 ? ` : ${width}` : ""}${attributes(8)};`;
    });
    members.splice(dice.below(members.length + 1), 0, "char first;");
    const type = `${dice.oneIn(6) ? "union" : "struct"} s${n}`;
    lines.push(
      `#pragma pack(${dice.oneIn(4) ? 2 ** dice.below(5) : ""})`,
      `${type} { ${members.join(" ")} }${attributes(4)} probe${n} = { ${values.join(", ")} };` +
        ` char probe${n}_align = _Alignof(${type});`,
    );
    if (!isNested) small.push(type);
  }
  return lines.join("\n");
}

const INTEGERS = `0 1 2 3 7 31 100 255 65535u 0x7fffffff 0x80000000 2147483648 4294967295u 017 0b101
  1l 5ul 9ll 0xffffffffffffffff 0x7fffffffffffffff 'a' '\\377' L'\\xff' u'é' NEGATIVE POSITIVE WIDE
  sizeof(long)`.split(/\s+/);
const BUILTINS = ["clz", "ctzl", "popcountll", "bswap32", "ffs"];
const FLOATS = "0.1 0.1f 0.1l 1e10 3.5f 0x1.8p-3 1e-5f 16777217.0 .25e1l 7.".split(" ");

/** Each constant expression initialises an object of its own type, and names that type. */
export function constants(dice, target, count) {
  const names = integerTypes(target).map(({ name }) => name);
  const integer = (depth) => {
    if (depth === 0) return dice.pick(INTEGERS);
    const part = () => integer(dice.below(depth));
    return dice.pick([
      () => `(${part()} ${dice.pick("+ - * & | ^ && || < <= == != >=".split(" "))} ${part()})`,
      () => `(${part()} ${dice.pick(["+", "-", "*"])} ${part()})`,
      () => `(${part()} ${dice.pick(["/", "%"])} (${part()} | 1))`,
      () => `(${part()} ${dice.pick(["<<", ">>"])} (${part()} & 31))`,
      () => `(${dice.pick(["-", "~", "!", "+"])} ${part()})`,
      () => `((${dice.pick(names)}) ${part()})`,
      () => `(${part()} ? ${dice.oneIn(3) ? "" : part()} : ${part()})`,
      () => `(${float(depth - 1)} ${dice.pick(["<", "==", ">="])} ${float(depth - 1)})`,
      () => `__builtin_${dice.pick(BUILTINS)}(${integer(0)} | 8)`,
    ])();
  };
  const float = (depth) => {
    if (depth === 0) return dice.pick(FLOATS);
    const part = () => float(dice.below(depth));
    return dice.pick([
      () => `(${part()} ${dice.pick(["+", "-", "*"])} ${dice.pick([part, () => integer(0)])()})`,
      () => `(${part()} / ${float(0)})`,
      () => `((${dice.pick(["float", "double", "long double"])}) ${integer(depth - 1)})`,
      () => `((float) -${part()})`,
    ])();
  };
  const choices = [...names, "float", "double", "long double"].map((name, i) => `${name}: ${i}`);
  const lines = [
    "enum { NEGATIVE = -5 }; enum { POSITIVE = 5 }; enum { WIDE = 1ll << 40 };",
    "struct { unsigned a : 3; int b : 32; unsigned long long c : 32, d : 40;",
    "  long long e : 33; } s;",
    `#define KIND(e) _Generic(e, ${choices.join(", ")}, default: 99)`,
  ];
  for (let n = 0; n < count; n++) {
    const e = dice.oneIn(4) ? float(3) : integer(4);
    const mixed = `s.${dice.pick([..."abcde"])} ${dice.pick(["+", "<<", "? s.a :"])} ${integer(1)}`;
    lines.push(
      `typeof(${e}) probe${n} = ${e};`,
      `char probe${n}_kinds[] = { KIND(${e}), KIND(${mixed}), sizeof(${mixed}) };`,
    );
  }
  return lines.join("\n");
}

/** Nested aggregates with designators, ranges, strings, overriding and elided braces. */
export function initializers(dice, _target, count) {
  let names = 0;
  const shape = (depth) => {
    const kind = depth === 0 ? "scalar" : dice.pick(["array", "struct", "struct", "union", "text"]);
    if (kind === "scalar") return { kind, type: dice.pick(["char", "short"]) };
    if (kind === "text")
      return { kind: "array", length: 3, element: { kind: "scalar", type: "char" } };
    const part = () => shape(dice.below(depth));
    if (kind === "array") return { kind, length: 1 + dice.below(3), element: part() };
    const members = dice.times(1, 3, () => {
      const type = part();
      return { name: type.members && dice.oneIn(3) ? "" : `m${names++}`, type };
    });
    return { kind, members };
  };
  const declare = (type, name) => {
    if (type.kind === "scalar") return `${type.type} ${name}`;
    if (type.kind === "array") return declare(type.element, `${name}[${type.length}]`);
    const members = type.members.map((member) => `${declare(member.type, member.name)};`);
    return `${type.kind} { ${members.join(" ")} } ${name}`;
  };
  const scalar = () => String(1 + dice.below(120));
  const designated = (type, mayRange) => {
    let text = "";
    let isAnonymous;
    do {
      if (type.kind === "array") {
        const first = dice.below(type.length);
        const isRange = mayRange && type.element.kind === "scalar" && dice.oneIn(3);
        text += `[${first}${isRange ? ` ... ${type.length - 1}` : ""}]`;
        [type, isAnonymous] = [type.element, false];
      } else {
        const member = dice.pick(type.members);
        text += member.name && `.${member.name}`;
        [type, isAnonymous] = [member.type, member.name === ""];
      }
    } while (isAnonymous || (type.kind !== "scalar" && dice.oneIn(2)));
    return `${text} = ${dice.oneIn(2) ? scalar() : braced(type)}`;
  };
  const braced = (type) => {
    if (type.kind === "scalar") return `{ ${scalar()} }`;
    if (type.element?.type === "char" && dice.oneIn(2))
      return dice.pick(['"a"', '"xyz"', '{ "q" }']);
    const items = dice.times(0, 5, () => (dice.oneIn(2) ? scalar() : designated(type, true)));
    return `{ ${items.join(", ")} }`;
  };
  return Array.from({ length: count }, (_, n) => {
    const type = shape(3);
    return `${declare(type, `probe${n}`)} = ${braced(type)};`;
  }).join("\n");
}
