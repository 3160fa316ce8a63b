# Each study's Makefile includes this. `make` exports the study's C afresh, and checks Proof.v.
#
# make OUT=DIR          exports to DIR, not to build
# make THEORIES=DIR     uses theories that are already built; DIR must be absolute

CAIRN ?= node ../../bin/cairn.js
OUT ?= build

all:
	$(CAIRN) export coq $(wildcard *.c) -o "$(OUT)"
	cp Proof.v "$(OUT)"
	$(MAKE) -C "$(OUT)"

.PHONY: all
