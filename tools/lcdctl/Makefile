# SPDX-License-Identifier: GPL-2.0
# make [O=dir] [PLUGINS='pango gif bmp']; make install|uninstall [DESTDIR=dir] [PREFIX=dir]

O ?= .
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
MANDIR ?= $(PREFIX)/share/man
UNITDIR ?= $(PREFIX)/lib/systemd/system

CFLAGS ?= -O2 -Wall -Wextra
PKG_CONFIG ?= pkg-config

# By default, each plug-in is built if pkg-config knows its library.
all_plugins := pango gif bmp
pango_library := 'pangoft2 >= 1.48'
gif_library := 'libgif >= 5.1'
bmp_library := gdk-pixbuf-2.0
ifeq ($(origin PLUGINS),undefined)
PLUGINS := $(foreach name,$(all_plugins),\
	   $(shell $(PKG_CONFIG) --exists $($(name)_library) 2>/dev/null && echo $(name)))
endif

version := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' ../../dkms.conf)
sources := $(filter-out plugins/%,$(wildcard *.c */*.c))
headers := $(wildcard *.h */*.h ../../include/monolcd/*.h)
plugins := $(PLUGINS:%=$(O)/lcdctl-%.so)
left_out := $(filter-out $(PLUGINS),$(all_plugins))
compile = $(CC) -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 $(CPPFLAGS) $(CFLAGS) $(LDFLAGS)

program := $(DESTDIR)$(BINDIR)/lcdctl
# lcdctl looks for its plug-ins from where it is itself.
plugin_dir := $(DESTDIR)$(BINDIR)/../lib/lcdctl
page := $(DESTDIR)$(MANDIR)/man1/lcdctl.1
units := $(patsubst units/%.in,%,$(wildcard units/*.in))
installed_units := $(foreach unit,$(units),'$(DESTDIR)$(UNITDIR)/$(unit)')

.PHONY: all install uninstall clean

all: $(O)/lcdctl $(plugins)
	$(if $(left_out),@echo 'lcdctl is built without these optional plug-ins: $(left_out)')

$(O)/lcdctl: $(sources) $(headers) plugins/exports ../../dkms.conf
	@$(CC) $(CPPFLAGS) -include png.h -include jpeglib.h -E -x c /dev/null >/dev/null || { \
		echo 'lcdctl needs libpng and libjpeg (on Debian: libpng-dev libjpeg-dev).' >&2; exit 1; }
	mkdir -p '$(O)'
	$(compile) -DLCDCTL_VERSION='"$(version)"' -Wl,--dynamic-list=plugins/exports \
		-o '$@' $(sources) -lpng -ljpeg -ldl

$(O)/lcdctl-%.so: $(wildcard plugins/*.c) $(headers)
	mkdir -p '$(O)'
	$(compile) -shared -fPIC -o '$@' plugins/$**.c \
		$$($(PKG_CONFIG) --cflags --libs $($*_library))

install: all
	install -D -m 755 '$(O)/lcdctl' '$(program)'
	rm -rf '$(plugin_dir)'
	$(if $(plugins),install -D -m 644 -t '$(plugin_dir)' $(plugins))
	install -D -m 644 lcdctl.1 '$(page)'
	for unit in $(units); do \
		install -D -m 644 "units/$$unit.in" '$(DESTDIR)$(UNITDIR)'/"$$unit" || exit; \
	done
	sed -i 's|@BINDIR@|$(BINDIR)|' $(installed_units)

uninstall:
	rm -f '$(program)' '$(page)' $(installed_units)
	rm -rf '$(plugin_dir)'

clean:
	rm -f '$(O)/lcdctl' '$(O)'/lcdctl-*.so
