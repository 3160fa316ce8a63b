// The script of the page that `cairn report` writes. It draws only the chosen function, and makes
// the user's text into text nodes, never into markup.
/* global document, location, matchMedia, addEventListener */
const data = JSON.parse(document.getElementById("data").textContent);
const kinds = new Map(data.kinds);
const subjects = data.subjects.map((subject, id) => ({ ...subject, id, callers: [] }));
for (const { id, callees } of subjects) for (const i of callees) subjects[i].callers.push(id);

/** From the worst verdict on. The signs say what the colours say. */
const SIGNS = {
  refuted: "✗",
  vacuous: "∅",
  unknown: "?",
  skipped: "–",
  conditional: "~",
  proved: "✓",
  lifted: "·",
};
const VERDICTS = Object.keys(SIGNS);
const byVerdict = (a, b) => VERDICTS.indexOf(a.verdict) - VERDICTS.indexOf(b.verdict);
const state = { level: data.levels.length - 1, only: undefined };

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else element.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) if (child) element.append(child);
  return element;
}
const html = (tag, attributes = {}, ...children) =>
  fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const badge = (verdict, text = verdict) =>
  html("span", { class: `verdict ${verdict}` }, `${SIGNS[verdict]} ${text}`);
const placeOf = ({ file, line, column }) => [file, line, column].filter(Boolean).join(":");
const linkTo = ({ id, name, verdict }) =>
  html("a", { href: `#${id}`, title: `${name}: ${verdict}` }, badge(verdict, ""), name);
const section = (title, items) => items.length > 0 && [html("h3", {}, title), items];
const placed = (entry, text) =>
  html("p", {}, html("span", { class: "faint" }, `${placeOf(entry)}: `), text);

/** Cairn's own advice has code between backticks. */
const withCode = (text) =>
  text.split("`").map((part, i) => (i % 2 ? html("code", {}, part) : part));

function pushToMap(map, key, value) {
  if (!map.has(key)) map.set(key, []);
  map.get(key).push(value);
}

// The source, and its obligations.

/** The line, with the token at each obligation's column underlined. */
function marked(text, obligations) {
  const parts = [];
  let done = 0;
  for (const { column, verdict, kind } of obligations.toSorted(
    (a, b) => a.column - b.column || byVerdict(a, b),
  )) {
    const token = /^(\\?\w+|\S)/.exec(text.slice(column - 1))?.[0];
    if (column - 1 < done || token === undefined) continue;
    parts.push(
      text.slice(done, column - 1),
      html("mark", { class: verdict, title: `${kind}: ${verdict}` }, token),
    );
    done = column - 1 + token.length;
  }
  return [parts, text.slice(done)];
}

/** Adds each line's element to `lines`, by its place. */
function sourcePane({ source, obligations }, lines) {
  const byLine = new Map();
  for (const one of obligations)
    pushToMap(byLine, placeOf({ file: one.file, line: one.line }), one);
  const rows = source.flatMap(({ file, line: first, lines: texts }) =>
    texts.map((text, i) => {
      const place = placeOf({ file, line: first + i });
      const here = (byLine.get(place) ?? []).toSorted(byVerdict);
      const { verdict = "" } = here[0] ?? {};
      const label = `${SIGNS[verdict] ?? ""}${first + i}`;
      const row = html(
        "span",
        { class: `line ${verdict}`, "data-line": label },
        marked(text, here),
        "\n",
      );
      lines.set(place, row);
      return row;
    }),
  );
  return html(
    "section",
    {},
    html("div", { class: "row" }, html("strong", {}, "C")),
    html("pre", { id: "source", tabindex: 0 }, rows),
  );
}

function abstractionPane({ definitions, skipped }) {
  if (skipped !== undefined)
    return html("section", {}, html("p", {}, badge("skipped"), `: ${skipped}`));
  const text = html("pre", { id: "abstraction", tabindex: 0 });
  const choose = (level) => {
    state.level = level;
    text.textContent = definitions[level];
    buttons.forEach((button, i) => button.setAttribute("aria-pressed", i === level));
  };
  const buttons = data.levels.map((name, i) =>
    html("button", { id: `level-${i + 1}`, title: `Key ${i + 1}`, click: () => choose(i) }, name),
  );
  choose(state.level);
  return html(
    "section",
    {},
    html("div", { class: "row" }, html("strong", {}, "Abstraction"), buttons),
    text,
  );
}

function counterexampleTable({ inputs }) {
  const rows = Object.entries(inputs).map(([name, value]) =>
    html(
      "tr",
      {},
      [name, "=", value].map((text) => html("td", {}, html("code", {}, text))),
    ),
  );
  if (rows.length === 0) return html("p", {}, "It fails on every run.");
  return [html("p", {}, "The interpreter has seen it fail for:"), html("table", {}, rows)];
}

function obligationCard(obligation, lines) {
  const { verdict, kind, file, line, clause, goal, reason, related, counterexample } = obligation;
  const row = lines.get(placeOf({ file, line }));
  const light = () => {
    document.querySelector(".lit")?.classList.remove("lit");
    row.classList.add("lit");
    row.scrollIntoView({ block: "nearest" });
  };
  const advice = verdict !== "proved" && kinds.get(kind);
  return html(
    "div",
    { class: `obligation ${verdict}` },
    html(
      "div",
      { class: "row" },
      badge(verdict),
      html("strong", {}, kind),
      html(row ? "button" : "span", row ? { click: light } : {}, placeOf(obligation)),
    ),
    clause && html("p", {}, html("code", {}, clause)),
    related.map((place) => html("p", {}, `Stated at ${placeOf(place)}`)),
    goal && html("p", {}, "To show: ", html("code", {}, goal)),
    reason && html("p", {}, reason),
    counterexample && counterexampleTable(counterexample),
    advice && html("p", { class: "faint" }, withCode(`${advice.meaning} ${advice.remedy}`)),
  );
}

// The call graph.

const BOX = { width: 200, height: 24, across: 250, down: 32, letters: 22 };

/** `columns` has lists of subjects; calls from one column to a later one are drawn. */
function graph(columns, chosen) {
  const spots = columns.map(
    (column, x) =>
      new Map(column.map(({ id }, y) => [id, { x: 2 + x * BOX.across, y: 2 + y * BOX.down }])),
  );
  const edges = columns.flatMap((column, x) =>
    column.flatMap(({ id, callees }) =>
      callees.map((callee) => {
        const from = spots[x].get(id);
        const to = spots.find((later, i) => i > x && later.has(callee))?.get(callee);
        if (to === undefined || (chosen && id !== chosen.id && callee !== chosen.id)) return "";
        const [left, y1, y2] = [from.x + BOX.width, from.y + BOX.height / 2, to.y + BOX.height / 2];
        return `M${left} ${y1}C${left + 25} ${y1} ${to.x - 25} ${y2} ${to.x} ${y2}`;
      }),
    ),
  );
  const boxes = columns.map((column, i) =>
    column.map((subject) => {
      const { id, name, verdict } = subject;
      const { x, y } = spots[i].get(id);
      const label = name.length > BOX.letters ? `${name.slice(0, BOX.letters - 1)}…` : name;
      return svg(
        "a",
        { href: `#${id}`, class: `${verdict} ${subject === chosen ? "chosen" : ""}` },
        svg("title", {}, `${name}: ${verdict}`),
        svg("rect", { x, y, width: BOX.width, height: BOX.height, rx: 5 }),
        svg("text", { x: x + 6, y: y + 16 }, `${SIGNS[verdict]} ${label}`),
      );
    }),
  );
  const width = (columns.length - 1) * BOX.across + BOX.width + 4;
  const height = Math.max(...columns.map(({ length }) => length)) * BOX.down;
  return html(
    "div",
    { class: "graph" },
    svg("svg", { width, height }, svg("path", { d: edges.join("") }), boxes),
  );
}

/** Each function stands to the right of its callers, but for the calls that close a cycle. */
function layers() {
  const functions = subjects.filter(({ subject }) => subject === "function");
  const seen = new Set();
  const calleesFirst = [];
  const path = [{ next: functions.map(({ id }) => id).values() }];
  while (path.length > 0) {
    const { done, value: id } = path.at(-1).next.next();
    if (done) calleesFirst.push(path.pop().id);
    else if (!seen.has(id)) {
      seen.add(id);
      path.push({ id, next: subjects[id].callees.values() });
    }
  }
  const depths = new Map();
  const columns = [];
  for (const id of calleesFirst.slice(0, -1).reverse()) {
    const depth = Math.max(-1, ...subjects[id].callers.map((i) => depths.get(i) ?? -1)) + 1;
    depths.set(id, depth);
    (columns[depth] ??= []).push(subjects[id]);
  }
  const isLeaf = ({ callees }) => Number(callees.length === 0);
  return columns.map((column) => column.sort((a, b) => isLeaf(a) - isLeaf(b) || a.id - b.id));
}

// The views.

function subjectView(subject) {
  const { name, verdict, obligations, leansOn, inferred, callers, callees } = subject;
  const lines = new Map();
  const panes =
    subject.subject === "function" &&
    html("div", { class: "panes" }, sourcePane(subject, lines), abstractionPane(subject));
  const cards = (isProved) =>
    obligations
      .filter((one) => (one.verdict === "proved") === isProved)
      .sort(byVerdict)
      .map((one) => obligationCard(one, lines));
  const proved = cards(true);
  const near = [callers, [subject.id], callees].filter(({ length }) => length > 0);
  return [
    html(
      "div",
      { class: "row" },
      html("h2", {}, name),
      badge(verdict),
      html("span", { class: "faint" }, `${subject.subject} at ${placeOf(subject)}`),
    ),
    leansOn.length > 0 && html("p", {}, `It leans on what is not proved: ${leansOn.join(", ")}.`),
    panes,
    section("Open obligations", cards(false)),
    proved.length > 0 &&
      html("details", {}, html("summary", {}, `Proved obligations: ${proved.length}`), proved),
    section(
      "Inferred",
      inferred.map((one) => placed(one, html("code", {}, one.clause))),
    ),
    near.length > 1 &&
      section("Callers and callees", [
        graph(
          near.map((ids) => ids.map((i) => subjects[i])),
          subject,
        ),
      ]),
  ];
}

function graphView() {
  const columns = layers();
  return [
    html("h2", {}, "Call graph"),
    html(
      "p",
      { class: "faint" },
      "Callers are on the left. A function's own page also shows its recursive calls.",
    ),
    columns.length > 0 && graph(columns),
  ];
}

const trustView = () => [
  html("h2", {}, "What this rests on"),
  html("p", {}, `${data.trusted}; in version ${data.version}, for the target ${data.target}.`),
  !data.isVerified && html("p", {}, "The functions were lifted, and not verified."),
  data.assumptions.length === 0 && html("p", {}, "There is no further assumption."),
  section(
    "Assumptions",
    data.assumptions.map((one) => placed(one, one.message)),
  ),
  section(
    "Diagnostics",
    data.diagnostics.map((text) => html("pre", {}, text)),
  ),
];

// The frame around them.

const main = html("main");
const links = subjects.map(linkTo);
const nothing = html("p", { class: "faint", hidden: "" }, "Nothing matches.");
const search = html("input", {
  type: "search",
  placeholder: "Search (/), then j and k",
  "aria-label": "Search",
  input: filter,
});
const searched = subjects.map(({ name, file, source, obligations }) =>
  [name, file, source.map(({ lines }) => lines), obligations.map(({ kind }) => kind)]
    .flat(2)
    .join("\n")
    .toLowerCase(),
);
const counts = new Map();
for (const subject of subjects.toSorted(byVerdict)) pushToMap(counts, subject.verdict, subject);
const filters = [...counts].map(([verdict, { length }]) => {
  const click = () => {
    state.only = state.only === verdict ? undefined : verdict;
    for (const button of filters) button.setAttribute("aria-pressed", button.value === state.only);
    filter();
  };
  return html(
    "button",
    { value: verdict, "aria-pressed": false, click },
    badge(verdict, `${length} ${verdict}`),
  );
});

function filter() {
  const query = search.value.trim().toLowerCase();
  for (const { id, verdict } of subjects) {
    links[id].hidden = !searched[id].includes(query) || (state.only ?? verdict) !== verdict;
  }
  nothing.hidden = links.some((link) => !link.hidden);
}

function chosen() {
  if (["#graph", "#trust"].includes(location.hash)) return undefined;
  return subjects[/^#(\d+)$/.exec(location.hash)?.[1]] ?? [...counts.values()][0]?.[0];
}

function show() {
  const subject = chosen();
  const view = subject
    ? subjectView(subject)
    : location.hash === "#graph"
      ? graphView()
      : trustView();
  main.replaceChildren(html("div", {}, view));
  main.scrollTo(0, 0);
  document.querySelector("[aria-current]")?.removeAttribute("aria-current");
  links[subject?.id]?.setAttribute("aria-current", "page");
  links[subject?.id]?.scrollIntoView({ block: "nearest" });
}

function step(by) {
  const shown = subjects.filter(({ id }) => !links[id].hidden);
  const next = shown[shown.indexOf(chosen()) + by];
  if (next) location.hash = next.id;
}

/** The function of that very name, or else the first match. */
function openMatch() {
  const shown = subjects.filter(({ id }) => !links[id].hidden);
  const match = shown.find(({ name }) => name === search.value.trim()) ?? shown[0];
  if (match) location.hash = match.id;
}

const switchTheme = () => document.documentElement.classList.toggle("dark");
const KEYS = new Map([
  ["/", () => search.select()],
  ["j", () => step(1)],
  ["k", () => step(-1)],
  ["g", () => (location.hash = "graph")],
  ["a", () => (location.hash = "trust")],
  ["t", switchTheme],
  ...data.levels.map((_, i) => [
    `${i + 1}`,
    () => document.getElementById(`level-${i + 1}`)?.click(),
  ]),
]);

addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.target === search) {
    if (event.key === "Enter") openMatch();
    if (event.key === "Enter" || event.key === "Escape") search.blur();
  } else if (KEYS.has(event.key)) {
    event.preventDefault();
    if (event.key === "/") search.focus();
    KEYS.get(event.key)();
  }
});
addEventListener("hashchange", show);

if (matchMedia("(prefers-color-scheme: dark)").matches) switchTheme();
document.title = `Cairn: ${data.files.join(" ")}`;
document.body.append(
  html(
    "header",
    { class: "row" },
    html("h1", {}, "Cairn"),
    html("span", { class: "faint" }, data.files.join(" ")),
    filters,
    html("a", { href: "#graph", title: "Key g" }, "Call graph"),
    html("a", { href: "#trust", title: "Key a" }, `Assumptions (${data.assumptions.length})`),
    html("button", { click: switchTheme, title: "Key t" }, "Theme"),
  ),
  html("nav", { "aria-label": "Functions" }, search, html("div", {}, links, nothing)),
  main,
);
show();
