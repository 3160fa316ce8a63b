# Exports the C afresh to OUT, and checks Proof.v there.
# THEORIES=DIR, an absolute path, uses theories that are already built.

CAIRN ?= node ../../bin/cairn.js
OUT ?= ../../build/timsort-stack

all:
	$(CAIRN) export coq timsort-stack.c -o "$(OUT)"
	cp Proof.v "$(OUT)"
	$(MAKE) -C "$(OUT)"

.PHONY: all
