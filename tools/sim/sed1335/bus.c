// SPDX-License-Identifier: GPL-2.0
/* The pins: strobes become bus cycles, and every edge is held to its timing. */
#include <linux/bitops.h>
#include <linux/time64.h>

#include "model.h"

/* A reset that is long enough for every make of the chip (7-8). */
#define RESET_PULSE_NS		(1 * NSEC_PER_MSEC)
/* With no supply switch some DC is unavoidable, but a reset this long is parked. */
#define RESET_PARKED_NS		(100 * NSEC_PER_MSEC)

/* The notes to 10-3-1: outside the memory commands, a cycle takes this much more. */
#define OTHER_COMMAND_NS	30

/* How long a cable may take to show its real levels at the host's end. */
#define CABLE_NS		1000

/* 10-3-1 and 10-3-2, in ns. These are for 3.3 V, and are the stricter throughout. */
static const struct sed_timing timing_8080 = {
	.address_setup = 0, .address_hold = 10, .pulse = 150,
	.data_setup = 120, .data_hold = 5, .access = 80, .release = 55,
};

static const struct sed_timing timing_6800 = {
	.address_setup = 10, .address_hold = 0, .pulse = 150,
	.data_setup = 120, .data_hold = 0, .access = 130, .release = 75,
};

static noinline void too_short(struct sed_model *sed, const char *kind, const char *what,
			       u64 elapsed, u32 least)
{
	sed_pin_fault(sed, kind, "%s was %llu ns, under %u", what, elapsed, least);
}

static __always_inline void check_time(struct sed_model *sed, const char *kind,
				       const char *what, u64 elapsed, u32 least)
{
	if (unlikely(elapsed < least))
		too_short(sed, kind, what, elapsed, least);
}

static u8 through_swap(const struct sed_model *sed, u8 byte)
{
	u8 swapped = sed->injected.swapped;

	return unlikely(swapped) && hweight8(byte & swapped) == 1 ? byte ^ swapped : byte;
}

static u8 byte_on_wires(const struct sed_model *sed, u64 levels)
{
	const struct sed_pins *pins = &sed->pins;
	unsigned int bit;
	u8 byte = 0;

	if (likely(pins->db_in_order))
		return levels >> pins->db[0];
	for (bit = 0; bit < 8; bit++)
		byte |= (levels >> pins->db[bit] & 1) << bit;
	return byte;
}

static void drive_byte(struct sed_model *sed, u8 byte)
{
	unsigned int bit;
	u64 levels = 0;

	for (bit = 0; bit < 8; bit++)
		levels |= (u64)(byte >> bit & 1) << sed->pins.db[bit];
	sim_wires_drive(&sed->client, sed->pins.data, levels);
}

static enum sed_cycle cycle_on_pins(struct sed_model *sed, u64 levels)
{
	const struct sed_pins *pins = &sed->pins;

	if (levels & pins->cs || unlikely(sed->injected.unplugged))
		return SED_IDLE;
	if (pins->enable) {
		if (!(levels & pins->enable))
			return SED_IDLE;
		return levels & pins->rw ? SED_READ : SED_WRITE;
	}
	if (levels & pins->wr)
		return ~levels & pins->rd ? SED_READ : SED_IDLE;
	if (unlikely(~levels & pins->rd))
		sed_pin_fault(sed, "contention", "RD and WR are both low");
	return SED_WRITE;
}

static __always_inline void latch(struct sed_model *sed, u64 levels, u64 now)
{
	u8 byte = through_swap(sed, byte_on_wires(sed, levels));

	if (levels & sed->pins.a0)
		sed_write_command(sed, byte, now);
	else
		sed_write_data(sed, byte, now);
}

/* Noise on the strobe: the chip takes whatever is on the wires. */
void sed_bus_spike(struct sed_model *sed, u64 now)
{
	sed_upset(sed);
	if (!sed->halted)
		latch(sed, sed->bus.levels, now);
}

static bool strikes(u32 *countdown)
{
	return unlikely(*countdown) && !--*countdown;
}

u64 sed_most_scan_cycles(const struct sed_counters *count)
{
	return max(count->most_scan_cycles,
		   count->writes + count->reads - count->cycles_before_scan);
}

static noinline void next_scan(struct sed_model *sed, u64 now)
{
	struct sed_counters *count = &sed->count;
	u32 phase;

	count->most_scan_cycles = sed_most_scan_cycles(count);
	count->cycles_before_scan = count->writes + count->reads;
	div_u64_rem(now - sed->scan_origin_ns, sed_frame_ns(sed), &phase);
	count->scan_ends_ns = now - phase + sed_frame_ns(sed);
}

static void end_write(struct sed_model *sed, u64 now)
{
	struct sed_bus *bus = &sed->bus;
	bool extra = strikes(&sed->injected.extra_strobe);

	check_time(sed, "setup", "data setup", now - bus->data_ns, bus->timing.data_setup);
	if (unlikely(bus->host_data != sed->pins.data))
		sed_pin_fault(sed, "floating", "a write with data wires that nobody drives");

	if (!sed->count.writes++)
		sed->count.first_write_ns = now;
	sed->count.last_write_ns = now;

	if (strikes(&sed->injected.lost_strobe))
		sed_upset(sed);
	else if (likely(!sed->halted))
		latch(sed, bus->levels, now);
	if (extra)
		sed_bus_spike(sed, now);
}

static void end_cycle(struct sed_model *sed, u64 now)
{
	struct sed_bus *bus = &sed->bus;

	check_time(sed, "pulse", "the strobe", now - bus->start_ns, bus->timing.pulse);

	if (bus->cycle == SED_WRITE)
		end_write(sed, now);
	else
		sim_wires_drive(&sed->client, 0, 0);

	/* An upset chip may not be in the command that the host has timed for. */
	bus->gap_ns = bus->least_gap_ns;
	if (!sed_in_memory_command(sed) && !sed->injected.upset)
		bus->gap_ns += OTHER_COMMAND_NS;
	bus->end_ns = now;
	bus->last_cycle = bus->cycle;
	bus->cycle = SED_IDLE;
}

static void start_read(struct sed_model *sed, u64 now)
{
	u8 byte;

	if (sed->bus.host_data)
		sed_pin_fault(sed, "contention", "a read while the host drives the data wires");
	sed->count.reads++;
	if (sed->halted)
		return;
	byte = sed->bus.levels & sed->pins.a0 ? sed_read_data(sed, now) : sed_read_status(sed, now);
	drive_byte(sed, through_swap(sed, byte));
}

static void start_cycle(struct sed_model *sed, enum sed_cycle cycle, u64 now)
{
	struct sed_bus *bus = &sed->bus;

	check_time(sed, "setup", "A0, CS or R/W setup", now - bus->address_ns,
		   bus->timing.address_setup);
	/* The cycle includes the strobe's actual width, so the rest of it is a gap. */
	check_time(sed, "cycle", "the gap between strobes", now - bus->end_ns, bus->gap_ns);
	if (unlikely(now < bus->ready_ns))
		sed_pin_fault(sed, "reset", "a strobe before the chip has run for 3 ms");

	if (now >= sed->count.scan_ends_ns)
		next_scan(sed, now);
	bus->start_ns = now;
	bus->cycle = cycle;
	if (cycle == SED_READ)
		start_read(sed, now);
}

static void address_changed(struct sed_model *sed, u64 now)
{
	struct sed_bus *bus = &sed->bus;

	if (bus->cycle != SED_IDLE)
		sed_pin_fault(sed, "setup", "A0 changed during a strobe");
	else
		check_time(sed, "hold", "A0 or CS hold", now - bus->end_ns,
			   bus->timing.address_hold);
	bus->address_ns = now;
}

static void data_changed(struct sed_model *sed, u64 newly_driven, u64 now)
{
	struct sed_bus *bus = &sed->bus;

	if (unlikely(newly_driven)) {
		if (bus->cycle == SED_READ)
			sed_pin_fault(sed, "contention", "the host drove a data wire in a read");
		else if (bus->last_cycle == SED_READ)
			check_time(sed, "contention", "the turnaround after a read",
				   now - bus->end_ns, bus->timing.release);
	}
	if (bus->last_cycle == SED_WRITE)
		check_time(sed, "hold", "data hold", now - bus->end_ns, bus->timing.data_hold);
	bus->data_ns = now;
}

/*
 * Sleep (6-2-2) and reset (7-8) halt the drive waveform. @for_good says that
 * nothing more will happen on the pins.
 */
void sed_check_dc(struct sed_model *sed, u64 now, bool for_good)
{
	bool parked = sed->halted && (sed->pins.supply || for_good ||
				      now - sed->bus.reset_ns > RESET_PARKED_NS);
	bool under_dc = sed->supply_on && (sed->asleep || parked);

	if (under_dc && !sed->under_dc)
		sed_protocol_fault(sed, "dc", "%s with the LCD supply on",
				   parked ? "in reset or without VDD" : "asleep");
	sed->under_dc = under_dc;
}

static noinline void power_pins_changed(struct sed_model *sed, u64 levels, u64 now)
{
	bool powered = !(~levels & sed->pins.vdd), in_reset = ~levels & sed->pins.reset;
	bool halted = in_reset || !powered;
	struct sed_bus *bus = &sed->bus;

	sed_check_dc(sed, now, false);
	if (powered && !sed->powered)
		sed_power_up(sed, now);
	if (halted && !sed->halted)
		sed_reset(sed, now);
	if (halted != sed->halted)
		bus->ready_ns = halted ? U64_MAX : now + SED_START_UP_NS;

	if (powered && in_reset && !sed->in_reset) {
		sed->count.resets++;
		bus->reset_ns = now;
	} else if (powered && !in_reset && sed->in_reset) {
		check_time(sed, "reset", "the reset pulse", now - bus->reset_ns, RESET_PULSE_NS);
	}

	sed->powered = powered;
	sed->in_reset = powered && in_reset;
	sed->halted = halted;
	/* With no switch of its own, the LCD supply is made from VDD. */
	sed->supply_on = sed->pins.supply ? levels & sed->pins.supply : powered;
	sed_update_lit(sed, now);
	sed_check_dc(sed, now, false);
}

/* CS and R/W select a cycle; only the strobe may start or end one. */
static noinline void check_selects(struct sed_model *sed, u64 levels, u64 delta)
{
	const struct sed_pins *pins = &sed->pins;
	u64 strobing = (levels & pins->enable) | (~levels & (pins->wr | pins->rd));

	if (strobing & ~delta && (delta & pins->cs || !(levels & pins->cs)))
		sed_pin_fault(sed, "setup", "CS or R/W changed during a strobe");
}

/* Called as a write ends with nothing else moving. */
static void consider_streaming(struct sed_model *sed)
{
	const struct sed_injected *injected = &sed->injected;
	const struct sed_pins *pins = &sed->pins;

	if (!sed_in_memory_command(sed) || sed->bus.levels & pins->a0 ||
	    sed->bus.host_data != pins->data || !pins->db_in_order ||
	    injected->swapped || injected->extra_strobe || injected->lost_strobe)
		return;
	sed->bus.streaming = pins->data | pins->wr | pins->enable;
	sed->bus.stream_drives = sed->client.wires->host_drives;
}

/* Of simultaneous changes, a strobe's end is taken first and its start last. */
static noinline void follow_pins(struct sed_model *sed, u64 now)
{
	const struct sim_wires_client *client = &sed->client;
	const struct sim_wires *wires = client->wires;
	const struct sed_pins *pins = &sed->pins;
	struct sed_bus *bus = &sed->bus;
	u64 levels = wires->levels & client->pins, delta = levels ^ bus->levels;
	u64 host_data = wires->host_drives & pins->data;
	bool only_write_ends = bus->cycle == SED_WRITE && delta == (pins->wr | pins->enable);
	enum sed_cycle cycle;

	bus->streaming = 0;
	if (unlikely((wires->stuck_low | wires->stuck_high) & client->pins))
		sed_upset(sed);
	if (unlikely(delta & (pins->cs | pins->rw)))
		check_selects(sed, levels, delta);

	cycle = cycle_on_pins(sed, levels);
	if (bus->cycle != SED_IDLE && bus->cycle != cycle)
		end_cycle(sed, now);

	if (delta & pins->address)
		address_changed(sed, now);
	if ((delta & host_data) | (host_data ^ bus->host_data))
		data_changed(sed, host_data & ~bus->host_data, now);
	if (unlikely(delta & (pins->reset | pins->vdd | pins->supply)))
		power_pins_changed(sed, levels, now);
	bus->levels = levels;
	bus->host_data = host_data;

	if (bus->cycle != cycle)
		start_cycle(sed, cycle, now);
	if (only_write_ends)
		consider_streaming(sed);
}

/*
 * The model's work counts as the host's time, so the bulk of the traffic has a
 * short cut. It takes only blameless edges, and leaves the rest to follow_pins().
 */
static __always_inline bool stream(struct sed_model *sed, u64 now)
{
	const struct sim_wires *wires = sed->client.wires;
	struct sed_bus *bus = &sed->bus;
	u64 levels = wires->levels & sed->client.pins;
	u64 delta = levels ^ bus->levels, data = delta & sed->pins.data;

	if (!bus->streaming || delta & ~bus->streaming || wires->host_drives != bus->stream_drives)
		return false;

	if (bus->cycle == SED_IDLE || delta == data) {
		if (now - bus->end_ns < bus->timing.data_hold)
			return false;
		if (delta != data) {
			if (now - bus->end_ns < bus->gap_ns || now >= sed->count.scan_ends_ns)
				return false;
			bus->start_ns = now;
			bus->cycle = SED_WRITE;
		}
		if (data)
			bus->data_ns = now;
		bus->levels = levels;
		return true;
	}

	if (data || now - bus->start_ns < bus->timing.pulse ||
	    now - bus->data_ns < bus->timing.data_setup)
		return false;
	sed->count.writes++;
	sed->count.last_write_ns = now;
	bus->end_ns = now;
	bus->cycle = SED_IDLE;
	bus->levels = levels;
	sed_write_data(sed, levels >> sed->pins.db[0], now);
	return true;
}

static void pins_changed(struct sim_wires_client *client, u64 now)
{
	struct sed_model *sed = container_of(client, struct sed_model, client);

	now = sed->bus.script_ns ?: now;
	if (!stream(sed, now))
		follow_pins(sed, now);
}

static void pins_sampled(struct sim_wires_client *client, u64 mask, u64 now)
{
	struct sed_model *sed = container_of(client, struct sed_model, client);
	struct sed_bus *bus = &sed->bus;

	if (!(mask & sed->pins.data))
		return;

	now = bus->script_ns ?: now;
	if (bus->cycle == SED_READ)
		check_time(sed, "access", "the wait for read data", now - bus->start_ns,
			   bus->timing.access);
	else if (bus->host_data)
		check_time(sed, "access", "the wait to read the host's own data",
			   now - bus->data_ns, CABLE_NS);
}

/* Behind a slow cable or level shifter, any edge may reach the chip up to @edge_ns late. */
static void set_timing(struct sed_model *sed, u32 edge_ns)
{
	struct sed_timing *timing = &sed->bus.timing;

	*timing = sed->pins.enable ? timing_6800 : timing_8080;
	timing->address_setup += edge_ns;
	timing->address_hold += edge_ns;
	timing->pulse += edge_ns;
	timing->data_setup += edge_ns;
	timing->data_hold += edge_ns;
	timing->access += edge_ns;
	timing->release += edge_ns;
	sed->bus.least_gap_ns = DIV_ROUND_UP_ULL(4ULL * NSEC_PER_SEC, sed->clock_hz) + edge_ns;
}

void sed_bus_init(struct sed_model *sed, u32 edge_ns)
{
	const struct sed_pins *pins = &sed->pins;

	set_timing(sed, edge_ns);

	sed->client.pins = pins->data | pins->address | pins->wr | pins->rd | pins->enable |
			   pins->reset | pins->vdd | pins->supply;
	sed->client.changed = pins_changed;
	sed->client.sampled = pins_sampled;
	sed->bus.levels = sed->client.pins & ~sed->client.pulled_down;
	sed->powered = !pins->vdd;
	sed->halted = pins->vdd;
	sed->bus.ready_ns = sed->halted ? U64_MAX : 0;
	sed->supply_on = sed->powered && !pins->supply;
}

/* Catch up with a host that was driving the wires before the model came. */
void sed_bus_start(struct sed_model *sed, u64 now)
{
	follow_pins(sed, now);
}
