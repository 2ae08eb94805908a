// SPDX-License-Identifier: GPL-2.0
/*
 * A backlight that starts on, and one that is a device of the backlight class.
 *
 * Guest: fast-only
 */
#include "kselftest_harness.h"
#include "display.h"
#include "lib/power_model.h"

#define LAMP_PIN	30
#define LAMP_SYSFS	"/sys/class/backlight/lamp"
/* Among a node's properties, this starts those of its backlight. */
#define LAMP		"backlight = <&lamp>; }; lamp: lamp { compatible = \"gpio-backlight\";" \
			"gpios = <&gpio 30 GPIO_ACTIVE_LOW>;"
/* The same for one whose switching can fail */
#define LIGHT		"backlight = <&light>; }; }; &{/} {" POWER_BACKLIGHT(light, "") "spare {"
/* Longer than a flash */
#define LATER_MS	5000

static bool lamp_is_on(void)
{
	return !(strtoull(file_text(SIM_DIR "/gpio/levels"), NULL, 0) >> LAMP_PIN & 1);
}

static bool lit_after(const char *node, const char *text)
{
	file_puts(node, text);
	sleep_ms(FLUSH_MS);
	return model_state(KS, "backlight") || lamp_is_on();
}

FIXTURE(light) {};

FIXTURE_VARIANT(light) {
	const char *node;
	struct ks_model model;
};

FIXTURE_VARIANT_ADD(light, pin_lcd) {
	CHARLCD_NODE, { .backlight = true, .properties = "backlight-default-on;" }
};

FIXTURE_VARIANT_ADD(light, device_lcd0) {
	KS_NODE, { .properties = "backlight-default-on;" LAMP }
};

FIXTURE_SETUP(light)
{
	ASSERT_LE(0, ks_start(&variant->model));
}

FIXTURE_TEARDOWN(light)
{
	EXPECT_STREQ("", board_reset());
}

TEST_F(light, starts_on_and_obeys_the_first_escape)
{
	sleep_ms(LATER_MS);
	EXPECT_TRUE(lit_after(variant->node, "\fhello"));
	EXPECT_FALSE(lit_after(variant->node, "\e[L-"));
	EXPECT_TRUE(lit_after(variant->node, "\e[L*"));
	sleep_ms(LATER_MS);
	EXPECT_FALSE(lit_after(variant->node, "x"));
	EXPECT_TRUE(lit_after(variant->node, "\e[L+"));
}

TEST_F(light, outlasts_a_flash_but_not_initialising)
{
	file_puts(variant->node, "\e[L*");
	sleep_ms(LATER_MS);
	EXPECT_TRUE(lit_after(variant->node, "x"));
	EXPECT_FALSE(lit_after(variant->node, "\e[LI"));
}

FIXTURE(lamp) {};

FIXTURE_SETUP(lamp)
{
}

FIXTURE_TEARDOWN(lamp)
{
	EXPECT_STREQ("", board_reset());
}

TEST_F(lamp, is_off_in_sleep_and_without_the_driver)
{
	struct binding binding;

	ASSERT_LE(0, ks_start(&(struct ks_model){ .properties = LAMP }));
	sleep_ms(LATER_MS);
	EXPECT_FALSE(lamp_is_on());
	EXPECT_TRUE(lit_after(KS_NODE, "\e[L+"));

	/* The class's own switch lasts until the light is next switched, as by sleep. */
	ASSERT_EQ(0, file_puts(LAMP_SYSFS "/bl_power", "4"));
	EXPECT_FALSE(lit_after(KS_NODE, "text"));
	ASSERT_EQ(0, board_suspend());
	EXPECT_TRUE(eventually(lamp_is_on(), 1000));

	ASSERT_EQ(0, binding_find(&binding, "platform", "ks0070b"));
	ASSERT_EQ(0, binding_unbind(&binding));
	EXPECT_FALSE(lamp_is_on());
}

TEST_F(lamp, starts_as_it_was_and_keeps_its_brightness)
{
	ASSERT_EQ(0, file_puts(SIM_DIR "/gpio/stuck_low", format("%d", 1 << LAMP_PIN)));
	ASSERT_LE(0, ks_start(&(struct ks_model){ .properties = LAMP }));
	ASSERT_EQ(0, file_puts(SIM_DIR "/gpio/stuck_low", "0"));
	sleep_ms(LATER_MS);
	EXPECT_TRUE(lamp_is_on());

	ASSERT_EQ(0, file_puts(LAMP_SYSFS "/brightness", "0"));
	EXPECT_FALSE(lit_after(KS_NODE, "\e[L-"));
	EXPECT_FALSE(lit_after(KS_NODE, "\e[L+"));
	ASSERT_EQ(0, file_puts(LAMP_SYSFS "/brightness", "1"));
	EXPECT_TRUE(lamp_is_on());
}

TEST_F(lamp, is_waited_for)
{
	ASSERT_EQ(0, module_load("ks0070b"));
	ASSERT_LE(0, ks_add(&(struct ks_model){ .properties = LAMP "status = \"disabled\";" }));
	EXPECT_FALSE(file_exists(KS_NODE));
	ASSERT_LE(0, overlay_apply("&{/lamp} { status = \"okay\"; };"));
	EXPECT_TRUE(eventually(file_exists(KS_NODE), 1000));
}

TEST_F(lamp, is_darkened_through_dev_lcd_by_any_display_that_starts_lit)
{
	const struct ks_model model = { .backlight = true, .properties = "backlight-default-on;" };
	int overlay = ks_start(&model), charlcd = open(CHARLCD_NODE, O_WRONLY);

	put(charlcd, "\e[L-\e[");
	ASSERT_EQ(0, overlay_remove(overlay));
	ASSERT_LE(0, ks_add_driver(&model));
	put(charlcd, "back");
	EXPECT_GLASS("back");
	EXPECT_EQ(1, model_state(KS, "backlight"));
	put(charlcd, "\e[L-");
	EXPECT_TRUE(eventually(!model_state(KS, "backlight"), FLUSH_MS));
	close(charlcd);
}

TEST_F(lamp, dark_farewell_is_also_for_a_display_that_is_removed)
{
	ASSERT_LE(0, ks_start(&(struct ks_model){ .backlight = true }));
	ASSERT_EQ(0, ks_print("text\e[LC") ?: ks_set("farewell", "dark"));
	ASSERT_EQ(0, module_unload("ks0070b"));
	EXPECT_STREQ("", text_glass(KS));
	EXPECT_EQ(0, model_state(KS, "cursor_on"));
}

TEST_F(lamp, a_flash_begun_for_another_display_does_not_end_the_light)
{
	struct axe_rig other;

	ASSERT_EQ(0, axe_start(&other, &(struct axe_model){ }));
	ASSERT_EQ(0, module_load("ks0070b"));
	ASSERT_LE(0, ks_add(&(struct ks_model){
		.backlight = true, .properties = "backlight-default-on;" }));
	sleep_ms(LATER_MS);
	EXPECT_TRUE(lit_after(CHARLCD_NODE, "hello"));
	EXPECT_FALSE(lit_after(CHARLCD_NODE, "\e[L-"));
	EXPECT_STREQ("", axe_stop(&other));
}

FIXTURE(failing) {
	struct display display;
};

FIXTURE_VARIANT(failing) {
	const char *label, *bus;
};

FIXTURE_VARIANT_ADD(failing, ks0070b) { KS, "platform" };
FIXTURE_VARIANT_ADD(failing, axe033) { AXE, "serial" };

FIXTURE_SETUP(failing)
{
	self->display = (struct display){ variant->label, 16, 2 };
	ASSERT_LE(0, display_start(&self->display, LIGHT));
	sleep_ms(LATER_MS);
}

FIXTURE_TEARDOWN(failing)
{
	EXPECT_STREQ("", display_stop(&self->display));
}

TEST_F_TIMEOUT(failing, switch_is_tried_until_it_works, 120)
{
	for (int on = 1; on >= 0; on--) {
		kmsg_mark();
		power_fail("light", on, 1000);
		EXPECT_EQ(-EIO, node_print(DISPLAY_NODE, on ? "\e[L+" : "\e[L-"));
		sleep_ms(2000);
		EXPECT_EQ(0, kmsg_count("works again"));
		power_fail("light", on, 0);
		EXPECT_TRUE(eventually(kmsg_count("works again"), 2 * LATER_MS));
		EXPECT_EQ(on, power_is_on("light"));
	}

	/* The class still holds what the failed call asked for, and would act on it. */
	power_fail("light", true, 1000);
	EXPECT_EQ(-EIO, node_print(DISPLAY_NODE, "\e[L+"));
	EXPECT_EQ(0, node_print(DISPLAY_NODE, "\e[L-"));
	power_fail("light", true, 0);
	ASSERT_EQ(0, file_puts("/sys/class/backlight/light/brightness", "1"));
	EXPECT_FALSE(power_is_on("light"));
}

TEST_F(failing, light_goes_out_with_the_driver)
{
	struct binding binding;

	ASSERT_EQ(0, binding_find(&binding, variant->bus, variant->label));
	ASSERT_EQ(0, node_print(DISPLAY_NODE, "\e[L+"));
	power_fail("light", false, 1);
	ASSERT_EQ(0, binding_unbind(&binding));
	EXPECT_FALSE(power_is_on("light"));

	ASSERT_EQ(0, binding_bind(&binding) ?: node_print(DISPLAY_NODE, "\e[L+"));
	power_fail("light", false, 1000);
	ASSERT_EQ(0, binding_unbind(&binding));
	EXPECT_EQ(1, kmsg_count("cannot switch the backlight off"));
}

TEST_F(failing, healing_undoes_the_blanking_of_a_framebuffer)
{
	struct sed_rig panel = { .model = { SED_SMALL, .gpio = "gpio2" } };

	ASSERT_EQ(0, sed_start(&panel, "") ?: node_print(DISPLAY_NODE, "\e[L+"));
	ASSERT_EQ(0, file_puts("/sys/class/graphics/fb0/blank", "0"));
	ASSERT_EQ(0, file_puts("/sys/class/graphics/fb0/blank", "4"));
	close(panel.fb);
	panel.fb = 0;
	if (power_is_on("light"))
		SKIP(return, "this kernel left the light on");
	ASSERT_EQ(0, file_puts(DISPLAY_SYSFS "refresh", "1"));
	EXPECT_TRUE(power_is_on("light"));
	EXPECT_STREQ("", sed_stop(&panel));
}

TEST_HARNESS_MAIN
