// SPDX-License-Identifier: GPL-2.0
/* Blanking, suspend and the supplies. The model records any DC on the glass as a fault. */
#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"
#include "lib/power_model.h"
#include "lib/sed_rig.h"

#define BACKLIGHT_PIN	30
#define BACKLIGHT	"compatible = \"gpio-backlight\"; gpios = <&gpio 30 GPIO_ACTIVE_HIGH>;"
#define ALWAYS_ON	"compatible = \"regulator-fixed\"; regulator-name = \"vee\"; regulator-always-on;"
#define SWITCHED	"lcd-supply = <&lcd_switch>;"

FIXTURE(power) {
	struct sed_rig rig;
};

FIXTURE_SETUP(power)
{
	self->rig.model = (struct sed_model){ SED_SMALL };
}

FIXTURE_TEARDOWN(power)
{
	EXPECT_STREQ("", sed_stop(&self->rig));
}

static int blank(const struct sed_rig *rig, bool on)
{
	return ioctl(rig->fb, FBIOBLANK, on ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK);
}

static bool backlight_is_on(void)
{
	return strtoull(file_text(SIM_DIR "/gpio/levels"), NULL, 0) >> BACKLIGHT_PIN & 1;
}

TEST_F(power, blanking_without_a_switch_never_sleeps)
{
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, sed_start(rig, ""));
	ASSERT_TRUE(sed_shows_noise(rig));
	ASSERT_EQ(0, blank(rig, true));
	EXPECT_EQ(0, model_state(SED, "display_on"));
	EXPECT_EQ(0, model_state(SED, "sleeps"));

	model_zero(SED);
	ASSERT_EQ(0, blank(rig, false));
	EXPECT_TRUE(sed_shows(rig));
	EXPECT_EQ(0, model_state(SED, "memory_writes"));
}

TEST_F(power, blanking_cuts_the_supply_and_then_sleeps)
{
	struct sed_rig *rig = &self->rig;

	rig->model.supply = true;
	ASSERT_EQ(0, sed_start(rig, SWITCHED));
	ASSERT_EQ(0, blank(rig, true));
	EXPECT_EQ(0, model_state(SED, "supply_on"));
	EXPECT_EQ(1, model_state(SED, "asleep"));

	model_zero(SED);
	sed_scramble(rig);
	ASSERT_EQ(0, sed_write(rig));
	EXPECT_EQ(0, model_state(SED, "writes"));

	ASSERT_EQ(0, sed_set(rig, "refresh", "1"));
	EXPECT_EQ(1, model_state(SED, "asleep"));
	ASSERT_EQ(0, blank(rig, false));
	EXPECT_TRUE(sed_shows(rig));
}

TEST_F(power, supply_that_stays_on_rules_out_sleep)
{
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, sed_start(rig, "lcd-supply = <&vee>;" SED_NODE(vee) ALWAYS_ON));
	ASSERT_EQ(0, blank(rig, true));
	EXPECT_EQ(0, model_state(SED, "sleeps"));
}

/* Once booting is over, fw_devlink gives up on a supplier whose probe has not yet begun. */
TEST_F_TIMEOUT(power, a_supply_that_goes_takes_the_panel_with_it, 60)
{
	static const char * const supplies[] = { "lcd", "vdd" };
	const struct binding supply = { "platform", "reg-fixed-voltage", "vee" };

	sleep_ms(12000);
	/* A fixed regulator probes in the background, so outrank that. */
	ASSERT_EQ(0, sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 1 }));
	for (size_t i = 0; i < ARRAY_SIZE(supplies); i++) {
		const char *node = format("%s-supply = <&vee>;" SED_NODE(vee) ALWAYS_ON,
					  supplies[i]);

		self->rig.model = (struct sed_model){ SED_SMALL };
		ASSERT_EQ(0, sed_start(&self->rig, node));
		EXPECT_EQ(0, binding_unbind(&supply));
		EXPECT_FALSE(binding_is_bound(&sed_binding));
		EXPECT_STREQ("", sed_stop(&self->rig));
	}
}

TEST_F(power, sleep_ends_when_another_panel_turns_the_supply_on)
{
	/* The second panel has no model: only its use of the supply matters. */
	static const char other[] =
		SWITCHED SED_NODE(other) SWITCHED
		"compatible = \"epson,sed1335\"; epson,width = <8>; epson,height = <4>;"
		"data-gpios = <&gpio2 0 0 &gpio2 1 0 &gpio2 2 0 &gpio2 3 0\n"
		"&gpio2 4 0 &gpio2 5 0 &gpio2 6 0 &gpio2 7 0>;"
		"a0-gpios = <&gpio2 8 0>; wr-gpios = <&gpio2 9 1>;";
	const struct binding second = { "platform", "sed1335", "other" };
	struct sed_rig *rig = &self->rig;

	rig->model.supply = true;
	ASSERT_EQ(0, sed_start(rig, other));
	ASSERT_TRUE(eventually(!binding_unbind(&second), 1000));
	ASSERT_EQ(0, blank(rig, true));
	EXPECT_EQ(1, model_state(SED, "asleep"));

	ASSERT_EQ(0, binding_bind(&second));
	sleep_ms(50);
	EXPECT_EQ(1, model_state(SED, "supply_on"));
	EXPECT_EQ(0, model_state(SED, "asleep"));
	EXPECT_EQ(0, model_state(SED, "display_on"));
	/* The chip can be woken only after the event. */
	EXPECT_STREQ("panel0: dc: asleep with the LCD supply on\n", faults_take());
}

TEST_F(power, backlight_follows_the_picture)
{
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, sed_start(rig, "backlight = <&lamp>;" SED_NODE(lamp) BACKLIGHT));
	EXPECT_TRUE(backlight_is_on());
	ASSERT_EQ(0, blank(rig, true));
	EXPECT_FALSE(backlight_is_on());
	ASSERT_EQ(0, blank(rig, false));
	EXPECT_TRUE(backlight_is_on());
	ASSERT_EQ(0, binding_unbind(&sed_binding));
	EXPECT_FALSE(backlight_is_on());
}

static int start_with_failing_parts(struct sed_rig *rig)
{
	/* The empty node at the end takes the brace that would close the driver's. */
	static const char nodes[] = "lcd-supply = <&vee>; backlight = <&lamp>; };"
		POWER_SUPPLY(vee, "gpios = <&gpio 19 GPIO_ACTIVE_HIGH>;")
		POWER_BACKLIGHT(lamp, "") "nothing {";
	int ret;

	/* The model has its switch, and the driver ours in place of a fixed regulator. */
	rig->model.supply = true;
	ret = sed_add_model(&rig->model);
	rig->model.supply = false;
	ret = ret ?: sed_start_driver(rig, nodes);
	return ret ?: eventually(sed_is_bound(rig), 5000) ? sed_open(rig) : -ENODEV;
}

TEST_F(power, a_switch_that_fails_is_tried_until_it_works)
{
	static const char * const parts[] = { "vee", "lamp" };
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, start_with_failing_parts(rig));
	ASSERT_TRUE(sed_shows_noise(rig));

	for (int i = 0; i < 4; i++) {
		const char *part = parts[i / 2];
		bool on = i % 2;

		kmsg_mark();
		ASSERT_EQ(0, power_fail(part, on, 1000) ?: blank(rig, !on));
		sleep_ms(500);
		EXPECT_EQ(!on, power_is_on(part));
		EXPECT_EQ(0, kmsg_count("works again"));
		EXPECT_EQ(i, sed_get(rig, "recoveries"));

		ASSERT_EQ(0, power_fail(part, on, 0));
		EXPECT_TRUE(eventually(sed_get(rig, "recoveries") == i + 1, 5000));
		EXPECT_EQ(on, power_is_on("vee"));
		EXPECT_EQ(on, power_is_on("lamp"));
		/* The log's rate is limited. */
		sleep_ms(5000);
	}
	EXPECT_TRUE(sed_shows(rig));
}

TEST_F(power, a_supply_that_once_stayed_on_goes_off_next_time)
{
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, start_with_failing_parts(rig) ?: power_fail("vee", false, 1));
	ASSERT_EQ(0, blank(rig, true) ?: blank(rig, false) ?: power_fail("vee", false, 1));
	ASSERT_EQ(0, blank(rig, true) ?: binding_unbind(&sed_binding));
	EXPECT_FALSE(power_is_on("vee"));
}

TEST_F(power, healing_restores_a_light_that_blanking_switched_off)
{
	struct sed_rig *rig = &self->rig;
	int card;

	ASSERT_EQ(0, start_with_failing_parts(rig));

	/* Under a KMS program, this blanks nothing but the lights that listen. */
	card = open(sed_card_node(rig), O_RDWR);
	EXPECT_EQ(0, blank(rig, false) ?: blank(rig, true));
	if (power_is_on("lamp")) {
		close(card);
		SKIP(return, "this kernel's framebuffers do not switch backlights");
	}
	EXPECT_EQ(1, model_state(SED, "lit"));
	ASSERT_EQ(0, sed_set(rig, "refresh_interval_ms", "100"));
	EXPECT_TRUE(eventually(power_is_on("lamp"), 1000));
	close(card);

	ASSERT_EQ(0, file_puts("/sys/class/backlight/lamp/bl_power", "4"));
	ASSERT_EQ(0, sed_set(rig, "refresh", "1"));
	EXPECT_FALSE(power_is_on("lamp"));
}

TEST_F(power, unbind_turns_both_supplies_off)
{
	struct sed_rig *rig = &self->rig;

	rig->model = (struct sed_model){ SED_SMALL, .supply = true, .vdd = true, .reset = true };
	ASSERT_EQ(0, sed_start(rig, SWITCHED "vdd-supply = <&vdd_switch>;"));
	EXPECT_TRUE(sed_shows_noise(rig));

	ASSERT_EQ(0, binding_unbind(&sed_binding));
	EXPECT_EQ(0, model_state(SED, "supply_on"));
	EXPECT_EQ(0, model_state(SED, "powered"));
}

TEST_F(power, rebind_wakes_a_chip_that_has_no_reset_line)
{
	struct sed_rig *rig = &self->rig;

	rig->model.supply = true;
	ASSERT_EQ(0, sed_start(rig, SWITCHED));
	close(rig->fb);
	ASSERT_EQ(0, binding_unbind(&sed_binding));
	EXPECT_EQ(1, model_state(SED, "asleep"));
	ASSERT_EQ(0, binding_bind(&sed_binding) ?: sed_open(rig));
	EXPECT_TRUE(sed_shows_noise(rig));
}

TEST_F(power, picture_and_text_come_back_after_a_suspend_without_power)
{
	struct sed_rig *rig = &self->rig;

	rig->model = (struct sed_model){ SED_SMALL, .supply = true, .reset = true };
	ASSERT_EQ(0, sed_start(rig, SWITCHED));
	ASSERT_TRUE(sed_shows_noise(rig));
	ASSERT_EQ(0, sed_print(rig, "sleepy\e[LC"));
	ASSERT_EQ(0, sed_glass_read(&rig->model, rig->picture));

	/* The driver does not learn of this, and so it stands for a loss during the sleep. */
	ASSERT_EQ(0, model_inject(SED, "power-cycle 0"));
	model_zero(SED);
	ASSERT_EQ(0, board_suspend());
	EXPECT_EQ(1, model_state(SED, "resets"));
	EXPECT_TRUE(sed_shows(rig));
}

TEST_F(power, suspend_darkens_the_panel_throughout)
{
	struct sed_rig *rig = &self->rig;

	rig->model.supply = true;
	ASSERT_EQ(0, sed_start(rig, SWITCHED "refresh-interval-ms = <1000>;"));
	ASSERT_TRUE(sed_shows_noise(rig));
	model_zero(SED);
	ASSERT_EQ(0, board_suspend());
	EXPECT_LT(5000000000, model_state(SED, "longest_blank_ns"));
	EXPECT_GE(4, model_state(SED, "sleeps"));
	EXPECT_TRUE(sed_shows(rig));

	/* The periodic refresh resumes too. */
	ASSERT_EQ(0, model_inject(SED, "display-off 0"));
	sleep_ms(1500);
	EXPECT_TRUE(sed_shows(rig));
}

TEST_F(power, blanked_panel_stays_dark_over_a_suspend)
{
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, sed_start(rig, ""));
	ASSERT_TRUE(sed_shows_noise(rig));
	ASSERT_EQ(0, blank(rig, true));
	ASSERT_EQ(0, board_suspend());
	EXPECT_EQ(0, model_state(SED, "display_on"));
	ASSERT_EQ(0, blank(rig, false));
	EXPECT_TRUE(sed_shows(rig));
}

TEST_HARNESS_MAIN
