# SPDX-License-Identifier: GPL-2.0
# Builds the manual's C examples for the guest. It is read after the selftests' Makefile.

examples := $(patsubst $(TOP)/Documentation/%.c,$(O)/%,$(wildcard $(TOP)/Documentation/examples/*.c))

.PHONY: examples
examples: $(examples)

$(examples): $(O)/%: $(TOP)/Documentation/%.c
	mkdir -p $(@D)
	$(CC) $(filter-out -MMD -MP,$(CPPFLAGS)) $(CFLAGS) -o $@ $<
