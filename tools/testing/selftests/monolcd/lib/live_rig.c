// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "live_rig.h"

#define PANEL_LIGHT_PIN	32
#define CELL_WIDTH	6
#define CELL_HEIGHT	9

#define STILL_MS	200
#define SETTLE_MS	2000

static const char *const labels[] = { [LIVE_KS] = KS, [LIVE_AXE] = AXE, [LIVE_SED] = SED };

static int load_driver(const char *name, enum live_display display)
{
	if (module_load(name) || !eventually(file_exists(format("/dev/lcd%d", display)), 5000))
		return -ENODEV;
	return 0;
}

static int start_ks0070b(const struct live_rig *rig)
{
	const struct ks_model model = {
		.bus = rig->backpack ? KS_BACKPACK : KS_4BIT,
		.columns = rig->columns,
		.rows = rig->rows,
		.rom = rig->rom,
		.backlight = true,
		.properties = format("backlight-default-on; character-rom = \"%s\";",
				     rig->rom ?: "a00"),
	};

	return ks_add(&model) < 0 ? -ENODEV : load_driver("ks0070b", LIVE_KS);
}

/* Here and below, a second overlay does what a Raspberry Pi's parameters would. */
static int start_axe033(void)
{
	static const char alarm[] = "&{/sim-uart/display} { alarm-gpios = <&gpio %d 0>; };";
	const struct axe_model model = { .pins = true };

	if (axe_add_model(&model) < 0 || overlay_apply_shipped("axe033") < 0 ||
	    overlay_apply(alarm, AXE_OUT_PIN) < 0)
		return -ENODEV;
	return load_driver("axe033", LIVE_AXE);
}

static int start_sed1335(const struct live_rig *rig)
{
	static const char size_and_light[] =
		"&{/} { light: sed1335-backlight {"
		"	compatible = \"gpio-backlight\"; gpios = <&gpio %d 0>;"
		"}; };"
		"&{/sed1335} { epson,width = <%u>; epson,height = <%u>; backlight = <&light>; };";
	struct sed_model model = { .width = rig->width, .height = rig->height, .reset = true };

	if (sed_add_model(&model) < 0 || overlay_apply_shipped("sed1335") < 0 ||
	    overlay_apply(size_and_light, PANEL_LIGHT_PIN, model.width, model.height) < 0)
		return -ENODEV;
	return load_driver("sed1335", LIVE_SED);
}

int live_start(const struct live_rig *rig)
{
	return start_ks0070b(rig) ?: start_axe033() ?: start_sed1335(rig);
}

int live_add_buttons(void)
{
	static const char overlay[] =
		"&{/} {"
		"contacts { compatible = \"gpio-simulator\";"
		"	contacts: bank { gpio-controller; #gpio-cells = <2>; ngpios = <5>; };"
		"};"
		"buttons { compatible = \"gpio-keys\";"
		"	up { linux,code = <103>; gpios = <&contacts 0 0>; };"
		"	down { linux,code = <108>; gpios = <&contacts 1 0>; };"
		"	enter { linux,code = <28>; gpios = <&contacts 2 0>; };"
		"};"
		"knob { compatible = \"rotary-encoder\"; rotary-encoder,relative-axis;"
		"	gpios = <&contacts 3 0>, <&contacts 4 0>;"
		"}; };";

	if (module_load("-a gpio-sim gpio_keys rotary_encoder evdev") ||
	    overlay_apply("%s", overlay) < 0 || !eventually(file_exists("/dev/input/event1"), 5000))
		return -ENODEV;
	return 0;
}

int live_run_udev(void)
{
	/* udev must not load the drivers: the order in which they load gives the numbers. */
	if (!file_exists("/run/udev/control") &&
	    (shell("rm /lib/udev/rules.d/80-drivers.rules") ||
	     shell("cp " DATA_DIR "/60-monolcd.rules /lib/udev/rules.d") ||
	     shell("/lib/systemd/systemd-udevd --daemon 2>/run/udevd.log")))
		return -ENOEXEC;
	if (shell("udevadm trigger -s textlcd -s graphics -s drm -s misc -s input") ||
	    shell("udevadm settle"))
		return -ENOEXEC;
	return 0;
}

/* Add a model's glass below what @glass holds, with a cell's gap between them. */
static void append_dots(const char *label, struct live_glass *glass)
{
	char pbm[SED_MAX_BYTES + 32];
	int size = model_read(label, "glass", pbm, sizeof(pbm) - 1);
	int height, header;

	pbm[size] = '\0';
	if (sscanf(pbm, "P4 %d %d%n", &glass->width, &height, &header) != 2)
		errx(EXIT_FAILURE, "cannot read the glass of %s", label);
	glass->height += glass->height > 0;
	memcpy(glass->dots + live_glass_bytes(glass), pbm + header + 1, size - header - 1);
	glass->height += height;
}

void live_glass_read(enum live_display display, struct live_glass *glass)
{
	memset(glass, 0, sizeof(*glass));
	append_dots(labels[display], glass);
	if (display == LIVE_SED) {
		glass->lit = ks_levels("gpio") >> PANEL_LIGHT_PIN & 1;
		return;
	}

	if (display == LIVE_KS && file_exists(SIM_DIR "/" KS_LOWER))
		append_dots(KS_LOWER, glass);
	glass->cell_width = CELL_WIDTH;
	/* A single row has room for the tall font. */
	glass->cell_height = glass->height < 2 * CELL_HEIGHT - 1 ? glass->height + 1 : CELL_HEIGHT;
	/* An AXE033's backlight has no switch. */
	glass->lit = display == LIVE_AXE || model_state(KS, "backlight");
}

void live_settle(enum live_display display)
{
	struct live_glass before, after;

	live_glass_read(display, &after);
	for (int ms = 0; ms < SETTLE_MS; ms += STILL_MS) {
		before = after;
		sleep_ms(STILL_MS);
		live_glass_read(display, &after);
		if (!memcmp(&before, &after, sizeof(after)))
			return;
	}
}
