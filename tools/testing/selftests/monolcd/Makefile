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
objects_of = $(patsubst $(TOP)/tools/%.c,$(O)/tools/%.o,$(wildcard $(1:%=$(TOP)/tools/lcdctl/%)))
plugin_objects := $(call objects_of,plugins/*.c)
lcdctl := $(filter-out $(plugin_objects),$(call objects_of,*.c */*.c))
plugins := $(foreach name,pango gif bmp,$(O)/tools/lcdctl/lcdctl-$(name).so)
overlays := $(patsubst $(TOP)/%.dtso,$(O)/%.dtbo,$(wildcard $(TOP)/dts/*.dtso))

.PHONY: install
.DELETE_ON_ERROR:

install: $(O)/library.a $(overlays) $(O)/tools/lcdctl/lcdctl $(plugins)
	mkdir -p $(DESTDIR)/usr/bin $(DESTDIR)/usr/lib/lcdctl $(DESTDIR)/usr/lib/monolcd/overlays \
		$(DESTDIR)/usr/share/monolcd/manual
	awk -v dir=$(DESTDIR)/usr/share/monolcd/manual -f manual.awk $(wildcard $(TOP)/Documentation/*.rst) </dev/null
	cp $(O)/tools/lcdctl/lcdctl $(DESTDIR)/usr/bin
	cp $(plugins) $(DESTDIR)/usr/lib/lcdctl
	$(if $(overlays),cp $(overlays) $(DESTDIR)/usr/lib/monolcd/overlays)
	$(if $(wildcard data),cp -rL data/. $(DESTDIR)/usr/share/monolcd)

$(O)/textlcd/terminal: LDLIBS += $(call static,vterm ncursesw tinfo)

version := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' $(TOP)/dkms.conf)
$(lcdctl): CPPFLAGS += -DLCDCTL_VERSION='"$(version)"'
$(lcdctl): $(TOP)/dkms.conf

# The sysroot lacks what pkg-config would need. Only a guest that has the layer
# "pango" or "icons" can load a plug-in.
plugin_headers := pango-1.0 glib-2.0 harfbuzz freetype2 gdk-pixbuf-2.0
$(plugin_objects): CFLAGS += -fPIC -isystem $(libraries)/glib-2.0/include \
			     $(plugin_headers:%=-isystem $(SYSROOT)/usr/include/%)
pango_libraries := pangoft2-1.0 pango-1.0 harfbuzz fontconfig gobject-2.0 glib-2.0
gif_libraries := gif
bmp_libraries := gdk_pixbuf-2.0 gobject-2.0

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

$(O)/tools/lcdctl/lcdctl: $(lcdctl) $(TOP)/tools/lcdctl/plugins/exports
	$(CC) -o $@ $(lcdctl) -Wl,--dynamic-list=$(lastword $^) $(LDLIBS)

$(plugins): $(O)/tools/lcdctl/lcdctl-%.so: $(plugin_objects)
	$(CC) -shared -o $@ $(call objects_of,plugins/$**.c) $($*_libraries:%=$(libraries)/lib%.so)

$(O)/%.dtbo: $(TOP)/%.dtso
	mkdir -p $(@D)
	dtc -q -I dts -O dtb -o $@ $<

-include $(programs:=.d) $(library:.o=.d) $(lcdctl:.o=.d) $(plugin_objects:.o=.d)
