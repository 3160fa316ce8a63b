// Random C programs that always end. `test` returns a checksum of all that they computed.
//
// gcc folds expressions before its sanitizer sees them, so what may be undefined stands alone in a
// block of its own, on plain variables. There the sanitizer is exact.
import {
  anyOf,
  BYTE,
  commonType,
  Expressions,
  INT,
  type IntType,
  intType,
  LONG,
  masked,
  TYPES,
  ULONG,
  UNSIGNED,
  type Value,
} from "./expressions.js";
import { Random } from "./random.js";

interface Named {
  name: string;
  type: IntType;
}

interface Signature extends Named {
  parameters: IntType[];
}

/** What the whole program declares. */
interface World {
  random: Random;
  mayBeUndefined: boolean;
  globals: Named[];
  /** Of four elements each. */
  arrays: Named[];
  fields: Named[];
  bitFields: Named[];
  /** Without effects, so they can stand in expressions. */
  helpers: Signature[];
  /** These also take a depth that bounds recursion, a node, and an `int *`. */
  procedures: Signature[];
}

const indent = (lines: string[]) => lines.map((line) => `  ${line}`);
const block = (head: string, lines: string[], tail = "") => [
  `${head} {`.trimStart(),
  ...indent(lines),
  `}${tail}`,
];

/** `pure` touches only its locals, `reader` also reads memory, and `full` does anything. */
type Style = "pure" | "reader" | "full";

interface Context {
  depth: number;
  canBreak: boolean;
  canContinue: boolean;
  /** Labels further down, in this block or one around it. */
  labels: string[];
}

class FunctionWriter {
  readonly random: Random;
  readonly e: Expressions;
  readonly locals: Named[];
  /** Loop counters in scope, which nothing else writes. */
  readonly counters: string[] = [];
  readonly declarations: string[] = [];
  #names = 0;

  constructor(
    readonly world: World,
    readonly signature: Signature,
    readonly style: Style,
  ) {
    this.random = world.random;
    this.e = new Expressions(this.random, (depth) => this.#leaf(depth));
    this.locals = signature.parameters.map((type, i) => ({ name: `a${i}`, type }));
  }

  body(): string[] {
    const { random, e } = this;
    const start = this.style === "full" ? ["struct node own = *n;", "int *p = out;"] : [];
    for (const type of random.several(1, 3, () => random.pick(TYPES))) {
      const name = this.#fresh("v");
      start.push(`${type.name} ${name} = ${e.value(1).text};`);
      this.locals.push({ name, type });
    }
    const context = { depth: 0, canBreak: false, canContinue: false, labels: [] };
    const statements = this.#statements(context, this.style === "full" ? 7 : 2);
    const seen = this.locals.filter(() => this.style === "full" && random.chance(0.6));
    const end = [...seen.map(({ name }) => `mix(${name});`), `return ${e.value().text};`];
    return [...this.declarations, ...start, ...statements, ...end];
  }

  #fresh(prefix: string): string {
    return `${prefix}${this.#names++}`;
  }

  #leaf(depth: number): Value {
    const { random, world, counters } = this;
    const helpers = world.helpers.filter((f) => this.style !== "pure" || f.name.startsWith("pure"));
    const call = (f: Signature) => anyOf(`${f.name}(${this.#arguments(f, depth - 1)})`, f.type);
    return random.choose(
      [8, () => this.#place(this.style !== "pure")],
      [counters.length * 2, () => ({ text: random.pick(counters), type: INT, min: -1n, max: 5n })],
      [depth > 0 && helpers.length > 0 ? 6 : 0, () => call(random.pick(helpers))],
    );
  }

  #arguments(f: Signature, depth: number): string {
    return f.parameters.map(() => this.e.value(depth).text).join(", ");
  }

  #index(): string {
    const { name, type } = this.random.pick(this.locals);
    if (this.random.chance(0.4)) return String(this.random.below(4));
    return masked(anyOf(this.random.pick([name, ...this.counters]), type), 3).text;
  }

  #node(): string {
    const own = this.style === "full" ? ["own", "n[0]", "(*n)", "(*n->next)"] : [];
    return this.random.pick([`nodes[${this.#index()}]`, "single", ...own]);
  }

  /** An lvalue. */
  #place(shared: boolean): Value {
    const { random, world } = this;
    const named = ({ name, type }: Named, before = "", after = "") =>
      anyOf(before + name + after, type);
    if (!shared || random.chance(0.5)) return named(random.pick(this.locals));
    const full = this.style === "full" ? 1 : 0;
    return random.choose(
      [3, () => named(random.pick(world.globals))],
      [2, () => named(random.pick(world.arrays), "", `[${this.#index()}]`)],
      [2, () => named(random.pick(world.fields), `${this.#node()}.`)],
      [2, () => named(random.pick(world.bitFields), `${this.#node()}.`)],
      [1, () => anyOf(`${this.#node()}.items[${this.#index()}]`, INT)],
      [2 * full, () => named(random.pick(world.fields), "n->")],
      [3 * full, () => anyOf(random.pick(["(*p)", "(*out)"]), INT)],
    );
  }

  #target(): Value {
    return this.#place(this.style === "full");
  }

  #statements(context: Context, most = 3): string[] {
    const label = this.random.chance(0.15) ? [this.#fresh("skip")] : [];
    const inner = { ...context, labels: [...context.labels, ...label] };
    const lines = this.random.several(Math.ceil(most / 3), most, () => this.#statement(inner));
    return [...lines.flat(), ...label.map((name) => `${name}:;`)];
  }

  #statement(context: Context): string[] {
    const { random, e } = this;
    const full = this.style === "full" ? 1 : 0;
    const nests = context.depth < 3 ? 1 : 0;
    const inner = { ...context, depth: context.depth + 1 };
    const branch = (head: string) => block(head, this.#statements(inner));
    return random.choose(
      [8, () => [`${this.#target().text} = ${e.value().text};`]],
      [4, () => [this.#update()]],
      [2 * full, () => [`mix(${e.value().text});`]],
      [3 * full, () => this.#pointers()],
      [3 * full, () => this.#call()],
      [this.world.mayBeUndefined ? 4 : 0, () => this.#risk()],
      [2 * nests, () => branch(`if (${e.condition()})`)],
      [2 * nests, () => [...branch(`if (${this.#test()})`), ...branch("else")]],
      [this.counters.length < 2 ? nests * (1 + 3 * full) : 0, () => this.#loop(inner)],
      [nests, () => this.#switch(inner)],
      [1 + context.depth, () => [this.#jump(context)]],
    );
  }

  /** A condition that may have a side effect. */
  #test(): string {
    const { e, random } = this;
    if (random.chance(0.7)) return e.condition();
    const assignment = `(${random.pick(this.locals).name} = ${e.value(1).text})`;
    return `(${e.condition(0)}) ${random.pick(["&&", "||", ","])} ${assignment}`;
  }

  #update(): string {
    const { random, e } = this;
    const { text, type } = this.#target();
    const operand = e.value(1);
    const wraps = commonType(type, operand.type).min === 0n;
    const small = masked(operand, 15).text;
    const canStep = (type.bits < 31 || type.min === 0n) && type.bits > 1;
    return random.choose(
      [2, () => `${text} ${random.pick(["^", "|", "&"])}= ${operand.text};`],
      [wraps ? 4 : 0, () => `${text} ${random.pick(["+", "-", "*"])}= ${operand.text};`],
      [type.bits <= 16 ? 2 : 0, () => `${text} ${random.pick(["+", "-", "*"])}= ${small};`],
      [1, () => `${text} ${random.pick(["/", "%", ">>"])}= ${small} + 1;`],
      [type.min === 0n && type.bits !== 31 && canStep ? 1 : 0, () => `${text} <<= ${small} & 7;`],
      [canStep ? 2 : 0, () => random.pick([`${text}++;`, `--${text};`])],
      [canStep ? 0 : 2, () => `if (${text} < 1000) ${text} += 1;`],
    );
  }

  #pointers(): string[] {
    const { random, e, world } = this;
    const ints = [...this.locals, ...world.globals].filter(({ type }) => type === INT);
    const item = () => `${this.#node()}.items + ${this.#index()}`;
    const byte = () => `((unsigned char *)p)[${this.#index()}]`;
    return random.choose(
      [ints.length > 0 ? 3 : 0, () => [`p = &${random.pick(ints).name};`]],
      [3, () => [`p = ${e.condition(0)} ? ${item()} : &${this.#node()}.key;`]],
      [2, () => ["n = n->next;"]],
      [1, () => [`n->next = &nodes[${this.#index()}];`]],
      [2, () => [`${this.#node()} = ${this.#node()};`]],
      [1, () => [`own = bumped(${this.#node()});`]],
      [1, () => [`mix(p == ${random.pick(["out", "&n->key", item()])});`]],
      [1, () => [random.pick([`mix(${byte()});`, `${byte()} = ${e.value(1).text};`])]],
      [1, () => block("for (int *q = n->items; q < n->items + 4; q++)", ["*q ^= q - n->items;"])],
    );
  }

  #call(): string[] {
    const { random, world } = this;
    const f = random.pick(world.procedures);
    const twins = world.procedures.filter((g) => g.parameters === f.parameters && g !== f);
    const twin = twins.find((g) => g.type === f.type);
    const callee = twin ? `(${this.e.condition(0)} ? ${f.name} : ${twin.name})` : f.name;
    const pointers = `&${this.#node()}, ${random.pick(["p", "out", "&own.key"])}`;
    const call = `${callee}(depth - 1, ${pointers}, ${this.#arguments(f, 1)})`;
    return [`if (depth > 0) ${random.pick(["", `${random.pick(this.locals).name} = `])}${call};`];
  }

  #risk(): string[] {
    const { random, e } = this;
    const { name } = random.pick([INT, INT, LONG, UNSIGNED]);
    const operands = `${name} x = ${e.value(1).text}, y = ${e.value(1).text};`;
    const shared = this.style === "pure" ? 0 : 1;
    const result = random.choose(
      [6, () => [`${name} r = x ${random.pick(["+", "-", "*", "/", "%", "<<", ">>"])} y;`]],
      [1, () => [`${name} r = -x;`]],
      [shared, () => ["int i = x % 6;", `long r = ${random.pick(this.world.arrays).name}[i];`]],
      [shared, () => ["int *q = x & 3 ? &single.key : 0;", "int r = *q;"]],
    );
    return block("", [operands, ...result, `${random.pick(this.locals).name} = r;`]);
  }

  #loop(context: Context): string[] {
    const { random } = this;
    const i = this.#fresh("i");
    const limit = random.chance(0.5) ? 1 + random.below(4) : `(${this.#index()} + 1)`;
    this.declarations.push(`int ${i};`);
    this.counters.push(i);
    const body = () => this.#statements({ ...context, canBreak: true, canContinue: true });
    const lines = random.choose(
      [3, () => block(`for (${i} = 0; ${i} < ${limit}; ${i}++)`, body())],
      [2, () => [`${i} = 4;`, ...block(`while (${i}-- > 0 && (${this.e.condition()}))`, body())]],
      [2, () => [`${i} = 0;`, ...block("do", body(), ` while (++${i} < ${limit});`)]],
      [1, () => block(`for (${i} = 0;;)`, [`if (++${i} > ${limit}) break;`, ...body()])],
      [
        1,
        () => [
          `${i} = 0;`,
          `again_${i}:;`,
          ...this.#statements(context),
          `if (++${i} < ${limit}) goto again_${i};`,
        ],
      ],
    );
    this.counters.pop();
    return lines;
  }

  #switch(context: Context): string[] {
    const { random } = this;
    const cases = [0, 1, 2, 3, 5].filter(() => random.chance(0.5)).map((n) => `case ${n}:`);
    cases.splice(random.below(cases.length + 1), 0, random.chance(0.7) ? "default:" : "case 4:");
    const arms = cases.flatMap((label) => [
      label,
      ...indent(this.#statements({ ...context, canBreak: true }, 2)),
      ...(random.chance(0.6) ? ["  break;"] : []),
    ]);
    return block(`switch (${masked(this.e.value(1), 7).text})`, arms);
  }

  #jump({ depth, canBreak, canContinue, labels }: Context): string {
    const { random, e } = this;
    const jump = random.choose(
      [1, () => `return ${e.value(1).text};`],
      [canBreak ? 3 : 0, () => "break;"],
      [canContinue ? 3 : 0, () => "continue;"],
      [labels.length * 3, () => `goto ${random.pick(labels)};`],
    );
    return depth > 0 && random.chance(0.2) ? jump : `if (${e.condition()}) ${jump}`;
  }
}

export function generateProgram(seed: number): string {
  const random = new Random(seed);
  const named = (prefix: string) => (i: number) => ({ name: prefix + i, type: random.pick(TYPES) });
  const types = () => random.several(1, 3, () => random.pick(TYPES));
  const world: World = {
    random,
    mayBeUndefined: seed % 3 === 0,
    globals: random.several(2, 4, named("g")),
    arrays: random.several(1, 2, named("array")),
    fields: [{ name: "key", type: INT }, ...random.several(1, 3, named("field"))],
    bitFields: random.several(1, 3, (i) => {
      const signed = random.chance(0.5);
      const type = intType(signed ? "int" : "unsigned", signed, 2 + random.below(19));
      return { name: `bits${i}`, type };
    }),
    helpers: [],
    procedures: random.several(1, 3, (i) => ({ ...named("f")(i), parameters: types() })),
  };
  if (random.chance(0.3)) world.procedures.push({ ...world.procedures[0], name: "twin" });

  const constants = new Expressions(random, () => anyOf("0", BYTE));
  const constant = ({ type }: { type: IntType }) => constants.constant(type).text;
  const four = (type: IntType) =>
    `{ ${random.several(2, 4, () => constant({ type })).join(", ")} }`;
  const members = [...world.fields, ...world.bitFields];
  const node = (next: number) =>
    `{ &nodes[${next % 4}], ${four(INT)}, ${members.map(constant).join(", ")} }`;
  const head = ({ name, type, parameters }: Signature, ...first: string[]) => {
    const all = [...first, ...parameters.map((parameter, i) => `${parameter.name} a${i}`)];
    return `static ${type.name} ${name}(${all.join(", ")})`;
  };
  const procedureHead = (f: Signature) => head(f, "int depth", "struct node *n", "int *out");

  const lines = [
    ...block(
      "struct node",
      [
        "struct node *next;",
        "int items[4];",
        ...world.fields.map(({ name, type }) => `${type.name} ${name};`),
        ...world.bitFields.map(({ name, type }) => `${type.name} ${name} : ${type.bits};`),
      ],
      ";",
    ),
    ...block("static struct node nodes[4] =", [`${[1, 2, 3, 4].map(node).join(",\n  ")}`], ";"),
    `static struct node single = ${node(0)};`,
    ...world.globals.map((g) => `static ${g.type.name} ${g.name} = ${constant(g)};`),
    ...world.arrays.map(({ name, type }) => `static ${type.name} ${name}[4] = ${four(type)};`),
    "static unsigned long sum;",
    "static void mix(unsigned long x) { sum = sum * 1000003 + x; }",
    "static struct node bumped(struct node x) { x.key ^= 1; x.bits0++; return x; }",
    ...world.procedures.map((f) => `${procedureHead(f)};`),
  ];
  for (const style of random.several(0, 3, () => random.pick(["pure", "reader"] as const))) {
    const helper = { ...named(style)(world.helpers.length), parameters: types() };
    lines.push(...block(head(helper), new FunctionWriter(world, helper, style).body()));
    world.helpers.push(helper);
  }
  for (const f of world.procedures) {
    lines.push(...block(procedureHead(f), new FunctionWriter(world, f, "full").body()));
  }
  const calls = [...world.procedures, ...world.procedures].map(({ name, parameters }, i) => {
    const values = parameters.map((type) => constant({ type }));
    return `mix(${name}(2, &nodes[${i % 4}], &result, ${values.join(", ")}));`;
  });
  const summed = [
    ...world.arrays.map(({ name }) => `${name}[i]`),
    ...members.flatMap(({ name }) => [`nodes[i].${name}`, `single.${name}`]),
    ...["nodes[i].items[i]", "single.items[i]", "nodes[i].next - nodes"],
  ];
  const mixed = (texts: string[]) => texts.map((text) => `mix(${text});`);
  lines.push(
    ...block(`${ULONG.name} test(void)`, [
      "int result = 1;",
      ...calls,
      ...mixed(["result", ...world.globals.map(({ name }) => name)]),
      ...block("for (int i = 0; i < 4; i++)", mixed(summed)),
      "return sum;",
    ]),
  );
  return `${lines.join("\n")}\n`;
}
