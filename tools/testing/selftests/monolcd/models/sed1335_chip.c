// SPDX-License-Identifier: GPL-2.0
/*
 * The SED1335 model's instruction set, its picture, and the faults that it can be given.
 *
 * Guest: fast-only
 */
#include "sed1335.h"

FIXTURE(chip) {};

FIXTURE_SETUP(chip)
{
	ASSERT_EQ(0, wire_up((struct sed_model){}));
}

FIXTURE_TEARDOWN(chip)
{
	EXPECT_STREQ("", unwire());
}

/* Line @y of the glass, with the leftmost dot in the top bit. */
static uint32_t line(unsigned int y)
{
	uint8_t glass[BYTES], *bytes = glass + y * STRIDE;

	play();
	if (sed_glass_read(&model, glass))
		abort();
	return (uint32_t)bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

/* The display's settings are judged once the host moves on to its memory. */
static const char *scan_faults(void)
{
	SEND(0x42);
	return faults();
}

TEST_F(chip, powers_up_with_garbage)
{
	static uint8_t ram[SED_RAM_SIZE];
	unsigned int ones = 0;

	ASSERT_EQ(0, sed_ram(&model, ram));
	for (size_t i = 0; i < 1000; i++)
		ones += __builtin_popcount(ram[i]);
	EXPECT_GT(ones, 3500);
	EXPECT_LT(ones, 4500);
	EXPECT_EQ(0, line(0));
	initialise();
	EXPECT_EQ(ram[0x100], line(0) >> 24);
}

TEST_F(chip, commands_out_of_turn)
{
	SEND(0x59);
	EXPECT_STREQ("uninitialised", faults());
	SEND(0x40, 0x30);
	SEND(0x4c);
	EXPECT_STREQ("uninitialised", faults());

	initialise();
	SEND(0x50);
	EXPECT_STREQ("command", faults());
	SEND(0x5a, 0, 0);
	EXPECT_STREQ("sequence", faults());
	read_bus(true);
	EXPECT_STREQ("sequence", faults());
	SEND(0x53);
	SEND(0x59);
	EXPECT_STREQ("dc asleep", faults());
}

TEST_F(chip, registers_that_were_never_written)
{
	system_set();
	SEND(0x4c);
	SEND(0x46, 0);
	EXPECT_STREQ("unset", scan_faults());
	seek(0);
	SEND(0x59);
	EXPECT_STREQ("unset", scan_faults());

	SEND(0x5a, 0);
	SEND(0x5b, 0x0c);
	SEND(0x44, 0, 1);
	SEND(0x59, 0x04);
	EXPECT_STREQ("unset", scan_faults());
	SEND(0x44, 0, 1, HEIGHT - 1);
	EXPECT_STREQ("", scan_faults());
	SEND(0x59, 0x05);
	EXPECT_STREQ("unset", scan_faults());
}

TEST_F(chip, illegal_parameters)
{
	static const struct {
		size_t count;
		uint8_t bytes[6];
	} commands[] = {
		{ 2, { 0x40, 0x20 } }, { 2, { 0x40, 0x38 } }, { 2, { 0x40, 0x31 } },
		{ 3, { 0x40, 0x30, 0x88 } }, { 4, { 0x40, 0x30, 0x87, 0x10 } },
		{ 5, { 0x40, 0x30, 0x87, 7, 0xf0 } }, { 6, { 0x40, 0x30, 0x87, 7, 3, 6 } },
		{ 2, { 0x5a, 0x08 } },
		{ 2, { 0x5b, 0x04 } }, { 2, { 0x5b, 0x10 } }, { 2, { 0x5b, 0x20 } },
		{ 2, { 0x5d, 0x08 } }, { 3, { 0x5d, 0, 0x80 } }, { 3, { 0x5d, 0, 0x11 } },
	};

	initialise();
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		send_bytes(commands[i].bytes, commands[i].count);
		EXPECT_STREQ("parameter", faults()) TH_LOG("entry %zu", i);
	}
	SEND(0x40, 0x30, 0x87, 7, 3, 7);
	EXPECT_STREQ("", faults());

	initialise();
	SEND(0x5d, 0x07, 0x08);
	SEND(0x59, 0x05);
	EXPECT_STREQ("parameter", scan_faults());
}

TEST_F(chip, scan_must_fit_the_glass)
{
	static const uint8_t sizes[][2] = {
		{ STRIDE - 1, HEIGHT }, { STRIDE + 2, HEIGHT }, { STRIDE, HEIGHT + 1 },
	};

	initialise();
	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		SEND(0x40, 0x30, 0x87, 7, sizes[i][0] - 1, 31, sizes[i][1] - 1);
		SEND(0x59);
		EXPECT_STREQ("geometry", scan_faults()) TH_LOG("entry %zu", i);
	}
}

TEST_F(chip, memory_ends_at_7fff)
{
	initialise();
	fill(0x7fff, 0x11, 1);
	seek(0x7fff);
	SEND(0x43);
	EXPECT_EQ(0x11, read_bus(true));
	EXPECT_STREQ("", faults());
	read_bus(true);
	EXPECT_STREQ("address", faults());
	fill(0x7fff, 0, 2);
	EXPECT_STREQ("address", faults());

	SEND(0x44, 0x100 - BYTES, 0x7f);
	EXPECT_STREQ("", scan_faults());
	SEND(0x44, 0x101 - BYTES, 0x7f);
	play();
	sleep_ms(11);
	line(0);
	EXPECT_STREQ("address", faults());
}

TEST_F(chip, cursor_moves_four_ways)
{
	static const int steps[] = { 1, -1, -STRIDE, STRIDE };

	initialise();
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		SEND(0x4c + i);
		fill(0x1000, 0x60 + i, 2);
		EXPECT_EQ(0x60 + i, ram_at(0x1000 + steps[i]));
		EXPECT_EQ(0x1000 + 2 * steps[i], state("cursor"));
	}
}

TEST_F(chip, parameters_cut_short)
{
	initialise();
	fill(0x12ff, 0, 1);
	SEND(0x46, 0x34);
	SEND(0x47);
	EXPECT_EQ(0x34, read_bus(true));
	EXPECT_EQ(0x13, read_bus(true));
	EXPECT_EQ(1, state("short_csrw"));

	SEND(0x5c, 0x00, 0x60);
	SEND(0x5c, 0x55);
	SEND(0x44, 0x10, 0x04, 3, 0x55);
	EXPECT_EQ(0x6000, state("sag"));
	EXPECT_EQ(0x410, state("sad1"));
	EXPECT_EQ(0x200, state("sad2"));
	SEND(0x44, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9);
	EXPECT_EQ(0x706, state("sad3"));
	EXPECT_EQ(0x908, state("sad4"));
}

TEST_F(chip, mread_prefetches)
{
	initialise();
	seek(0x1000);
	SEND(0x42, 1, 2, 3, 4);
	seek(0x1000);
	SEND(0x43);
	EXPECT_EQ(1, read_bus(true));
	EXPECT_EQ(0x1002, state("cursor"));

	SEND(0x59, 0x05);
	seek(0x1000);
	SEND(0x43);
	EXPECT_EQ(3, read_bus(true));
}

/* Read the status @ns into a line: 4.5 us of display, then 31.5 us of retrace. */
static bool busy_at(unsigned int ns)
{
	step(AMPLE, A0 | DB(0x40), DATA);
	toggle(100, STROBE);
	toggle(200, STROBE);
	release(100, DATA);
	step(0, 0, A0);
	toggle(ns - 100, READ);
	sample(200);
	toggle(100, READ);
	return state("sample") & DB(0x40);
}

TEST_F(chip, status_follows_the_scan)
{
	initialise();
	EXPECT_EQ(1736, state("frame_hz"));
	EXPECT_TRUE(busy_at(4499));
	EXPECT_FALSE(busy_at(4500));
	EXPECT_FALSE(busy_at(35999));
	EXPECT_TRUE(busy_at(36000));
	ASSERT_EQ(0, inject("stuck-busy", 1));
	EXPECT_TRUE(busy_at(4500));
}

TEST_F(chip, counters)
{
	uint64_t start = now_ns();

	initialise();
	model_zero(SED);
	/* At 5.3 us a write, these 360 meet each tenth of a microsecond in a line once. */
	fill(0x1000, 0, 360);
	read_bus(false);
	EXPECT_EQ(364, state("writes"));
	EXPECT_EQ(360, state("memory_writes"));
	/* Of its 32 byte times, the window is from 4 + 5 to 32 - 7. */
	EXPECT_EQ(180, state("snow_writes"));
	/* A scan is 16 such lines. */
	EXPECT_EQ(16 * 36000 / 5300 + 1, state("most_scan_cycles"));
	EXPECT_EQ(2, state("commands"));
	EXPECT_EQ(1, state("command_42"));
	EXPECT_EQ(0, state("command_43"));
	EXPECT_EQ(1, state("reads"));
	EXPECT_EQ(1, state("status_reads"));
	EXPECT_GT(state("first_write_ns"), start);
	EXPECT_EQ(363 * 5300, state("last_write_ns") - state("first_write_ns"));

	SEND(0x40, 0x30);
	SEND(0x59);
	EXPECT_EQ(1, state("blanks"));
	EXPECT_EQ(2 * 5300, state("longest_blank_ns"));
}

TEST_F(chip, a_scan_is_counted_by_its_new_length)
{
	const int scan = 16 * 36000 / 5300 + 1;

	/* The longest scan that there is, as the garbage after a reset may be. */
	SEND(0x40, 0x30, 0x87, 7, 3, 255, 255);
	play();
	model_zero(SED);
	initialise();
	fill(0x1000, 0, 360);
	EXPECT_LE(scan, state("most_scan_cycles"));
	/* L/F is the seventh byte of SYSTEM SET. */
	EXPECT_GE(7 + scan, state("most_scan_cycles"));
}

TEST_F(chip, layers_mix)
{
	static const uint32_t mixed[] = { 0xfcfcfcfc, 0x3c3c3c3c, 0xc0c0c0c0, 0xfcfcfcfc };

	initialise();
	fill(0x100, 0xf0, STRIDE);
	fill(0x200, 0xcc, STRIDE);
	fill(0x300, 0x41, STRIDE);
	SEND(0x59, 0x54);
	for (size_t mix = 0; mix < ARRAY_SIZE(mixed); mix++) {
		SEND(0x5b, 0x0c | mix);
		EXPECT_EQ(mixed[mix], line(0));
		SEND(0x5b, 0x1c | mix);
		EXPECT_EQ(mixed[mix] | 0x41414141, line(0));
	}
	SEND(0x59, 0x10);
	EXPECT_EQ(0xcccccccc, line(0));
	SEND(0x58);
	EXPECT_EQ(0, line(0));
}

TEST_F(chip, block_3_continues_the_shorter_layer)
{
	initialise();
	fill(0x100, 0x01, BYTES);
	fill(0x200, 0x03, BYTES);
	fill(0x300, 0x06, STRIDE);
	SEND(0x5b, 0x0d);
	SEND(0x59, 0x54);

	SEND(0x44, 0, 1, 4, 0, 2, HEIGHT - 1);
	EXPECT_EQ(0x02020202, line(4));
	EXPECT_EQ(0x05050505, line(5));
	SEND(0x44, 0, 1, HEIGHT - 1, 0, 2, 4);
	EXPECT_EQ(0x07070707, line(5));
	SEND(0x59, 0x14);
	EXPECT_EQ(0x01010101, line(5));
}

TEST_F(chip, scrolling)
{
	initialise();
	seek(0x100);
	SEND(0x42, 0x01, 0x23, 0x45, 0x67, 0x89, 0xab, 0xcd, 0xef, 0xff);
	EXPECT_EQ(0x89abcdef, line(1));
	SEND(0x44, 1, 1);
	EXPECT_EQ(0x23456789, line(0));

	SEND(0x5a, 4);
	EXPECT_EQ(0x34567890, line(0));
	SEND(0x40, 0x30, 0x87, 7, STRIDE);
	SEND(0x59);
	EXPECT_EQ(0x3456789a, line(0));
}

static void show_text(void)
{
	initialise();
	SEND(0x5b, 0x00);
	seek(0x100);
	SEND(0x42, 'T', ' ', 0x10, 0x81, ' ', ' ', ' ', 0xe0);
	SEND(0x5c, 0x00, 0x10);
	fill(0x1000 + 0x81 * 8, 0xa5, 8);
	fill(0x1000 + 0xa0 * 8, 0x3c, 8);
}

TEST_F(chip, text)
{
	show_text();
	EXPECT_STREQ("T \\x10\\x81", sed_glass_text(&model, 0));
	EXPECT_STREQ("", sed_glass_text(&model, 2));
	EXPECT_EQ(0xf800fca5, line(0));
	EXPECT_EQ(0x2000fca5, line(6));
	EXPECT_EQ(0x0000fca5, line(7));

	/* M1 brings in the second bank, and IV = 0 moves the text down a line. */
	SEND(0x40, 0x12);
	SEND(0x59);
	EXPECT_EQ(0, line(0));
	EXPECT_EQ(0x0000003c, line(9));

	/* Cells of 6x16, with glyphs of 16 rows. */
	SEND(0x40, 0x34, 0x85, 0x0f, 4);
	SEND(0x59);
	fill(0x1000 + 0x81 * 16 + 12, 0xff, 1);
	EXPECT_EQ(0x00003f00, line(12));
}

TEST_F(chip, cursor)
{
	show_text();
	SEND(0x5d, 0x04, 0x06);
	SEND(0x59, 0x05);
	seek(0x100 + STRIDE + 1);
	EXPECT_EQ(0x00, line(13) >> 16);
	EXPECT_EQ(0xf8, line(14) >> 16);
	SEND(0x5d, 0x07, 0x86);
	EXPECT_EQ(0xff, line(8) >> 16);
	EXPECT_EQ(0x00, line(15) >> 16);
	seek(0x200);
	EXPECT_EQ(0x00, line(8) >> 16);
}

/* Of 64 frames, how many have the dots @mask of the top line on? */
static unsigned int frames_showing(uint32_t mask)
{
	const uint64_t frame_us = HEIGHT * 256 * 9 / 8;
	unsigned int count = 0;
	uint64_t due_us;

	/* The slowest scan, so that even the debug kernel keeps up. */
	SEND(0x40, 0x30, 0x87, 0x07, STRIDE - 1, 255);
	SEND(0x59);
	due_us = state("last_write_ns") / 1000 + frame_us / 4;
	for (unsigned int frame = 0; frame < 64; frame++, due_us += frame_us) {
		bool showing;

		/* A look that was held up may have seen the next frame. Its phase comes again. */
		do {
			due_us += 64 * frame_us;
			sleep_us(due_us - now_ns() / 1000);
			showing = (line(0) & mask) == mask;
		} while (now_ns() / 1000 > due_us + frame_us / 2);
		count += showing;
	}
	return count;
}

TEST_F_TIMEOUT(chip, flashing, 120)
{
	initialise();
	fill(0x100, 0x80, 1);
	fill(0x200, 0xc0, 1);
	seek(0x100);
	SEND(0x59, 0x07);
	EXPECT_EQ(45, frames_showing(0xff000000));

	/* Where a flashing layer has priority, the steady one does not show through. */
	SEND(0x59, 0x18);
	EXPECT_EQ(64, frames_showing(0xc0000000));
	SEND(0x5b, 0x0f);
	EXPECT_EQ(32, frames_showing(0x80000000));
}

TEST_F(chip, stray_and_lost_strobes)
{
	initialise();
	seek(0x100);
	ASSERT_EQ(0, inject("extra-strobe", 2));
	SEND(0x42, 1, 2, 3);
	EXPECT_EQ(0x01010203, line(0));

	seek(0x100);
	ASSERT_EQ(0, inject("lost-strobe", 3));
	SEND(0x42, 4, 5, 6);
	ASSERT_EQ(0, inject("extra-strobe", 0));
	EXPECT_EQ(0x04060603, line(0));
}

TEST_F(chip, an_upset_excuses_only_the_protocol)
{
	initialise();
	ASSERT_EQ(0, inject("power-cycle", 0));
	SEND(0x59);
	toggle(AMPLE, STROBE);
	toggle(100, STROBE);
	EXPECT_STREQ("pulse", faults());
	EXPECT_EQ(2, state("excused"));

	/* A SYSTEM SET that was itself struck does not count. */
	ASSERT_EQ(0, inject("extra-strobe", 8));
	system_set();
	EXPECT_EQ(1, state("upset"));
	initialise();
	SEND(0x50);
	EXPECT_STREQ("command", faults());

	ASSERT_EQ(0, inject("extra-strobe", 0));
	ASSERT_EQ(0, inject("calm", 0));
	SEND(0x50);
	EXPECT_STREQ("command", faults());
}

TEST_F(chip, upset_memory_and_display)
{
	initialise();
	fill(0x100, 0x0f, STRIDE);
	ASSERT_EQ(0, inject("flip-ram", 0x101));
	EXPECT_EQ(0x0ff00f0f, line(0));
	ASSERT_EQ(0, inject("display-off", 0));
	EXPECT_EQ(0, line(0));
	SEND(0x59);
	EXPECT_EQ(0x0ff00f0f, line(0));

	ASSERT_EQ(0, inject("power-cycle", 0));
	EXPECT_EQ(0, state("initialised"));
	initialise();
	EXPECT_NE(0x0ff00f0f, line(0));
	EXPECT_EQ(0, state("blanks"));
	EXPECT_EQ(-EINVAL, inject("flip-ram", SED_RAM_SIZE));
}

TEST_F(chip, swapped_wires_read_back_right)
{
	initialise();
	seek(0x100);
	/* None of the commands below has DB4 or DB5 set. */
	ASSERT_EQ(0, inject("swap-data", 0x30));
	SEND(0x42, 0x10, 0x20, 0x30, 0x81);
	EXPECT_EQ(0x20103081, line(0));
	seek(0x100);
	SEND(0x43);
	EXPECT_EQ(0x10, read_bus(true));
	EXPECT_EQ(-EINVAL, inject("swap-data", 0x07));
}

TEST_F(chip, unplugged_and_stuck)
{
	initialise();
	ASSERT_EQ(0, inject("unplug", 1));
	SEND(0x58);
	EXPECT_EQ(FLOATING, read_bus(true));
	EXPECT_EQ(1, state("lit"));
	ASSERT_EQ(0, inject("unplug", 0));
	ASSERT_EQ(0, inject("calm", 0));

	ASSERT_EQ(0, file_puts(SIM_DIR "/gpio/stuck_high", format("0x%lx", DB(0x80))));
	SEND(0x58);
	EXPECT_STREQ("", faults());
	EXPECT_EQ(1, state("command_d8"));
	ASSERT_EQ(0, file_puts(SIM_DIR "/gpio/stuck_high", "0"));
}

TEST_HARNESS_MAIN
