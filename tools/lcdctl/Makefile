# SPDX-License-Identifier: GPL-2.0
# make [O=dir]; make install|uninstall [DESTDIR=dir] [PREFIX=dir]

O ?= .
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
MANDIR ?= $(PREFIX)/share/man
UNITDIR ?= $(PREFIX)/lib/systemd/system

CFLAGS ?= -O2 -Wall -Wextra

version := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' ../../dkms.conf)
sources := $(wildcard *.c */*.c)
headers := $(wildcard *.h */*.h ../../include/monolcd/*.h)
program := $(DESTDIR)$(BINDIR)/lcdctl
page := $(DESTDIR)$(MANDIR)/man1/lcdctl.1
units := $(patsubst units/%.in,%,$(wildcard units/*.in))
installed_units := $(foreach unit,$(units),'$(DESTDIR)$(UNITDIR)/$(unit)')

.PHONY: all install uninstall clean

all: $(O)/lcdctl

$(O)/lcdctl: $(sources) $(headers) ../../dkms.conf
	@$(CC) $(CPPFLAGS) -include png.h -include jpeglib.h -E -x c /dev/null >/dev/null || { \
		echo 'lcdctl needs libpng and libjpeg (on Debian: libpng-dev libjpeg-dev).' >&2; exit 1; }
	mkdir -p '$(O)'
	$(CC) -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DLCDCTL_VERSION='"$(version)"' \
		$(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o '$@' $(sources) -lpng -ljpeg

install: all
	install -D -m 755 '$(O)/lcdctl' '$(program)'
	install -D -m 644 lcdctl.1 '$(page)'
	for unit in $(units); do \
		install -D -m 644 "units/$$unit.in" '$(DESTDIR)$(UNITDIR)'/"$$unit" || exit; \
	done
	sed -i 's|@BINDIR@|$(BINDIR)|' $(installed_units)

uninstall:
	rm -f '$(program)' '$(page)' $(installed_units)

clean:
	rm -f '$(O)/lcdctl'
