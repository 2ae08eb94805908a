// SPDX-License-Identifier: GPL-2.0
/*
 * The KS0070B model against the JM242A's manual: what each instruction does,
 * and each limit met exactly and then missed by a nanosecond.
 *
 * Guest: fast-only
 */
#include "kselftest_harness.h"
#include "lib/ks_model.h"

#define LCD	KS

/* A script's signals, above the data. */
#define RS	0x0100
#define E	0x0200
#define RW	0x0400
#define DRIVEN	0x1000

#define SHORT_NS	39000
#define RAM_NS		43000
#define LONG_NS		1530000
/* From the start of pulse() until E falls. */
#define PULSE_NS	500

static char script[32768];
static size_t script_length;
static bool four_bit;

static void step(const char *form, unsigned int value)
{
	size_t room = sizeof(script) - script_length;

	script_length += snprintf(script + script_length, room, form, value);
}

static void wait_ns(unsigned int ns)
{
	step("+%u ", ns);
}

static void set(unsigned int signals, unsigned int then_wait_ns)
{
	step("=%x ", signals);
	wait_ns(then_wait_ns);
}

/* Play the script so far. Returns the kinds of fault that it caused. */
static const char *play(void)
{
	int ret = file_write(SIM_DIR "/" LCD "/script", script, script_length);

	script_length = 0;
	return ret < 0 ? strerror(-ret) : fault_kinds();
}

static void pulse(unsigned int signals)
{
	signals |= signals & RW ? 0 : DRIVEN;
	wait_ns(150);
	set(signals, 100);
	set(signals | E, 250);
	if (signals & RW)
		step("? ", 0);
	set(signals, 0);
}

static void transfer(unsigned int signals)
{
	pulse(signals);
	if (four_bit)
		pulse((signals & ~0xff) | (signals << 4 & 0xf0));
}

static void instruct(unsigned int byte)
{
	transfer(byte);
	wait_ns(byte < 4 ? LONG_NS : SHORT_NS);
}

static void type(const char *text)
{
	while (*text) {
		transfer(RS | (uint8_t)*text++);
		wait_ns(RAM_NS);
	}
}

static void put_at(unsigned int address, const char *text)
{
	instruct(0x80 | address);
	type(text);
}

static void read_ram(void)
{
	transfer(RS | RW);
	wait_ns(RAM_NS);
}

static void reset_by_instruction(void)
{
	pulse(0x30);
	wait_ns(4100000);
	pulse(0x30);
	wait_ns(100000);
	pulse(0x30);
	wait_ns(SHORT_NS);
	if (four_bit) {
		pulse(0x20);
		wait_ns(SHORT_NS);
	}
	instruct(four_bit ? 0x28 : 0x38);
}

static int power_up(struct ks_model model)
{
	script_length = 0;
	four_bit = model.bus != KS_8BIT;
	model.warm = true;
	return ks_add_model(&model);
}

/* A new module with two lines, on and clear. Returns what play() does. */
static const char *start(struct ks_model model)
{
	const char *faults = board_reset();

	if (*faults)
		return faults;
	if (power_up(model) < 0)
		return "no model";
	reset_by_instruction();
	instruct(0x0c);
	instruct(0x01);
	faults = play();
	model_zero(LCD);
	return faults;
}

static const struct ks_model wide = { .bus = KS_8BIT };
static const struct ks_model narrow = { .bus = KS_4BIT };

#define EXPECT_GLASS(text) ({				\
	EXPECT_STREQ("", play());			\
	EXPECT_STREQ(text, text_glass(LCD));		\
})

FIXTURE(chip) {
};

FIXTURE_SETUP(chip)
{
	ASSERT_STREQ("", start(wide));
}

FIXTURE_TEARDOWN(chip)
{
	EXPECT_STREQ("", board_reset());
}

TEST_F(chip, powers_up_off_and_full_of_garbage)
{
	struct text_glass before, after;

	ASSERT_EQ(0, model_inject(LCD, "power-cycle"));
	text_glass_read(LCD, &before);
	ASSERT_EQ(0, model_inject(LCD, "power-cycle"));
	text_glass_read(LCD, &after);
	EXPECT_NE(0, memcmp(before.ddram, after.ddram, sizeof(after.ddram)));
	EXPECT_NE(0, memcmp(before.glyphs, after.glyphs, sizeof(after.glyphs)));
	EXPECT_FALSE(after.display_on);
	EXPECT_FALSE(after.two_lines);
}

TEST_F(chip, shows_rom_characters_and_counts_writes)
{
	type("30\337C \x5c\x7e\xe4\xff\xb1");
	put_at(0x40 + 23, "zX");
	EXPECT_GLASS("30°C ¥→μ█ｱ\n                       z");
	EXPECT_EQ(13, model_state(LCD, "writes"));
	EXPECT_EQ(12, model_state(LCD, "data_writes"));
	EXPECT_EQ(RAM_NS, model_state(LCD, "done_ns") - model_state(LCD, "last_write_ns"));

	ASSERT_STREQ("", start((struct ks_model){ .rom = "a02" }));
	type("\x5c\x7e\xb0\xe4\x1a");
	EXPECT_GLASS("\\~°ä→");
}

TEST_F(chip, counts_each_way_to_blank_the_glass)
{
	type("a");
	instruct(0x08);
	EXPECT_GLASS("");
	instruct(0x0c);
	EXPECT_GLASS("a");
	put_at(0, " b");
	instruct(0x01);
	instruct(0x01);
	EXPECT_GLASS("");
	EXPECT_EQ(3, model_state(LCD, "blanks"));
	EXPECT_EQ(2, model_state(LCD, "clears"));
}

TEST_F(chip, address_counter_wraps_between_the_lines)
{
	put_at(0x27, "xa");
	put_at(0x67, "yb");
	EXPECT_GLASS("b\na");
	instruct(0x04);
	put_at(0x41, "12");
	EXPECT_GLASS("b\n21");
	EXPECT_EQ(0x27, model_state(LCD, "address"));
	instruct(0x14);
	EXPECT_STREQ("", play());
	EXPECT_EQ(1, model_state(LCD, "cursor_row"));
	instruct(0x01);
	type("up");
	EXPECT_GLASS("up");
}

TEST_F(chip, display_shifts_over_forty_cells)
{
	put_at(0x27, "<");
	put_at(0x00, "ab");
	put_at(0x41, "c");
	instruct(0x1c);
	EXPECT_GLASS("<ab\n  c");
	EXPECT_EQ(39, model_state(LCD, "shift"));
	EXPECT_EQ(3, model_state(LCD, "cursor_column"));
	instruct(0x18);
	instruct(0x07);
	type("d");
	EXPECT_GLASS("b\ncd");
	instruct(0x02);
	EXPECT_GLASS("ab\n cd");
}

TEST_F(chip, geometries_map_to_ddram)
{
	static const struct {
		struct ks_model model;
		unsigned int address;
		int column, row;
	} cases[] = {
		{ { .columns = 8, .rows = 1 }, 0x07, 7, 0 },
		{ { .columns = 8, .rows = 1 }, 0x08, -1, -1 },
		{ { .columns = 16, .rows = 1 }, 0x08, 8, 0 },
		{ { .columns = 16, .rows = 1, .split = true }, 0x08, -1, -1 },
		{ { .columns = 16, .rows = 1, .split = true }, 0x40, 8, 0 },
		{ { .columns = 16, .rows = 2 }, 0x4f, 15, 1 },
		{ { .columns = 16, .rows = 4 }, 0x10, 0, 2 },
		{ { .columns = 20, .rows = 4 }, 0x54, 0, 3 },
		{ { .columns = 40, .rows = 2 }, 0x27, 39, 0 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		void *cell = NULL;
		struct text_glass glass;

		ASSERT_STREQ("", start(cases[i].model));
		put_at(cases[i].address, "#");
		instruct(0x80 | cases[i].address);
		ASSERT_STREQ("", play());
		text_glass_read(LCD, &glass);
		EXPECT_EQ(cases[i].column, glass.cursor_column);
		ASSERT_EQ(cases[i].row, glass.cursor_row);
		if (cases[i].row >= 0)
			cell = &glass.cells[cases[i].row][cases[i].column];
		EXPECT_EQ(cell, memchr(glass.cells, '#', sizeof(glass.cells)));
	}
}

TEST_F(chip, glyphs_and_the_cursor_reach_the_dots)
{
	static const char header[] = "P4\n143 17\n";
	uint8_t pbm[512], *dots = pbm + strlen(header);

	instruct(0x58);
	type("\xff\x10\x11\x1f\x11\x10\x10\x20");
	put_at(0, "\x03\x0b");
	instruct(0x10);
	instruct(0x0e);
	EXPECT_GLASS("₃₃");
	EXPECT_EQ(8, model_state(LCD, "glyph_writes"));

	ASSERT_EQ(strlen(header) + 18 * 17, file_read(SIM_DIR "/" LCD "/glass", pbm, sizeof(pbm)));
	EXPECT_EQ(0, memcmp(pbm, header, strlen(header)));
	EXPECT_EQ(0xfbe0, dots[0] << 8 | dots[1]);
	EXPECT_EQ(0x8a20, dots[2 * 18] << 8 | dots[2 * 18 + 1]);
	EXPECT_EQ(0x03e0, dots[7 * 18] << 8 | dots[7 * 18 + 1]);
}

TEST_F(chip, tall_font_needs_one_line)
{
	struct text_glass glass;

	instruct(0x50);
	type("\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0a\x0b");
	put_at(0x00, "\x02");
	put_at(0x40, "x");
	instruct(0x3c);
	EXPECT_GLASS("₂\nx");
	text_glass_read(LCD, &glass);
	EXPECT_EQ(0, glass.dots[0][0][10]);

	instruct(0x34);
	EXPECT_GLASS("₂");
	text_glass_read(LCD, &glass);
	EXPECT_EQ(11, glass.dots[0][0][10]);
}

TEST_F(chip, reads_ram_only_after_an_address)
{
	type("abc");
	instruct(0x80);
	read_ram();
	read_ram();
	EXPECT_STREQ("", play());
	EXPECT_EQ('a' << 8 | 'b', model_state(LCD, "samples"));

	put_at(0, "z");
	read_ram();
	read_ram();
	EXPECT_STREQ("stale-read", play());
	EXPECT_EQ('z' << 8 | 'c', model_state(LCD, "samples") & 0xffff);
}

TEST_F(chip, four_bit_poll_shows_busy_and_then_the_address)
{
	ASSERT_STREQ("", start(narrow));
	transfer(0x80 | 0x45);
	transfer(RW);
	wait_ns(SHORT_NS);
	transfer(RW);
	wait_ns(6000);
	transfer(RW);
	EXPECT_STREQ("", play());
	EXPECT_EQ(0x800000004050, model_state(LCD, "samples") & 0xf0f0f0f0f0f0);
	EXPECT_EQ(3, model_state(LCD, "polls"));
}

TEST_F(chip, pin_timing_is_exact)
{
	static const struct {
		unsigned int setup, high, data_setup, hold, low;
		const char *fault;
	} cases[] = {
		{ 40, 230, 80, 10, 270, "" },
		{ 40, 270, 80, 10, 230, "" },
		{ 39, 230, 80, 10, 270, "setup" },
		{ 40, 230, 79, 10, 270, "setup" },
		{ 40, 229, 80, 10, 271, "pulse" },
		{ 40, 271, 80, 10, 229, "pulse" },
		{ 40, 230, 80, 10, 269, "cycle" },
		{ 40, 230, 80, 9, 270, "hold" },
	};

	ASSERT_STREQ("", start(narrow));
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		set(DRIVEN, 1000);
		set(DRIVEN | RS, cases[i].setup);
		set(DRIVEN | RS | E, cases[i].high - cases[i].data_setup);
		set(DRIVEN | RS | E | 0x40, cases[i].data_setup);
		set(DRIVEN | RS | 0x40, cases[i].hold);
		set(DRIVEN | RS | 0x10, cases[i].low - cases[i].hold);
		set(DRIVEN | RS | E | 0x10, 230);
		set(DRIVEN | RS | 0x10, RAM_NS);
		EXPECT_STREQ(cases[i].fault, play());
	}
	EXPECT_GLASS("AAAAAAAA");
}

TEST_F(chip, a_slow_bus_has_limits_of_its_own)
{
	static const struct {
		unsigned int setup, high, data_setup, hold, low;
		const char *fault;
	} cases[] = {
		{ 60, 500, 195, 20, 700, "" },
		{ 59, 500, 195, 20, 700, "setup" },
		{ 60, 500, 194, 20, 700, "setup" },
		{ 60, 499, 195, 20, 701, "pulse" },
		{ 60, 500, 195, 20, 699, "cycle" },
		{ 60, 500, 195, 19, 700, "hold" },
	};

	ASSERT_STREQ("", board_reset());
	ASSERT_LE(0, power_up((struct ks_model){ .slow_bus = true }));
	/* These pulses are no reset, and only their shape is judged. */
	ASSERT_EQ(0, model_inject(LCD, "wires-garbled"));
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		set(DRIVEN | RW, 1200);
		set(DRIVEN, cases[i].setup);
		set(DRIVEN | E, cases[i].high - cases[i].data_setup);
		set(DRIVEN | E | 0x40, cases[i].data_setup);
		set(DRIVEN | 0x40, cases[i].hold);
		set(DRIVEN | RS, cases[i].low - cases[i].hold);
		set(DRIVEN | RS | E, 500);
		set(DRIVEN | RS, RAM_NS);
		EXPECT_STREQ(cases[i].fault, play());
	}
}

TEST_F(chip, rs_must_outlast_the_pulse)
{
	for (unsigned int hold = 9; hold <= 10; hold++) {
		pulse(RS | 'a');
		wait_ns(hold);
		set(DRIVEN | 'a', RAM_NS);
		EXPECT_STREQ(hold < 10 ? "hold" : "", play());
	}
	set(DRIVEN | E | 'a', 300);
	set(DRIVEN | E | RS | 'a', 300);
	set(DRIVEN | RS | 'a', RAM_NS);
	EXPECT_STREQ("hold", play());
}

TEST_F(chip, reads_need_time_and_a_free_bus)
{
	for (unsigned int delay = 119; delay <= 120; delay++) {
		set(RW, 500);
		set(RW | E, delay);
		step("? +%u ", 200);
		set(RW, 500);
		EXPECT_STREQ(delay < 120 ? "access" : "", play());
	}
	pulse(RW | DRIVEN);
	EXPECT_STREQ("contention", play());
}

TEST_F(chip, busy_times_are_exact_and_scale)
{
	static const struct {
		unsigned int hz, signals, ns;
	} cases[] = {
		{ 270000, 0x80, SHORT_NS },
		{ 270000, RS | ' ', RAM_NS },
		{ 270000, 0x01, LONG_NS },
		{ 270000, 0x03, LONG_NS },
		{ 540000, RS | ' ', RAM_NS / 2 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct ks_model model = { .bus = KS_8BIT, .oscillator_hz = cases[i].hz };

		ASSERT_STREQ("", start(model));
		for (unsigned int early = 0; early <= 1; early++) {
			pulse(cases[i].signals);
			wait_ns(cases[i].ns - PULSE_NS - early);
			type("x");
			EXPECT_STREQ(early ? "busy" : "", play());
			EXPECT_EQ(2 + early, model_state(LCD, "writes"));
		}
	}
}

TEST_F(chip, each_nibble_and_ram_reads_wait_for_the_chip)
{
	ASSERT_STREQ("", start(narrow));
	transfer(0x80);
	pulse(RS | 0x40);
	wait_ns(SHORT_NS);
	pulse(RS | 0x10);
	EXPECT_STREQ("busy", play());
	transfer(0x80);
	read_ram();
	EXPECT_STREQ("busy", play());
	EXPECT_GLASS("");

	pulse(0x40);
	pulse(RS | 0x10);
	EXPECT_STREQ("nibble", play());
}

TEST_F(chip, addresses_depend_on_the_line_mode)
{
	instruct(0x80 | 0x28);
	EXPECT_STREQ("address", play());
	type("x");
	EXPECT_STREQ("address", play());
	instruct(0x30);
	instruct(0x80 | 0x4f);
	EXPECT_STREQ("", play());
	instruct(0x80 | 0x50);
	EXPECT_STREQ("address", play());
}

TEST_F(chip, start_up_is_by_the_book)
{
	static const unsigned int waits[][2] = { { 4099999, 100000 }, { 4100000, 99999 } };

	for (size_t i = 0; i < ARRAY_SIZE(waits); i++) {
		ASSERT_STREQ("", board_reset());
		ASSERT_LE(0, power_up(wide));
		pulse(0x30);
		wait_ns(waits[i][0] - PULSE_NS);
		pulse(0x30);
		wait_ns(waits[i][1] - PULSE_NS);
		pulse(0x30);
		EXPECT_STREQ("reset-wait", play());
	}

	ASSERT_STREQ("", board_reset());
	ASSERT_LE(0, power_up(wide));
	instruct(0x0c);
	EXPECT_STREQ("uninitialised", play());
	pulse(RW);
	EXPECT_STREQ("uninitialised", play());

	ASSERT_STREQ("", board_reset());
	ASSERT_LE(0, ks_add_model(&wide));
	pulse(0x30);
	EXPECT_STREQ("power-up", play());
}

TEST_F(chip, a_reset_recovers_from_a_stray_or_lost_strobe)
{
	static const char *const upsets[] = { "extra-strobe 0", "extra-strobe 2", "lose-strobe 2" };

	for (size_t i = 0; i < ARRAY_SIZE(upsets); i++) {
		ASSERT_STREQ("", start(narrow));
		ASSERT_EQ(0, model_inject(LCD, "%s", upsets[i]));
		type("abcd");
		EXPECT_STREQ("", play());
		EXPECT_STRNE("abcd", text_glass(LCD));
		EXPECT_EQ(i > 0, text_glass(LCD)[0] == 'a');
		EXPECT_EQ(1, model_state(LCD, "upset"));

		reset_by_instruction();
		instruct(0x01);
		type("abcd");
		EXPECT_GLASS("abcd");
		transfer(RS | 'e');
		transfer(RS | 'f');
		EXPECT_STREQ("busy", play());
	}
}

TEST_F(chip, a_host_answers_for_drift_but_not_for_a_stall)
{
	ASSERT_EQ(0, model_inject(LCD, "oscillator 190000"));
	type("ab");
	wait_ns(RAM_NS);
	EXPECT_STREQ("busy", play());

	ASSERT_EQ(0, model_inject(LCD, "oscillator 270000"));
	ASSERT_EQ(0, model_inject(LCD, "stall 1 20"));
	type("cdef");
	EXPECT_GLASS("acdf");
}

TEST_F(chip, injected_damage_shows)
{
	type("ab");
	EXPECT_GLASS("ab");
	ASSERT_EQ(0, model_inject(LCD, "flip-ddram 1 0x20"));
	ASSERT_EQ(0, model_inject(LCD, "stuck-busy 1"));
	pulse(RW);
	EXPECT_GLASS("aB");
	EXPECT_EQ(0x82, model_state(LCD, "samples"));

	ASSERT_EQ(0, model_inject(LCD, "unplug 1"));
	type("c");
	EXPECT_GLASS("aB");
	ASSERT_EQ(0, model_inject(LCD, "display-off"));
	EXPECT_GLASS("");
	EXPECT_EQ(0, model_state(LCD, "blanks"));
	EXPECT_EQ(-EINVAL, model_inject(LCD, "flip-ddram 80 1"));
}

/* A fast oscillator, since mainline's wait after Clear Display can be next to nothing. */
TEST_F(chip, mainline_drives_it_through_real_wires)
{
	for (enum ks_bus bus = KS_4BIT; bus <= KS_MCP23017; bus++) {
		struct ks_model model = {
			.bus = bus, .rw = true, .backlight = true, .warm = true,
			.oscillator_hz = 4000000, .compatible = "hit,hd44780",
		};

		if (bus == KS_BACKPACK)
			continue;
		ASSERT_STREQ("", board_reset());
		ASSERT_LE(0, module_load("hd44780"));
		ASSERT_LE(0, ks_add(&model));
		ASSERT_EQ(0, file_puts("/dev/lcd", "\f\033[L+one\ntwo"));
		EXPECT_STREQ("one\ntwo", text_glass(LCD));
		EXPECT_EQ(1, model_state(LCD, "backlight"));
		EXPECT_STREQ("", faults_take());

		ASSERT_EQ(0, model_inject(LCD, "swap-data 4 5"));
		ASSERT_EQ(0, file_puts("/dev/lcd", "P"));
		EXPECT_STREQ("one\ntwo`", text_glass(LCD));
	}
}

TEST_HARNESS_MAIN
