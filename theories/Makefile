# Builds every .v file under this folder.
SOURCES := $(sort $(shell find . -name '*.v'))

all: Makefile.coq
	$(MAKE) --no-print-directory -f Makefile.coq

Makefile.coq: $(SOURCES)
	coq_makefile -R . Cairn $(SOURCES) -o $@

clean: Makefile.coq
	$(MAKE) --no-print-directory -f Makefile.coq cleanall
	rm -f Makefile.coq Makefile.coq.conf

.PHONY: all clean
