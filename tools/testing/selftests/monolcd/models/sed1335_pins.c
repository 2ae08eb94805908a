// SPDX-License-Identifier: GPL-2.0
/*
 * The SED1335 model's checks on its pins. Each limit is met exactly, then missed by 1 ns.
 *
 * Guest: fast-only
 */
#include "sed1335.h"

FIXTURE(bus) {};

FIXTURE_VARIANT(bus) {
	bool m6800;
	unsigned int clock_hz, access_ns, release_ns, memory_gap_ns, other_gap_ns;
};

FIXTURE_VARIANT_ADD(bus, i8080_10mhz) { false, 10000000, 80, 55, 400, 430 };
FIXTURE_VARIANT_ADD(bus, m6800_1mhz) { true, 1000000, 130, 75, 4000, 4030 };

FIXTURE_SETUP(bus)
{
	struct sed_model wiring = { .m6800 = variant->m6800, .clock_hz = variant->clock_hz };

	ASSERT_EQ(0, wire_up(wiring));
	initialise();
	SEND(0x42, 0);
	ASSERT_STREQ("", faults());
}

FIXTURE_TEARDOWN(bus)
{
	EXPECT_STREQ("", unwire());
}

static const char *pulse(unsigned int ns)
{
	toggle(AMPLE, STROBE);
	toggle(ns, STROBE);
	return faults();
}

static const char *data_setup(unsigned int ns)
{
	toggle(AMPLE, STROBE);
	toggle(200, DB(1));
	toggle(ns, STROBE);
	return faults();
}

static const char *address_setup(unsigned int ns)
{
	step(AMPLE, CS, 0);
	step(AMPLE, 0, ns ? CS : 0);
	toggle(ns, ns ? STROBE : STROBE | CS);
	toggle(200, STROBE);
	return faults();
}

static const char *hold(uint64_t wire, unsigned int ns)
{
	toggle(AMPLE, STROBE);
	toggle(200, ns ? STROBE : STROBE | wire);
	if (ns)
		toggle(ns, wire);
	toggle(AMPLE, wire);
	return faults();
}

TEST_F(bus, write_timing)
{
	EXPECT_STREQ("", pulse(150));
	EXPECT_STREQ("pulse", pulse(149));
	EXPECT_STREQ("", data_setup(120));
	EXPECT_STREQ("setup", data_setup(119));

	if (variant->m6800) {
		EXPECT_STREQ("", address_setup(10));
		EXPECT_STREQ("setup", address_setup(9));
		EXPECT_STREQ("", hold(DB(1), 0));
		EXPECT_STREQ("", hold(A0, 0));
	} else {
		EXPECT_STREQ("", address_setup(0));
		EXPECT_STREQ("", hold(DB(1), 5));
		EXPECT_STREQ("hold", hold(DB(1), 4));
		EXPECT_STREQ("", hold(A0, 10));
		EXPECT_STREQ("hold", hold(A0, 9));
		EXPECT_STREQ("hold", hold(CS, 0));
	}
}

static const char *two_pulses(unsigned int first_ns, unsigned int gap_ns, unsigned int second_ns)
{
	toggle(AMPLE, STROBE);
	toggle(first_ns, STROBE);
	toggle(gap_ns, STROBE);
	toggle(second_ns, STROBE);
	return faults();
}

TEST_F(bus, cycle_time)
{
	unsigned int gap = variant->memory_gap_ns;

	EXPECT_STREQ("", two_pulses(150, gap, 150));
	EXPECT_STREQ("cycle", two_pulses(1000, gap - 1, 1000));
	EXPECT_STREQ("cycle", two_pulses(150, gap - 1, 150));

	gap = variant->other_gap_ns;
	step(AMPLE, A0 | DB(0x4c), DATA);
	EXPECT_STREQ("", two_pulses(150, gap, 150));
	EXPECT_STREQ("cycle", two_pulses(150, gap - 1, 150));
}

/* The short cut for MWRITE's data must end with anything else that happens. */
TEST_F(bus, stream_is_interrupted)
{
	fill(0x100, 0x11, 3);
	model_zero(SED);
	write_bus(false, 0x22);
	EXPECT_EQ(state("last_write_ns"), state("first_write_ns"));

	ASSERT_EQ(0, inject("lost-strobe", 2));
	for (int byte = 0x33; byte <= 0x66; byte += 0x11)
		write_bus(false, byte);
	EXPECT_EQ(0x55, ram_at(0x105));
	EXPECT_EQ(0x66, ram_at(0x106));
}

TEST_F(bus, address_moves_in_a_strobe)
{
	step(AMPLE, DB(0x42), DATA);
	toggle(AMPLE, STROBE);
	toggle(200, A0);
	toggle(200, STROBE);
	EXPECT_STREQ("setup", faults());

	toggle(AMPLE, CS);
	toggle(AMPLE, STROBE);
	toggle(200, CS);
	toggle(200, STROBE);
	/* On the 6800 bus, that also leaves CS no setup time. */
	EXPECT_STREQ(variant->m6800 ? "setup setup" : "setup", faults());
}

TEST_F(bus, deselected_chip_hears_nothing)
{
	long long writes = state("writes");

	toggle(AMPLE, CS);
	SEND(0xff);
	EXPECT_STREQ("", pulse(1));
	EXPECT_EQ(FLOATING, read_bus(true));
	EXPECT_EQ(writes, state("writes"));
}

TEST_F(bus, floating_data)
{
	release(AMPLE, DB(0x10));
	EXPECT_STREQ("floating", pulse(200));
}

static const char *timed_read(unsigned int access_ns, unsigned int release_ns)
{
	begin_read(false);
	sample(access_ns);
	toggle(200, read_strobe());
	step(release_ns, 0, DATA);
	return faults();
}

TEST_F(bus, read_timing)
{
	EXPECT_STREQ("", timed_read(variant->access_ns, variant->release_ns));
	EXPECT_STREQ("access", timed_read(variant->access_ns - 1, variant->release_ns));
	EXPECT_STREQ("contention", timed_read(variant->access_ns, variant->release_ns - 1));

	begin_read(false);
	toggle(149, read_strobe());
	EXPECT_STREQ("pulse", faults());
}

TEST_F(bus, host_reads_its_own_data)
{
	toggle(AMPLE, DB(1));
	sample(1000);
	EXPECT_STREQ("", faults());
	toggle(AMPLE, DB(1));
	sample(999);
	EXPECT_STREQ("access", faults());
}

TEST_F(bus, contention)
{
	begin_read(false);
	step(200, DB(1), 0);
	toggle(200, read_strobe());
	EXPECT_STREQ("contention", faults());

	toggle(AMPLE, read_strobe());
	toggle(200, read_strobe());
	EXPECT_STREQ("contention", faults());

	if (!variant->m6800) {
		step(AMPLE, DATA, STROBE | READ);
		step(200, STROBE | READ, 0);
		EXPECT_STREQ("contention", faults());
	}
}

TEST_F(bus, reads_back)
{
	seek(0x1234);
	SEND(0x42, 0xa5, 0x3c);
	seek(0x1234);
	SEND(0x43);
	EXPECT_EQ(0xa5, read_bus(true));
	EXPECT_EQ(0x3c, read_bus(true));
}

FIXTURE(power) {};

FIXTURE_SETUP(power) {}

FIXTURE_TEARDOWN(power)
{
	EXPECT_STREQ("", unwire());
}

static const char *reset(unsigned int pulse_ns, unsigned int recovery_ns)
{
	step(AMPLE, A0 | DB(0x40), DATA | RESET);
	step(pulse_ns, RESET, 0);
	toggle(recovery_ns, STROBE);
	toggle(200, STROBE);
	return faults();
}

TEST_F(power, reset_timing)
{
	ASSERT_EQ(0, wire_up((struct sed_model){}));
	EXPECT_STREQ("", reset(1 * MS, 3 * MS));
	EXPECT_STREQ("reset", reset(1 * MS - 1, 3 * MS));
	EXPECT_STREQ("reset", reset(1 * MS, 3 * MS - 1));

	step(AMPLE, 0, RESET);
	SEND(0x40);
	step(1 * MS, RESET, 0);
	EXPECT_STREQ("reset", faults());
}

TEST_F(power, reset_keeps_only_the_ram)
{
	ASSERT_EQ(0, wire_up((struct sed_model){}));
	initialise();
	fill(0x100, 0x5a, 1);
	EXPECT_STREQ("", reset(1 * MS, 3 * MS));
	EXPECT_EQ(1, state("resets"));
	EXPECT_EQ(0, state("initialised"));
	EXPECT_EQ(0, state("lit"));
	EXPECT_EQ(0x5a, ram_at(0x100));
}

TEST_F(power, dc_with_no_switch)
{
	ASSERT_EQ(0, wire_up((struct sed_model){}));
	EXPECT_STREQ("", reset(100 * MS, 3 * MS));
	EXPECT_STREQ("dc", reset(100 * MS + 1, 3 * MS));
	initialise();
	SEND(0x53);
	EXPECT_STREQ("dc", faults());
}

TEST_F(power, left_in_reset)
{
	ASSERT_EQ(0, wire_up((struct sed_model){}));
	step(AMPLE, 0, RESET);
	EXPECT_STREQ("", faults());
	ASSERT_EQ(0, overlay_remove(model.model_overlay));
	EXPECT_STREQ("dc", faults());

	/* Only a model can play the script that lets go of the wires. */
	ASSERT_EQ(0, sed_add_model(&model));
	step(1 * MS, RESET, 0);
}

TEST_F(power, dc_with_a_switch)
{
	ASSERT_EQ(0, wire_up((struct sed_model){ .supply = true }));
	EXPECT_STREQ("", reset(200 * MS, 3 * MS));
	initialise();
	EXPECT_EQ(0, state("lit"));
	SEND(0x53);
	EXPECT_STREQ("", faults());
	step(AMPLE, SUPPLY, 0);
	EXPECT_STREQ("dc", faults());

	SEND(0x40, 0x30);
	step(3 * MS - 2 * AMPLE, 0, 0);
	SEND(0x59);
	EXPECT_STREQ("asleep", faults());
	SEND(0x59);
	EXPECT_STREQ("", faults());
	EXPECT_EQ(1, state("lit"));
	SEND(0x53);
	EXPECT_STREQ("dc", faults());
	SEND(0x40, 0x30);
	EXPECT_STREQ("dc", reset(1 * MS, 3 * MS));
}

TEST_F(power, vdd_switch)
{
	ASSERT_EQ(0, wire_up((struct sed_model){ .vdd = true, .supply = true }));
	SEND(0x40);
	EXPECT_STREQ("reset", faults());
	step(AMPLE, VDD, 0);
	toggle(3 * MS - 1, STROBE);
	toggle(200, STROBE);
	EXPECT_STREQ("reset", faults());

	initialise();
	fill(0x100, 0x5a, 2);
	step(AMPLE, SUPPLY, 0);
	EXPECT_EQ(1, state("lit"));
	step(AMPLE, 0, VDD);
	EXPECT_STREQ("dc", faults());

	step(AMPLE, VDD, SUPPLY);
	EXPECT_EQ(0, state("initialised"));
	EXPECT_FALSE(ram_at(0x100) == 0x5a && ram_at(0x101) == 0x5a);
}

TEST_HARNESS_MAIN
