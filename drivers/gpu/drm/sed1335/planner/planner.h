/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The planner turns frames into short command sequences, as far as the search pays.
 * It does no I/O, takes no lock and allocates nothing.
 *
 * A frame is one bit a pixel, 1 for driven, leftmost pixel in the top bit, in
 * rows of &config.columns bytes. AP must be set to that length.
 *
 * The planner owns display RAM from address 0 up to &sed1335_plan_config.ram_size,
 * SCROLL, OVLAY, and the choice of the screen blocks that are shown.
 */
#ifndef SED1335_PLANNER_H
#define SED1335_PLANNER_H

#include <linux/bits.h>
#include <linux/types.h>

struct sed1335_planner;

/**
 * struct sed1335_plan_config - what a planner is made for
 * @columns: bytes in a row, 1 to 256
 * @rows: rows in a frame, 1 to 256
 * @ram_size: display RAM that it may use, from one frame to 32 KiB
 * @plain: how it starts; see sed1335_plan_set_plain()
 */
struct sed1335_plan_config {
	unsigned int columns;
	unsigned int rows;
	unsigned int ram_size;
	bool plain;
};

/**
 * struct sed1335_sink - where a plan goes; both calls return 0 or an errno
 * @command: send @opcode, then @count bytes that lie @stride apart in @data
 * @show: from now on show @blocks, a set of SED1335_DISP_BLOCK*. The rest of
 *	the DISP command, on or off and the cursor, is the sink's to fill in.
 * @write_ns: what one write takes, or 0 to search however long that takes
 */
struct sed1335_sink {
	int (*command)(struct sed1335_sink *sink, u8 opcode, const u8 *data,
		       unsigned int count, unsigned int stride);
	int (*show)(struct sed1335_sink *sink, u8 blocks);
	unsigned int write_ns;
};

/* The cursor's address and direction. */
#define SED1335_FORGET_CURSOR		BIT(0)
/* SCROLL, OVLAY and the blocks shown. */
#define SED1335_FORGET_REGISTERS	BIT(1)
#define SED1335_FORGET_RAM		BIT(2)
#define SED1335_FORGET_ALL		GENMASK(2, 0)

size_t sed1335_plan_size(const struct sed1335_plan_config *config);
void sed1335_plan_init(struct sed1335_planner *planner, const struct sed1335_plan_config *config);
int sed1335_plan_update(struct sed1335_planner *planner, const u8 *frame,
			struct sed1335_sink *sink);
void sed1335_plan_forget(struct sed1335_planner *planner, unsigned int what);
void sed1335_plan_set_plain(struct sed1335_planner *planner, bool plain);
void sed1335_plan_show_text(struct sed1335_planner *planner, u16 address, u8 mix);
void sed1335_plan_hide_text(struct sed1335_planner *planner);
const u8 *sed1335_plan_ram(const struct sed1335_planner *planner, unsigned int *size);
unsigned int sed1335_plan_next_visible(const struct sed1335_planner *planner,
				       unsigned int *address);

#endif
