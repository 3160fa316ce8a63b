// The command `check`. It loads no pass: the certificate proposes, and the kernel decides.
import { readTables, replay } from "../certificate/replay.js";
import type { DefinedFunction, ProgramFunction } from "../core/program.js";
import { size, type Term } from "../core/term.js";
import { refuse } from "../kernel/theorem.js";
import { type Definition, Theory } from "../kernel/theory.js";
import { listAssumptions, type ListedAssumption } from "./assumptions.js";
import { digestSources, filesOf } from "./certificate-file.js";
import { type CertificateFile, certificateSchema, type StoredGroup } from "./certificate-schema.js";
import { parseJson, readText } from "./json-file.js";
import { describe, type Log, logged, passOnOverflow, type Result } from "./messages.js";
import type { SourceOptions } from "./options.js";
import { functionsNamed, isDefined, loadProject, type Project } from "./project.js";
import { claimOf, type CompiledRule, compileRule } from "./rules.js";

export interface CheckOptions extends SourceOptions {
  readonly certificate: string;
  /** The certificate must cover these. By default, all that it was written for. */
  readonly functions?: readonly string[];
}

export interface CheckResult extends Result {
  readonly accepted: boolean;
  /** Every function with a body, in source order; none if the certificate is refused. */
  readonly functions: readonly CheckedFunction[];
  readonly assumptions: readonly ListedAssumption[];
}

export interface CheckedFunction {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  /** `omitted` was not asked for when the certificate was written. */
  readonly status: "checked" | "omitted" | "skipped";
  /** Why the front end skips it. */
  readonly reason?: string;
}

type Findings = Omit<CheckResult, keyof Result>;

const REFUSED: Findings = { accepted: false, functions: [], assumptions: [] };

/** Ends the check with exit status 1. */
class Refused extends Error {
  readonly remedy: string;

  constructor(cause: string, remedy = "write it again with cairn lift --certificate") {
    super(cause);
    this.remedy = remedy;
  }
}

export function check(options: CheckOptions): Promise<CheckResult> {
  return logged(REFUSED, async (log) => {
    const project = await loadProject(options, log);
    const names = options.functions ?? [];
    const asked = names.flatMap((name) => functionsNamed(project, name, "--function", log));
    log.stopOnErrors();
    try {
      return checkFile(readCertificate(options.certificate, log), project, asked, log);
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      const cause = `'${options.certificate}' is refused: ${error.message}`;
      log.add(1, "certificate-refused", undefined, cause, error.remedy);
      return REFUSED;
    }
  });
}

function readCertificate(path: string, log: Log): CertificateFile {
  const parsed = parseJson(readText(path, log), certificateSchema);
  if ("value" in parsed) return parsed.value;
  throw new Refused(parsed.problems[0]?.cause ?? "it is damaged");
}

function checkFile(
  file: CertificateFile,
  project: Project,
  asked: readonly ProgramFunction[],
  log: Log,
): Findings {
  const { program, graph } = project;
  compareSources(file, project);
  const rules = rulesOf(file, project);
  const defined = program.functions.filter(isDefined);
  const byName = new Map(defined.map((f) => [f.fn.name, f]));
  const theory = new Theory(
    defined.map((f) => [f.fn, f.literal]),
    rules.keys(),
  );
  const definitions = file.groups.flatMap((group) => replayGroup(group, byName, theory));
  const assumed = new Set(definitions.flatMap(({ restsOn }) => restsOn));
  const used = [...assumed].flatMap((claim) => rules.get(claim) ?? []);

  const isChecked = (f: ProgramFunction): boolean => theory.definitionOf(f.fn) !== undefined;
  const withBody = program.functions.filter((f) => isDefined(f) || f.status === "skipped");
  const only = file.only && new Set(file.only);
  const promised = withBody.filter((f) => only?.has(f.fn.name) ?? true);
  const required = asked.length > 0 ? asked : promised;
  const missing = required.find((f) => isDefined(f) && !isChecked(f));
  if (missing !== undefined) throw new Refused(`it has no proof for '${missing.sourceName}'`);
  if (only !== null && promised.length === 0 && definitions.length === 0) {
    throw new Refused("it proves nothing");
  }
  if (required.some((f) => f.status === "skipped")) log.raise(1);
  if (asked.length === 0 && !defined.every(isChecked)) {
    const cause = `the certificate was written for ${definitions.length} of ${withBody.length} functions`;
    log.add(0, "partial-certificate", undefined, cause, "lift without --function and scope");
  }

  const called = new Set(defined.filter(isChecked).flatMap((f) => graph.callees(f)));
  const opaque = defined.filter((f) => called.has(f) && !isChecked(f));
  const functions = withBody.map((f): CheckedFunction => {
    const head = { name: f.sourceName, file: f.place.file, line: f.place.line };
    if (!isDefined(f)) return { ...head, status: "skipped", reason: f.reason };
    return { ...head, status: isChecked(f) ? "checked" : "omitted" };
  });
  return { accepted: true, functions, assumptions: listAssumptions(program, opaque, used) };
}

/** By content alone, so that the files may have moved. */
function compareSources(file: CertificateFile, project: Project): void {
  if (file.target !== project.target) {
    const cause = `it is for the target ${file.target}, not ${project.target}`;
    throw new Refused(cause, `give --target ${file.target}`);
  }
  const sources = digestSources(project);
  const firstNotIn = (some: typeof sources, others: typeof sources): string | undefined => {
    const known = new Set(others.map(({ sha256 }) => sha256));
    return some.find(({ sha256 }) => !known.has(sha256))?.path;
  };
  const changed = firstNotIn(sources, file.sources);
  if (changed !== undefined) {
    throw new Refused(`'${changed}' has changed, or was not among its sources`);
  }
  const absent = firstNotIn(file.sources, sources);
  if (absent !== undefined) {
    const remedy = "give the same files and flags as to cairn lift";
    throw new Refused(`it was written with '${absent}', which is not read now`, remedy);
  }
}

function rulesOf({ userRules }: CertificateFile, { target }: Project): Map<Term, CompiledRule> {
  const rules = new Map<Term, CompiledRule>();
  for (const { rule: text, file, line } of userRules) {
    const rule = compileRule(text, { file, line, column: 1 }, target);
    if ("cause" in rule) throw new Refused(rule.cause);
    rules.set(claimOf(rule), rule);
  }
  return rules;
}

/** A term can share its parts so much that no walk over it would end. */
const MAX_TREE_SIZE = 2 ** 27;

function replayGroup(
  group: StoredGroup,
  functions: ReadonlyMap<string, DefinedFunction>,
  theory: Theory,
): Definition[] {
  try {
    const members = group.functions.map(
      (name) => functions.get(name) ?? refuse("the sources do not define it"),
    );
    const certificate = respell(group, filesOf(members));
    if (readTables(certificate).terms.some((term) => size(term) > MAX_TREE_SIZE)) {
      refuse("a term is too large");
    }
    const candidates = replay(certificate);
    const isNamedRightly = candidates.every(
      ({ concrete, abstract }, i) => concrete === members[i]?.fn && abstract.name === concrete.name,
    );
    if (!isNamedRightly || candidates.length !== members.length) {
      refuse("it is about another function than the C has");
    }
    return theory.define(candidates);
  } catch (error) {
    // Whatever stops a replay, nothing has been proved.
    passOnOverflow(error);
    throw new Refused(`in the proof for '${group.functions.join("', '")}', ${describe(error)}`);
  }
}

/** Makes the guards name their files as the sources now do. The kernel checks the outcome. */
function respell(group: StoredGroup, files: readonly string[]): StoredGroup {
  const spellings = new Map(group.files.map((file, i) => [file, files[i]]));
  const atoms = group.atoms.map((atom) =>
    atom[0] === "site"
      ? ([atom[0], atom[1], spellings.get(atom[2]) ?? atom[2], atom[3], atom[4]] as const)
      : atom,
  );
  return { ...group, atoms };
}
