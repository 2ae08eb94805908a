// SPDX-License-Identifier: GPL-2.0
/*
 * The KS0070B driver's own I2C bus: adapters, devices made by name, and pin maps.
 *
 * Guest: fast-only
 */
#include <errno.h>

#include <linux/i2c.h>

#include "kselftest_harness.h"
#include "lib/ks_rig.h"

#define STRING(text)	#text
#define CELL(number)	"<" STRING(number) ">;"
#define SMBUS(bits)	"no-node; smbus-only = " CELL(bits)
#define BYTES		(I2C_FUNC_SMBUS_BYTE)
#define PAIRS		(BYTES | I2C_FUNC_SMBUS_BYTE_DATA)
#define WORDS		(PAIRS | I2C_FUNC_SMBUS_WORD_DATA)
#define BLOCKS		(BYTES | I2C_FUNC_SMBUS_I2C_BLOCK)
#define SIZE_40X4	"display-width-chars=40  display-height-chars=4 samsung,enable-pins=2,1"
#define MHZ		"clock-frequency = <1000000>;"

/* A backpack with a slow chip, on an adapter that knows nothing of it. */
static int plug_in(struct ks_model model)
{
	int ret;

	model.bus = KS_BACKPACK;
	model.oscillator_hz = KS_SLOW_HZ;
	model.slow_bus = true;
	ret = module_load("ks0070b") ?: ks_add_model(&model);
	return ret < 0 ? ret : ks_add_adapter(&model);
}

FIXTURE(adapter) {
};

/* A repaint is an address and 80 characters, of 4 bytes each and the padding between them. */
FIXTURE_VARIANT(adapter) {
	const char *properties;
	int transfers, bytes;
};

FIXTURE_VARIANT_ADD(adapter, at_100_khz) {
	"clock-frequency = <100000>;", 1, 1 + 81 * 4 + 2
};

FIXTURE_VARIANT_ADD(adapter, at_400_khz) {
	"clock-frequency = <400000>;", 1, 1 + 81 * 4 + 1 + 80 * 2
};

FIXTURE_VARIANT_ADD(adapter, at_1_mhz) {
	MHZ, 1, 1 + 81 * 4 + 1 + 80 * 6
};

FIXTURE_VARIANT_ADD(adapter, at_an_unknown_rate) {
	MHZ "no-node;", 1, 1 + 81 * 4 + 1 + 80 * 6
};

FIXTURE_VARIANT_ADD(adapter, far_slower_than_allowed_for) {
	"clock-frequency = <100000>; no-node;", 1
};

FIXTURE_VARIANT_ADD(adapter, with_a_quirk) {
	"clock-frequency = <100000>; max-write-len = <54>;", 7
};

FIXTURE_VARIANT_ADD(adapter, with_an_undeclared_limit) {
	MHZ "no-node; hidden-write-len = <61>;", 15
};

FIXTURE_VARIANT_ADD(adapter, smbus_blocks) {
	MHZ SMBUS(BLOCKS), 27
};

FIXTURE_VARIANT_ADD(adapter, smbus_words) {
	MHZ SMBUS(WORDS), 81 * 2
};

FIXTURE_VARIANT_ADD(adapter, smbus_pairs) {
	MHZ SMBUS(PAIRS), 81 * 2 + 2
};

FIXTURE_VARIANT_ADD(adapter, smbus_single_bytes) {
	MHZ SMBUS(BYTES), 81 * 4 + 2
};

FIXTURE_SETUP(adapter)
{
	ASSERT_LE(0, plug_in((struct ks_model){
		.columns = 20, .rows = 4, .adapter = variant->properties }));
	ASSERT_EQ(0, i2c_tell("new_device", "lcd2004 0x27"));
}

FIXTURE_TEARDOWN(adapter)
{
	EXPECT_STREQ("", board_reset());
}

/* A byte that comes too soon is a fault, which the teardown finds. */
TEST_F(adapter, repaints_in_the_fewest_transfers)
{
	long long bytes;

	ASSERT_EQ(0, ks_print(format("\f%s", ks_full_screen(20, 4, 0))));
	bytes = i2c_count("bytes");
	EXPECT_GE(variant->transfers,
		  i2c_cost(format("\f%s", ks_full_screen(20, 4, 1)), "transfers"));
	EXPECT_STREQ(ks_full_screen(20, 4, 1), text_glass(KS));
	if (variant->bytes)
		EXPECT_EQ(variant->bytes, i2c_count("bytes") - bytes);
	EXPECT_EQ(0, ks_get("errors"));
}

FIXTURE(backpack) {
};

FIXTURE_SETUP(backpack)
{
}

FIXTURE_TEARDOWN(backpack)
{
	EXPECT_STREQ("", board_reset());
}

TEST_F_TIMEOUT(backpack, each_name_makes_a_lit_display_of_its_size, 120)
{
	static const int sizes[] = { 802, 1602, 1604, 2002, 2004, 2402, 4002 };

	ASSERT_LE(0, plug_in((struct ks_model){ .adapter = "no-node;" }));
	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		ASSERT_EQ(0, i2c_tell("new_device", format("lcd%04d 0x27", sizes[i])));
		EXPECT_EQ(sizes[i], 100 * ks_get("columns") + ks_get("rows"));
		ASSERT_EQ(0, ks_print(format("\f%d", sizes[i])));
		/* Past the flash with which charlcd starts. */
		sleep_ms(5000);
		EXPECT_STREQ(format("%d", sizes[i]), text_glass(KS));
		EXPECT_EQ(1, model_state(KS, "backlight"));
		ASSERT_EQ(0, i2c_tell("delete_device", "0x27"));
	}
}

/* Part of each refused write goes out, as it may through a CH341. */
TEST_F_TIMEOUT(backpack, finds_a_length_that_the_adapter_takes, 120)
{
	static const struct {
		unsigned int limit;
		const char *properties;
	} cases[] = { { 26, "" }, { 1, "" }, { 26, KS_READS } };

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		char adapter[80];
		struct ks_model model = { .bus = KS_BACKPACK, .adapter = adapter,
					  .properties = cases[i].properties };

		sprintf(adapter, MHZ "cut-write-len = <%u>;", cases[i].limit);
		ASSERT_LE(0, ks_start(&model));
		/* Half a byte reached the chip when the first write was cut. */
		faults_take();
		ASSERT_EQ(0, ks_print(ks_full_screen(24, 2, 0)));
		EXPECT_STREQ(ks_full_screen(24, 2, 0), text_glass(KS));
		EXPECT_EQ(0, ks_refresh());
		EXPECT_EQ(0, ks_get("errors"));
		EXPECT_STREQ("", board_reset());
	}
}

TEST_F(backpack, a_bad_cable_does_not_pass_for_a_short_adapter)
{
	/* Writes of over five bytes fail for a while, with the module unplugged and without. */
	static const unsigned int refusals[] = { 1000000, 0 };

	ASSERT_LE(0, ks_start(&(struct ks_model){ .bus = KS_BACKPACK }));
	for (size_t i = 0; i < ARRAY_SIZE(refusals); i++) {
		ASSERT_EQ(0, model_inject(KS, "wires-garbled"));
		i2c_refuse(10, refusals[i]);
		ASSERT_EQ(0, model_write("i2c1", "cut_write_len", "5"));
		ks_print(format("\f%s", ks_full_screen(24, 2, 1)));
		i2c_refuse(0, 0);
		ASSERT_EQ(0, model_write("i2c1", "cut_write_len", "0"));

		ASSERT_EQ(0, ks_refresh());
		ASSERT_TRUE(model_settle(KS, 200));
		EXPECT_EQ(1, i2c_cost(format("\f%s", ks_full_screen(24, 2, 2)), "transfers"));
		EXPECT_STREQ(ks_full_screen(24, 2, 2), text_glass(KS));
	}
}

TEST_F(backpack, light_is_switched_despite_a_refusal)
{
	ASSERT_LE(0, ks_start(&(struct ks_model){ .bus = KS_BACKPACK }));
	sleep_ms(5000);
	i2c_refuse(0, 1);
	EXPECT_EQ(-ENXIO, ks_print("\e[L+"));
	EXPECT_TRUE(eventually(ks_get("recoveries") && model_state(KS, "backlight"), 1000));

	i2c_refuse(0, 1);
	ASSERT_EQ(0, module_unload("ks0070b"));
	EXPECT_EQ(0, model_state(KS, "backlight"));
}

static int bind_again(unsigned int address)
{
	return file_puts("/sys/bus/i2c/drivers/ks0070b/bind",
			 shell_output("basename /sys/bus/i2c/devices/*-%04x", address));
}

TEST_F(backpack, a_wrong_address_is_named_and_never_written_to)
{
	ASSERT_LE(0, plug_in((struct ks_model){ .address = 0x50 }));
	ASSERT_EQ(0, i2c_tell("new_device", "lcd1602 0x3f"));
	EXPECT_EQ(1, kmsg_count("no backpack answers at address 0x3f"));
	EXPECT_EQ(-ENXIO, bind_again(0x3f));
	EXPECT_EQ(2, i2c_count("bytes"));

	/* Something does answer here, as an EEPROM would. */
	ASSERT_EQ(0, i2c_tell("new_device", "lcd1602 0x50"));
	EXPECT_EQ(1, kmsg_count("address is 0x20 to 0x27, or 0x38 to 0x3f"));
	EXPECT_EQ(-EADDRNOTAVAIL, bind_again(0x50));
	EXPECT_EQ(2, i2c_count("bytes"));
	EXPECT_FALSE(file_exists(KS_NODE));
}

TEST_F(backpack, an_unknown_rate_can_be_stated)
{
	ASSERT_EQ(0, module_load("ks0070b i2c_hz=100"));
	ASSERT_LE(0, plug_in((struct ks_model){ .adapter = "no-node;" }));
	ASSERT_EQ(0, i2c_tell("new_device", "lcd2402 0x27"));
	EXPECT_EQ(1, kmsg_count("the I2C clock must be"));

	ASSERT_EQ(0, file_puts("/sys/module/ks0070b/parameters/i2c_hz", "100000"));
	ASSERT_EQ(0, bind_again(0x27) ?: ks_print("\f#"));
	EXPECT_EQ(1 + 3 * 4, i2c_cost("###", "bytes"));
}

TEST_F(backpack, an_adapter_that_cannot_send_a_byte_is_refused)
{
	ASSERT_LE(0, plug_in((struct ks_model){ .adapter = SMBUS(I2C_FUNC_SMBUS_BYTE_DATA) }));
	ASSERT_EQ(0, i2c_tell("new_device", "lcd1602 0x27"));
	EXPECT_EQ(-EOPNOTSUPP, bind_again(0x27));
}

TEST_F(backpack, takes_another_pin_map_and_an_inverted_light)
{
	static const uint8_t pins[KS_SIGNALS] = {
		[KS_DB4] = 0, 1, 2, 3, [KS_E] = 4, [KS_RW] = 5, [KS_RS] = 6, [KS_BACKLIGHT] = 7,
	};

	ASSERT_LE(0, ks_start(&(struct ks_model){
		.bus = KS_BACKPACK, .pins = pins, .light_low = true, .properties = KS_READS
		"samsung,data-pins = <0 1 2 3>; samsung,enable-pins = <4>; samsung,rw-pin = <5>;"
		"samsung,rs-pin = <6>; samsung,backlight-pin = <7>; samsung,backlight-active-low;"
	}));
	EXPECT_EQ(1, kmsg_count("wiring check: passed"));
	ASSERT_EQ(0, ks_print("other map\e[L+"));
	EXPECT_STREQ("other map", text_glass(KS));
	EXPECT_EQ(1, model_state(KS, "backlight"));
	ASSERT_EQ(0, module_unload("ks0070b"));
	EXPECT_EQ(0, model_state(KS, "backlight"));
}

static int describe_as(const char *properties)
{
	return file_puts("/sys/bus/i2c/drivers/ks0070b/describe",
			 format("%s %s\n", shell_output("basename /sys/bus/i2c/devices/*-0027"),
				properties));
}

TEST_F(backpack, is_described_with_no_device_tree)
{
	static const char *const wrong[] = {
		"", "colour=1", "display-width-chars=x", "samsung,data-pins=0,1,2,3,4",
		"samsung,split-line samsung,split-line", "display-width-chars=40",
	};
	const char *right = SIZE_40X4 " linux,i2c-hz=100000 clock-frequency=190000";

	ASSERT_LE(0, plug_in((struct ks_model){ .columns = 40, .rows = 4, .adapter = "no-node;" }));
	EXPECT_EQ(-ENODEV, describe_as(right));
	ASSERT_EQ(0, i2c_tell("new_device", "lcdcustom 0x27"));
	for (size_t i = 0; i < ARRAY_SIZE(wrong); i++)
		EXPECT_EQ(-EINVAL, describe_as(wrong[i]));

	ASSERT_EQ(0, describe_as(right));
	EXPECT_EQ(-EBUSY, describe_as(right));
	ASSERT_EQ(0, module_unload("ks0070b") ?: module_load("ks0070b"));
	ASSERT_EQ(0, ks_print(ks_full_screen(40, 4, 0)) ?: ks_print("\e[H#"));
	EXPECT_EQ(1 + 3 * 4, i2c_cost("###", "bytes"));
	EXPECT_STREQ(format("####%s", ks_full_screen(40, 4, 0) + 4), ks_glass());
	EXPECT_EQ(1, model_state(KS, "backlight"));

	ASSERT_EQ(0, i2c_tell("delete_device", "0x27"));
	EXPECT_STREQ("", shell_output("ls /sys/kernel/software_nodes"));
}

TEST_F(backpack, one_message_names_a_bad_pin)
{
	static const struct {
		const char *properties, *message;
	} cases[] = {
		{ "samsung,data-pins = <4 5 6>;", "data-pins has the wrong number" },
		{ "samsung,enable-pins = <1 2 3>;", "enable-pins has the wrong number" },
		{ "samsung,rs-pin = <8>;", "rs-pin: P8 is taken or does not exist" },
		{ "samsung,rs-pin = <1>;", "rw-pin: P1 is taken" },
		{ "samsung,enable-pins = <2 0>;", "enable-pins: P0 is taken" },
		{ "samsung,enable-pins = <2 1>;" KS_READS, "read-enable needs a pin for R/W" },
		{ "samsung,enable-pins = <2 3>;", "with two E lines, display-height-chars must" },
	};
	struct ks_model model = { .bus = KS_BACKPACK };

	ASSERT_LE(0, module_load("ks0070b") ?: ks_add_model(&model));
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		int overlay;

		kmsg_mark();
		model.properties = cases[i].properties;
		overlay = ks_add_driver(&model);
		EXPECT_FALSE(file_exists(KS_NODE));
		EXPECT_EQ(1, kmsg_count(cases[i].message))
			TH_LOG("for %s", cases[i].properties);
		ASSERT_EQ(0, overlay_remove(overlay));
	}
}

TEST_F(backpack, two_share_a_bus)
{
	const struct ks_model other = { "other", KS_BACKPACK, 20, 4, .address = 0x3f };

	ASSERT_LE(0, ks_add_model(&other));
	ASSERT_LE(0, ks_start(&(struct ks_model){ .bus = KS_BACKPACK }));
	ASSERT_EQ(0, i2c_tell("new_device", "lcd2004 0x3f"));
	ASSERT_EQ(0, file_puts("/dev/lcd1", "second\n\n\nbackpack"));
	ASSERT_EQ(0, file_puts(KS_NODE, "first"));
	EXPECT_TRUE(text_glass_shows("other", "second\n\n\nbackpack", 1000));
	EXPECT_TRUE(text_glass_shows(KS, "first", 1000));
}

/* Only here is the wire so much quicker than the chip that each wait before a read counts. */
TEST_F(backpack, reads_wait_for_the_slowest_chip_on_the_fastest_wire)
{
	ASSERT_LE(0, ks_start(&(struct ks_model){
		.bus = KS_BACKPACK, .adapter = MHZ, .oscillator_hz = 50000,
		.properties = KS_READS "clock-frequency = <50000>;" }));
	model_zero(KS);
	ASSERT_EQ(0, ks_refresh());
	EXPECT_EQ(80, model_state(KS, "reads"));
	EXPECT_EQ(0, ks_get("errors"));
}

/* Whichever edge is lost, the lines keep their timing, and the text is put right. */
TEST_F(backpack, recovers_from_a_refusal_of_each_byte)
{
	/* The I2C address, two moves of RS, an address and one character. */
	const int bytes = 1 + 2 + 4 + 4;

	ASSERT_LE(0, ks_start(&(struct ks_model){ .bus = KS_BACKPACK }));
	ASSERT_EQ(0, ks_print("\f*"));
	ASSERT_EQ(bytes, i2c_cost("\f#", "bytes"));
	for (int byte = 0; byte < bytes; byte++) {
		ASSERT_EQ(0, model_inject(KS, "wires-garbled"));
		i2c_refuse(byte, 1);
		EXPECT_GT(0, ks_print(format("\f%c", 'a' + byte)));
		ASSERT_TRUE(eventually(ks_get("recoveries") == byte + 1, 5000));
		EXPECT_STREQ(format("%c", 'a' + byte), text_glass(KS));
		ASSERT_EQ(0, ks_print("\f#"));
	}
	EXPECT_EQ(bytes, ks_get("errors"));
}

TEST_HARNESS_MAIN
