// The typed definition of each function.
import { Op } from "../../core/ops.js";
import { BREAK } from "../../core/print/layout.js";
import { items } from "../../core/term.js";
import { Commands, requestOf } from "./commands.js";
import { Expressions, needsSharing, STATE } from "./expressions.js";
import { commentText } from "./identifiers.js";
import type { Context, Exported } from "./model.js";
import { Scope } from "./scope.js";
import { applied, define, flat, lambda, loose, type Phrase, word } from "./syntax.js";

/** The definition applied to `args`, as a computation. */
export function asProc(f: Exported, args: readonly Phrase[]): Phrase {
  switch (f.definition.expression?.op) {
    case Op.Apply:
      return applied("ret", applied(f.name, ...args));
    case Op.Consult:
      return applied("gets", lambda("s", applied(f.name, STATE, ...args)));
    default:
      return applied(f.name, ...args);
  }
}

/** Has `write` produce a text in which the parameters of `f` have these names. */
export function withParameters(
  context: Context,
  f: Exported,
  write: (names: string[], binders: string[], values: Expressions) => string,
): string {
  const { declarations } = context;
  const { body, concrete } = f.definition;
  const sharing = needsSharing(body);
  return Scope.around(declarations.identifiers.has, (scope) => {
    const values = new Expressions(context, scope, sharing);
    const names = items(body.a).map((parameter) => values.pattern(parameter));
    const binders = declarations.binders(concrete.parameters, names);
    return values.under(body.a, () => write(names, binders, values));
  });
}

const resultOf = ({ declarations }: Context, f: Exported): Phrase =>
  declarations.gallina(f.definition.concrete.result);

const procOf = (context: Context, f: Exported): string =>
  `: ${flat(applied("proc", resultOf(context, f)))}`;

function defineBody(context: Context, f: Exported): string {
  const { body, expression } = f.definition;
  // No line number: it would change this file whenever a line is added above the function.
  const comment = `(** ${commentText(`${f.definition.concrete.name} in ${f.place.file}`)} *)\n`;
  const text = withParameters(context, f, (_, binders, values) => {
    if (expression !== undefined) {
      const state = expression.op === Op.Consult ? ["(s : state)"] : [];
      const signature = [...state, ...binders, `: ${flat(resultOf(context, f))}`];
      return define(f.name, signature, values.of(body.b.a));
    }
    const command = new Commands(context, f, values).of(body.b, resultOf(context, f));
    const signature = [...binders, procOf(context, f)];
    if (!f.isRecursive) return define(f.name, signature, command);
    const self = `(self : answers ${f.leader().nameOf("request")})`;
    return define(f.nameOf("body"), [self, ...signature], command);
  });
  return comment + text;
}

/** The typed definitions of a group. */
export function defineGroup(context: Context, members: readonly Exported[]): string[] {
  const bodies = members.map((f) => defineBody(context, f));
  const leader = members[0] as Exported;
  if (!leader.isRecursive) return bodies;

  const request = leader.nameOf("request");
  const step = leader.nameOf("step");
  const constructors = members.map((f) =>
    withParameters(context, f, (_, binders) => {
      const type = flat(applied(request, resultOf(context, f)));
      return ["|", f.nameOf("call"), ...binders, ":", type].join(" ");
    }),
  );
  const cases = members.map((f) =>
    withParameters(context, f, (names) => {
      const args = names.map(word);
      const answer = f.definition.expression
        ? asProc(f, args)
        : applied(f.nameOf("body"), word("self"), ...args);
      return `| ${flat(requestOf(f, args))} => ${flat(answer)}`;
    }),
  );
  const match = loose("match request with", ...cases.flatMap((one) => [BREAK, one]), BREAK, "end");
  const entries = members
    .filter((f) => f.definition.expression === undefined)
    .map((f) =>
      withParameters(context, f, (names, binders) => {
        const call = applied("recursive", word(step), requestOf(f, names.map(word)));
        return define(f.name, [...binders, procOf(context, f)], call);
      }),
    );
  return [
    [`Variant ${request} : Type -> Type :=`, ...constructors].join("\n") + ".",
    ...bodies,
    define(
      step,
      [`(self : answers ${request})`, `: answers ${request}`],
      lambda("_ request", match),
    ),
    ...entries,
  ];
}
