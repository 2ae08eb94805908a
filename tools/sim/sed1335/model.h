/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A strict pin-level model of a module with an SED1335 and its RAM.
 * Section numbers are those of RAiO's RA8835 specification, version 3.0.
 * The wires' lock guards all of the state.
 */
#ifndef MONOLCD_SIM_SED1335_MODEL_H
#define MONOLCD_SIM_SED1335_MODEL_H

#include <linux/bits.h>
#include <linux/math64.h>
#include <linux/prandom.h>
#include <linux/sizes.h>
#include <linux/time64.h>

#include "../sim.h"

#define SED_RAM_SIZE		SZ_32K
#define SED_MAX_WIDTH		640
#define SED_MAX_HEIGHT		256
#define SED_MAX_COLUMNS		256
#define SED_ROM_ROWS		8
/* 7-8. The specification names no time for waking, so this serves for that too. */
#define SED_START_UP_NS		(3 * NSEC_PER_MSEC)

/* P1 of SYSTEM SET, 6-2-1 */
#define SED_MODE_CGRAM2		BIT(1)
#define SED_MODE_TALL		BIT(2)
#define SED_MODE_NO_TOP_LINE	BIT(5)

/* P1 of OVLAY, 6-3-5 */
#define SED_OVLAY_MIX		GENMASK(1, 0)
#define SED_OVLAY_GRAPHICS1	BIT(2)
#define SED_OVLAY_GRAPHICS3	BIT(3)
#define SED_OVLAY_THREE_LAYERS	BIT(4)

/* P1 of DISP ON, 6-3-1 */
#define SED_ATTRIBUTES_CURSOR	GENMASK(1, 0)
#define SED_ATTRIBUTES_BLOCKS	GENMASK(7, 2)

/* The registers that hold garbage until they are written. */
enum sed_setting {
	SED_SAD1,
	SED_SAD2,
	SED_SAD3,
	SED_SAD4,
	SED_SL1,
	SED_SL2,
	SED_ATTRIBUTES,
	SED_CSRFORM,
	SED_SAG,
	SED_HDOT,
	SED_OVLAY,
	SED_CSRDIR,
	SED_CSRL,
	SED_CSRH,
	SED_SETTINGS
};

struct sed_registers {
	u8 mode, fx, fy, cr, tcr, lf;
	u16 ap;
	u16 sad[4];
	u8 sl[2];
	u8 attributes;
	u8 crx, cry, cm;
	u16 sag;
	u8 hdot, ovlay, csrdir;
	u16 cursor;
};

struct sed_counters {
	u64 writes, memory_writes, snow_writes, short_csrw;
	u64 reads, status_reads, snow_reads;
	/* Bus cycles in one scan: the most so far, and where the present scan started and ends. */
	u64 most_scan_cycles, cycles_before_scan, scan_ends_ns;
	u64 first_write_ns, last_write_ns;
	u64 resets, sleeps, blanks, longest_blank_ns, excused;
	u32 commands[256];
};

/* Each signal's wire as a mask, or zero where the signal is tied off. */
struct sed_pins {
	u64 data, a0, wr, rd, enable, rw, cs, reset, vdd, supply;
	/* A0, CS and R/W, which must be steady around a strobe. */
	u64 address;
	u32 db[8];
	bool db_in_order;
};

enum sed_cycle { SED_IDLE, SED_WRITE, SED_READ };

struct sed_timing {
	u32 address_setup, address_hold, pulse, data_setup, data_hold, access, release;
};

struct sed_bus {
	struct sed_timing timing;
	u64 levels, host_data;
	enum sed_cycle cycle, last_cycle;
	/* The last strobe's edges, and the least time from its end to the next one's start. */
	u64 start_ns, end_ns;
	u32 gap_ns, least_gap_ns;
	u64 address_ns, data_ns, reset_ns, ready_ns;
	/* While MWRITE's data flows undisturbed: the wires that may move, and those driven. */
	u64 streaming, stream_drives;
	/* The time that a pin script has reached, or zero, and what it last read. */
	u64 script_ns, sample;
};

struct sed_injected {
	u32 extra_strobe, lost_strobe;
	u8 swapped;
	bool stuck_busy, unplugged, whole_csrw;
	bool upset, upset_since_system_set;
};

struct sed_model {
	struct sim_wires_client client;
	struct sim_model model;
	struct sed_pins pins;
	u32 width, height, clock_hz, ram_size;

	struct sed_bus bus;
	struct sed_injected injected;
	struct sed_registers reg;
	unsigned long unset;

	u8 command, low_byte, prefetched;
	unsigned int bytes_taken;
	u16 prefetched_from;

	/* @halted is for want of VDD, or by @in_reset. */
	bool powered, in_reset, halted;
	bool initialised, asleep, display_on, supply_on, lit, under_dc;
	/* When the oscillator is steady again after a sleep. */
	u64 awake_ns;
	/* When the host blanked the glass, or zero. */
	u64 blanked_ns;

	u64 scan_origin_ns;
	u32 line_ns, line_active_ns, window_start_ns, window_end_ns;
	/* When the display's settings last changed, or zero once they are checked. */
	u64 scan_changed_ns;

	struct sed_counters count;
	unsigned int faults;
	struct rnd_state garbage;
	u8 ram[SED_RAM_SIZE];
};

/* bus.c */
void sed_bus_init(struct sed_model *sed, u32 edge_ns);
void sed_bus_start(struct sed_model *sed, u64 now);
void sed_bus_spike(struct sed_model *sed, u64 now);
u64 sed_most_scan_cycles(const struct sed_counters *count);
void sed_check_dc(struct sed_model *sed, u64 now, bool for_good);

/* chip.c */
void sed_power_up(struct sed_model *sed, u64 now);
void sed_reset(struct sed_model *sed, u64 now);
void sed_update_lit(struct sed_model *sed, u64 now);
void sed_write_command(struct sed_model *sed, u8 code, u64 now);
void sed_write_data(struct sed_model *sed, u8 byte, u64 now);
u8 sed_read_status(struct sed_model *sed, u64 now);
u8 sed_read_data(struct sed_model *sed, u64 now);
bool sed_in_memory_command(const struct sed_model *sed);
bool sed_require(struct sed_model *sed, unsigned long settings, const char *user);

/* scan.c */
void sed_check_scan(struct sed_model *sed, u64 now, bool for_good);
void sed_render(struct sed_model *sed, u8 *picture, u64 now);
bool sed_text_row(const struct sed_model *sed, unsigned int row, u8 *codes);

/* font.c */
extern u8 sed_rom[256][SED_ROM_ROWS];
void sed_rom_init(void);

/* upset.c */
void sed_upset(struct sed_model *sed);
void sed_calm(struct sed_model *sed);
bool sed_excuses_pins(struct sed_model *sed);
bool sed_excuses_protocol(struct sed_model *sed);
int sed_inject(struct sed_model *sed, const char *what, unsigned int n, u64 now);

/* debugfs.c */
void sed_debugfs_init(struct sed_model *sed);

/* A breach that is the host's doing whatever the chip has been through. */
#define sed_pin_fault(sed, ...) ({				\
	struct sed_model *sed_ = (sed);				\
								\
	if (!sed_excuses_pins(sed_))				\
		sim_fault(&sed_->model, __VA_ARGS__);		\
})

/* A breach that an injected fault can make of a blameless host's bytes. */
#define sed_protocol_fault(sed, ...) ({				\
	struct sed_model *sed_ = (sed);				\
								\
	if (!sed_excuses_protocol(sed_))			\
		sim_fault(&sed_->model, __VA_ARGS__);		\
})

/* A small RAM repeats. Past 32 KiB, it may do so on one board and not on the next. */
static inline u8 sed_peek(const struct sed_model *sed, u16 address)
{
	return address < SED_RAM_SIZE ? sed->ram[address & (sed->ram_size - 1)] :
					address * 167 >> 3;
}

static inline unsigned int sed_stride(const struct sed_model *sed)
{
	return DIV_ROUND_UP(sed->width, 8);
}

static inline u32 sed_frame_ns(const struct sed_model *sed)
{
	return sed->line_ns * (sed->reg.lf + 1);
}

#endif
