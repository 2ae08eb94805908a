// SPDX-License-Identifier: GPL-2.0
/* The KS0070B driver's probe: its properties, its overlays and its wiring check. */
#include <errno.h>

#include "kselftest_harness.h"
#include "lib/ks_rig.h"

#define DATA	"data-gpios = <&gpio 22 0 &gpio 23 0 &gpio 24 0 &gpio 25 0>;"
#define RS	"rs-gpios = <&gpio 26 0>;"
#define E	"enable-gpios = <&gpio 27 0>;"
#define COLUMNS(n)	"display-width-chars = <" #n ">;"
#define ROWS(n)		"display-height-chars = <" #n ">;"
#define JM242A		"display-width-chars = <24>; display-height-chars = <2>;"

static int add_node(const char *properties)
{
	return overlay_apply("&{/} { lcd { compatible = \"samsung,ks0070b\"; %s }; };", properties);
}

static int add_model(struct ks_model model)
{
	return ks_add_model(&model);
}

FIXTURE(probe) {
	struct text_glass glass;
};

FIXTURE_SETUP(probe)
{
	ASSERT_EQ(0, module_load("ks0070b"));
}

FIXTURE_TEARDOWN(probe)
{
	EXPECT_STREQ("", board_reset());
}

TEST_F(probe, one_message_names_a_bad_property)
{
	static const struct {
		const char *properties, *message;
	} cases[] = {
		{ RS E JM242A, "data-gpios must list 4 or 8" },
		{ "data-gpios = <&gpio 22 0>;" RS E JM242A, "data-gpios must list 4 or 8" },
		{ DATA E JM242A, "rs-gpios" },
		{ DATA RS JM242A, "enable-gpios" },
		{ DATA RS E JM242A "rw-gpios = <&gpio 27 0>;", "rw-gpios" },
		{ DATA RS E JM242A "backlight-gpios = <&gpio 22 0>;", "backlight-gpios" },
		{ DATA RS E JM242A KS_READS, "rw-gpios" },
		{ DATA RS E ROWS(2), "display-width-chars must be given, from 1 to 40" },
		{ DATA RS E COLUMNS(0) ROWS(2), "width-chars is 0, but must be from 1 to 40" },
		{ DATA RS E COLUMNS(41) ROWS(2), "width-chars is 41, but must be from 1 to 40" },
		{ DATA RS E COLUMNS(40) ROWS(4), "has a second E line" },
		{ DATA RS JM242A "enable-gpios = <&gpio 27 0 &gpio 28 0>;", "with two E lines" },
		{ DATA RS JM242A "enable-gpios = <&gpio 27 0 &gpio 28 0 &gpio 29 0>;",
		  "enable-gpios lists too many" },
		{ DATA RS E COLUMNS(65) ROWS(1), "width-chars is 65, but must be from 1 to 64" },
		{ DATA RS E COLUMNS(24), "display-height-chars must be given, from 1 to 4" },
		{ DATA RS E COLUMNS(8) ROWS(5), "height-chars is 5, but must be from 1 to 4" },
		{ DATA RS E JM242A "internal-buffer-width = <0>;", "internal-buffer-width is 0" },
		{ DATA RS E JM242A "internal-buffer-width;", "internal-buffer-width must" },
		{ DATA RS E COLUMNS(16) ROWS(4) "internal-buffer-width = <25>;",
		  "internal-buffer-width is 25, but must be from 1 to 24" },
		{ DATA RS E JM242A "samsung,split-line;", "samsung,split-line needs" },
		{ DATA RS E COLUMNS(15) ROWS(1) "samsung,split-line;", "split-line needs" },
		{ DATA RS E JM242A "clock-frequency = <0>;", "clock-frequency is 0" },
		{ DATA RS E JM242A "clock-frequency = <8000000>;", "clock-frequency is 8000000" },
		{ DATA RS E JM242A "character-rom = \"b00\";", "character-rom" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		int overlay;

		kmsg_mark();
		overlay = add_node(cases[i].properties);
		ASSERT_LE(0, overlay);
		EXPECT_FALSE(file_exists(KS_NODE));
		EXPECT_EQ(1, kmsg_count(cases[i].message))
			TH_LOG("for %s", cases[i].properties);
		EXPECT_EQ(1, kmsg_count("ks0070b lcd: error"));
		ASSERT_EQ(0, overlay_remove(overlay));
	}
}

TEST_F(probe, internal_buffer_width_places_the_lower_rows)
{
	ASSERT_LE(0, add_model((struct ks_model){ .columns = 20, .rows = 4 }));
	ASSERT_LE(0, add_node(DATA RS E COLUMNS(16) ROWS(4) "internal-buffer-width = <20>;"));
	ASSERT_EQ(0, ks_print(ks_full_screen(16, 4, 0)));
	EXPECT_STREQ(ks_full_screen(16, 4, 0), text_glass(KS));
}

TEST_F(probe, internal_buffer_width_ends_a_row)
{
	ASSERT_LE(0, add_model((struct ks_model){ }));
	ASSERT_LE(0, add_node(DATA RS E JM242A "internal-buffer-width = <4>;"));
	ASSERT_EQ(0, ks_print("abcdef\nghijkl"));
	EXPECT_STREQ("abcd\nghij", text_glass(KS));
}

TEST_F(probe, one_row_may_have_64_cells)
{
	ASSERT_LE(0, add_model((struct ks_model){ .columns = 40, .rows = 1 }));
	ASSERT_LE(0, add_node(DATA RS E COLUMNS(64) ROWS(1) "internal-buffer-width = <64>;"));
	ASSERT_EQ(0, ks_print("\e[Lx61y0;end"));
	text_glass_read(KS, &self->glass);
	EXPECT_EQ(0, memcmp("end ", &self->glass.ddram[61], 4));
}

TEST_F(probe, backlight_may_be_active_low)
{
	ASSERT_LE(0, add_model((struct ks_model){ .backlight = true }));
	ASSERT_LE(0, add_node(DATA RS E JM242A "backlight-gpios = <&gpio 29 GPIO_ACTIVE_LOW>;"));
	ASSERT_EQ(0, ks_print("\e[L+"));
	EXPECT_EQ(0, model_state(KS, "backlight"));
	ASSERT_EQ(0, module_unload("ks0070b"));
	EXPECT_EQ(1, model_state(KS, "backlight"));
}

TEST_F_TIMEOUT(probe, shipped_overlays_work, 120)
{
	static const char * const overlays[] = {
		[KS_4BIT] = "ks0070b",
		[KS_8BIT] = "ks0070b-8bit",
		[KS_BACKPACK] = "ks0070b-pcf8574",
		[KS_MCP23008] = "ks0070b-mcp23008",
		[KS_MCP23017] = "ks0070b-mcp23017",
	};

	for (size_t bus = 0; bus < ARRAY_SIZE(overlays); bus++) {
		unsigned int columns = bus >= KS_MCP23008 ? 16 : 24;

		if (!overlays[bus])
			continue;
		ASSERT_EQ(0, module_load("ks0070b"));
		if (bus >= KS_MCP23008)
			ASSERT_EQ(0, module_load("pinctrl-mcp23s08_i2c"));
		ASSERT_LE(0, add_model((struct ks_model){ .bus = bus, .slow_bus = true }));
		ASSERT_LE(0, overlay_apply_shipped(overlays[bus]));
		ASSERT_EQ(0, file_puts("/dev/lcd", ks_full_screen(columns, 2, bus)));
		EXPECT_TRUE(text_glass_shows(KS, ks_full_screen(columns, 2, bus), 2000));

		/* Past the flash with which charlcd starts. The plate has three lights. */
		sleep_ms(5000);
		if (bus >= KS_BACKPACK)
			EXPECT_EQ(1, model_state(KS, "backlight"));
		if (bus == KS_MCP23017)
			EXPECT_EQ(0, ks_levels(KS_EXPANDER) & 7 << 6);
		EXPECT_STREQ("", board_reset());
	}
}

/* Each line in turn is on a controller that has no driver yet. */
TEST_F(probe, waits_quietly_for_a_late_gpio)
{
	static const char * const wirings[] = {
		"data-gpios = <&gpio 22 0>, <&gpio 23 0>, <&gpio 24 0>, <&gpio2 0 0>;" RS E,
		DATA E "rs-gpios = <&gpio2 0 0>;",
		DATA RS "enable-gpios = <&gpio2 0 0>;",
		DATA RS E "rw-gpios = <&gpio2 0 0>;",
		DATA RS E "backlight-gpios = <&gpio2 0 0>;",
	};
	struct binding late = { "platform", "sim-gpio", "sim-gpio2" };

	for (size_t i = 0; i < ARRAY_SIZE(wirings); i++) {
		int overlay;

		ASSERT_EQ(0, binding_unbind(&late));
		overlay = add_node(format("%s" JM242A, wirings[i]));
		ASSERT_LE(0, overlay);
		EXPECT_FALSE(file_exists(KS_NODE));
		ASSERT_EQ(0, binding_bind(&late));
		EXPECT_TRUE(eventually(file_exists(KS_NODE), 2000));
		EXPECT_EQ(0, ks_print("late"));
		ASSERT_EQ(0, overlay_remove(overlay));
	}
	EXPECT_EQ(0, kmsg_count("ks0070b lcd"));
}

static struct ks_model readable(enum ks_bus bus)
{
	return (struct ks_model){ .bus = bus, .rw = true, .properties = KS_READS };
}

TEST_F(probe, wiring_check_passes_a_sound_bus)
{
	for (enum ks_bus bus = KS_4BIT; bus <= KS_PCF857X; bus++) {
		struct ks_model model = readable(bus);

		ASSERT_LE(0, ks_start(&model));
		EXPECT_EQ(1, kmsg_count("wiring check: passed"));
		EXPECT_EQ(0, ks_get("errors"));
		EXPECT_STREQ("", text_glass(KS));
		EXPECT_STREQ("", board_reset());
	}
}

TEST_F(probe, waits_for_a_module_that_has_just_been_given_power)
{
	struct ks_model models[] = { { }, readable(KS_4BIT) };
	struct binding binding;

	for (size_t i = 0; i < ARRAY_SIZE(models); i++) {
		ASSERT_LE(0, ks_start(&models[i]));
		ASSERT_EQ(0, ks_find_binding(&binding) ?: binding_unbind(&binding));
		ASSERT_EQ(0, model_inject(KS, "power-cycle") ?: binding_bind(&binding));
		ASSERT_EQ(0, ks_print("\fpatient"));
		EXPECT_STREQ("patient", text_glass(KS));
		EXPECT_EQ(0, ks_get("errors"));
		EXPECT_STREQ("", board_reset());
	}
}

/* Probe once more, and count the lines that hold @verdict. */
static int verdicts(const char *verdict)
{
	struct binding binding;

	kmsg_mark();
	if (ks_find_binding(&binding) || binding_unbind(&binding) ||
	    binding_bind(&binding) || ks_print("") || ks_get("errors") != 1)
		return -1;
	return kmsg_count(format("wiring check: %s", verdict));
}

static bool names_stuck_line(const struct ks_model *model, int line, const char *level)
{
	const char *host = model->bus == KS_BACKPACK ? KS_EXPANDER : "gpio";
	char verdict[32], path[80];
	int count;

	sprintf(verdict, "%s stuck %s", line == KS_RS ? "RS" : format("DB%d", line), level);
	sprintf(path, SIM_DIR "/%s/stuck_%s", host, level);
	file_puts(path, format("%llu", 1ULL << ks_pin(model, line)));
	count = verdicts(verdict);
	file_puts(path, "0");
	return count == 1;
}

TEST_F(probe, wiring_check_names_each_stuck_line)
{
	for (enum ks_bus bus = KS_4BIT; bus <= KS_BACKPACK; bus++) {
		struct ks_model model = readable(bus);
		int first = bus == KS_8BIT ? KS_DB0 : KS_DB4;

		ASSERT_LE(0, ks_start(&model));
		for (int line = first; line <= KS_RS; line++) {
			EXPECT_TRUE(names_stuck_line(&model, line, "low"))
				TH_LOG("line %d", line);
			EXPECT_TRUE(names_stuck_line(&model, line, "high"))
				TH_LOG("line %d", line);
		}
		/* The model rightly objects to what a broken wire makes of the signals. */
		board_reset();
	}
}

/* The host's own pin is sound, and the chip's pull-up holds the other end high. */
TEST_F(probe, wiring_check_finds_a_break_behind_a_level_shifter)
{
	const char *low = "&gpio 18 0 &gpio 19 0 &gpio 20 0 &gpio 40 0";
	const char *high = "&gpio 22 0 &gpio 23 0 &gpio 24 0 &gpio 25 0";

	ASSERT_LE(0, add_model(readable(KS_8BIT)));
	ASSERT_LE(0, add_node(format("data-gpios = <%s %s>; rw-gpios = <&gpio 28 0>; %s", low, high,
				     RS E JM242A KS_READS)));
	EXPECT_EQ(1, kmsg_count("wiring check: DB3 stuck high"));
	board_reset();
}

TEST_F(probe, wiring_check_reports_no_answer_and_the_display_works_once_plugged_in)
{
	struct ks_model model = readable(KS_4BIT);

	ASSERT_LE(0, ks_start(&model));
	ASSERT_EQ(0, model_inject(KS, "unplug 1"));
	EXPECT_EQ(1, verdicts("no answer"));

	ASSERT_EQ(0, ks_print("\fplugged in"));
	ASSERT_EQ(0, model_inject(KS, "unplug 0"));
	ASSERT_EQ(0, ks_refresh());
	EXPECT_STREQ("plugged in", text_glass(KS));
	EXPECT_LT(0, ks_cost("!", "polls"));
}

TEST_F(probe, display_works_by_the_clock_if_rw_is_not_connected)
{
	struct ks_model model = readable(KS_4BIT);

	ASSERT_LE(0, add_model((struct ks_model){ }));
	ASSERT_LE(0, ks_add_driver(&model));
	EXPECT_EQ(1, kmsg_count("wiring check: no answer"));
	ASSERT_EQ(0, ks_print("\fno reads"));
	EXPECT_STREQ("no reads", text_glass(KS));
	board_reset();
}

TEST_F(probe, wiring_check_cannot_see_two_swapped_data_lines)
{
	struct ks_model model = readable(KS_8BIT);

	ASSERT_LE(0, add_model(model));
	ASSERT_EQ(0, model_inject(KS, "swap-data 1 2"));
	ASSERT_LE(0, ks_add_driver(&model));
	EXPECT_EQ(1, kmsg_count("wiring check: passed"));
	ks_print("\fB");
	EXPECT_STRNE("B", text_glass(KS));
	board_reset();
}

TEST_HARNESS_MAIN
