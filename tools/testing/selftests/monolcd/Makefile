# SPDX-License-Identifier: GPL-2.0
# The programs and files that go into the guest. tools/vm/guest.sh runs this, and
# gives it TOP, O, DESTDIR, HARNESS (the kernel's selftests) and SYSROOT.

# The guest's C library, and not the host's, which may be newer.
libraries := $(SYSROOT)/usr/lib/aarch64-linux-gnu
CC := aarch64-linux-gnu-gcc --sysroot=$(SYSROOT) -B$(libraries)
CPPFLAGS := -D_GNU_SOURCE -I. -isystem $(HARNESS) -isystem $(SYSROOT)/usr/include \
	    -isystem $(SYSROOT)/usr/include/aarch64-linux-gnu -MMD -MP
CFLAGS := -O2 -Wall -Wextra -Wno-unused-parameter -Wno-sign-compare \
	  -Wno-missing-field-initializers -Werror
static = $(1:%=$(libraries)/lib%.a)
LDLIBS := $(call static,jpeg png16 z) -lpthread -lm

sources := $(filter-out lib/%,$(wildcard */*.c))
programs := $(sources:%.c=$(O)/%)
library := $(patsubst %.c,$(O)/%.o,$(wildcard lib/*.c))
lcdctl := $(patsubst $(TOP)/tools/%.c,$(O)/tools/%.o,\
	  $(wildcard $(TOP)/tools/lcdctl/*.c $(TOP)/tools/lcdctl/*/*.c))
overlays := $(patsubst $(TOP)/%.dtso,$(O)/%.dtbo,$(wildcard $(TOP)/dts/*.dtso))

.PHONY: install
.DELETE_ON_ERROR:

install: $(O)/library.a $(overlays) $(O)/tools/lcdctl/lcdctl
	mkdir -p $(DESTDIR)/usr/bin $(DESTDIR)/usr/lib/monolcd/overlays \
		$(DESTDIR)/usr/share/monolcd/manual
	awk -v dir=$(DESTDIR)/usr/share/monolcd/manual -f manual.awk $(wildcard $(TOP)/Documentation/*.rst) </dev/null
	cp $(O)/tools/lcdctl/lcdctl $(DESTDIR)/usr/bin
	$(if $(overlays),cp $(overlays) $(DESTDIR)/usr/lib/monolcd/overlays)
	$(if $(wildcard data),cp -rL data/. $(DESTDIR)/usr/share/monolcd)

$(O)/textlcd/terminal: LDLIBS += $(call static,vterm ncursesw tinfo)

version := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' $(TOP)/dkms.conf)
$(lcdctl): CPPFLAGS += -DLCDCTL_VERSION='"$(version)"'
$(lcdctl): $(TOP)/dkms.conf

# Optimised, the harness skips a fixture's teardown after a failed assertion.
$(patsubst %.c,$(O)/%.o,$(filter-out bench/% demo/%,$(sources))): CFLAGS += -O0

$(O)/%.o: %.c
	mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(O)/tools/%.o: $(TOP)/tools/%.c
	mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(O)/library.a: $(library)
	rm -f $@
	aarch64-linux-gnu-ar rcs $@ $^

$(programs): %: %.o $(O)/library.a
	$(CC) -o $@ $^ $(LDLIBS)

$(O)/tools/lcdctl/lcdctl: $(lcdctl)
	$(CC) -o $@ $^ $(LDLIBS)

$(O)/%.dtbo: $(TOP)/%.dtso
	mkdir -p $(@D)
	dtc -q -I dts -O dtb -o $@ $<

-include $(programs:=.d) $(library:.o=.d) $(lcdctl:.o=.d)
