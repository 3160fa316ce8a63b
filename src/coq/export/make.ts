// What a project needs in order to build anywhere: a Makefile, and a copy of Cairn's theories.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ownHeaderDirectory } from "../../c/preprocess/files.js";

/** The folders that hold only what the export wrote, and what Coq makes of that. */
export const FOLDERS = ["exported", "theories"] as const;

const required = (text: string): string[] =>
  [...text.matchAll(/^From Cairn Require (?:Import |Export )?(.*?)\.$/gms)]
    .flatMap((match) => (match[1] ?? "").trim().split(/\s+/))
    .map((module) => `${module.replaceAll(".", "/")}.v`);

/** The proof library, and the theories that it and `sources` need, directly or not. */
function theoriesFor(sources: Iterable<string>): Map<string, string> {
  const folder = join(dirname(ownHeaderDirectory()), "theories");
  const paths = new Set(["Library/All.v", ...[...sources].flatMap(required)]);
  const theories = new Map<string, string>();
  for (const path of paths) {
    const text = readFileSync(join(folder, path), "utf8");
    theories.set(`theories/${path}`, text);
    for (const more of required(text)) paths.add(more);
  }
  return theories;
}

const listed = (paths: Iterable<string>): string =>
  [...paths].map((path) => ` \\\n  ${path}`).join("");

const makefile = (theories: Iterable<string>, exported: Iterable<string>): string => `\
# make -j     checks the export and your own .v files here, and prints the theorems' assumptions
# make THEORIES=DIR     uses theories that are already built, in place of the copy

THEORIES ?= theories
COQC ?= coqc
COQDEP ?= coqdep

LIBRARY :=${listed(theories)}

EXPORTED :=${listed(exported)}

# Coq takes only files whose names are identifiers.
OWN := $(shell ls | LC_ALL=C grep -E '^[A-Za-z_][A-Za-z0-9_]*\\.v$$')
SOURCES := $(if $(filter theories,$(THEORIES)),$(LIBRARY)) $(EXPORTED) $(OWN)
OBJECTS := $(SOURCES:.v=.vo)
PATHS := -Q "$(THEORIES)" Cairn -Q exported Exported

all: $(OBJECTS)
\t@echo "Print Assumptions, for all the theorems of exported/Theorems.v:"
\t@cat exported/assumptions.out

# A long function is a deep term, so Coq gets all the stack that it may have.
$(OBJECTS): %.vo: %.v
\t@echo "COQC $<"
\t@ulimit -s $$(ulimit -Hs); $(COQC) -q -noglob $(PATHS) $<

# Made afresh once in each run, since files come and go whatever their dates.
.depend: $(if $(MAKE_RESTARTS),,afresh)
\t@$(COQDEP) $(PATHS) $(SOURCES) > $@

clean:
\t@rm -f $(foreach kind,vo vok vos,$(SOURCES:.v=.$(kind))) exported/assumptions.out .depend

ifneq ($(MAKECMDGOALS),clean)
include .depend
endif

.PHONY: all clean afresh
.DELETE_ON_ERROR:
`;

/** All the files of a project whose own Coq files are `sources`. */
export function buildFiles(sources: ReadonlyMap<string, string>): Map<string, string> {
  const theories = theoriesFor(sources.values());
  const exported = new Map([...sources].map(([path, text]) => [`exported/${path}`, text]));
  return new Map([
    ...theories,
    ...exported,
    ["_CoqProject", "-Q theories Cairn\n-Q exported Exported\n"],
    ["Makefile", makefile([...theories.keys()].sort(), exported.keys())],
  ]);
}
