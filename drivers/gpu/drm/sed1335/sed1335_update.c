// SPDX-License-Identifier: GPL-2.0
/* Bringing the chip into line with a display: picture, text, cursor and registers. */

#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/vmalloc.h>

#include "sed1335_display.h"
#include "sed1335_opcodes.h"
#include "sed1335_update.h"

static bool sed1335_text_shown(const struct sed1335_display *display)
{
	return display->planned_blend != SED1335_BLEND_OFF;
}

static u8 sed1335_cursor_attributes(const struct sed1335_display *display)
{
	const struct sed1335_cursor *cursor = &display->text.cursor;

	if (!sed1335_text_shown(display))
		return 0;
	if (cursor->blink)
		return SED1335_DISP_CURSOR_2HZ;
	return cursor->underline ? SED1335_DISP_CURSOR_STEADY : 0;
}

static void sed1335_send_display(struct sed1335_display *display, u8 cursor)
{
	u8 attributes = display->blocks | cursor;
	int wanted = display->lit << 8 | attributes;

	if (display->sent_display != wanted)
		sed1335_chip_display(&display->chip, display->lit, attributes);
	display->sent_display = wanted;
}

/* The visible cursor is the chip's only address pointer, so each write takes it away. */
static void sed1335_send_cursor(struct sed1335_display *display)
{
	const struct sed1335_text_ram *text = &display->text;
	int address = text->address + text->cursor.cell;
	/* Graphics need the block form (page 29). */
	bool block = sed1335_cursor_attributes(display) != SED1335_DISP_CURSOR_STEADY;

	if (display->sent_block_cursor != block)
		sed1335_chip_set_cursor_form(&display->chip, block);
	display->sent_block_cursor = block;

	if (sed1335_cursor_attributes(display) && display->sent_cursor != address) {
		sed1335_chip_set_cursor(&display->chip, address);
		sed1335_plan_forget(display->planner, SED1335_FORGET_CURSOR);
		display->sent_cursor = address;
	}
}

static void sed1335_forget_cursor(struct sed1335_display *display)
{
	sed1335_plan_forget(display->planner, SED1335_FORGET_CURSOR);
	display->sent_cursor = SED1335_UNKNOWN;
}

static void sed1335_forget_registers(struct sed1335_display *display)
{
	sed1335_forget_cursor(display);
	sed1335_plan_forget(display->planner, SED1335_FORGET_REGISTERS);
	display->sent_display = SED1335_UNKNOWN;
	display->sent_block_cursor = SED1335_UNKNOWN;
}

/* The next update rewrites all RAM in place. */
void sed1335_update_forget_ram(struct sed1335_display *display)
{
	sed1335_plan_forget(display->planner, SED1335_FORGET_RAM);
	display->text.known = false;
}

static int sed1335_end_transfer(struct sed1335_display *display)
{
	int ret = sed1335_chip_end(&display->chip);

	if (ret) {
		sed1335_forget_registers(display);
		sed1335_update_forget_ram(display);
	}

	return ret;
}

static int sed1335_sink_command(struct sed1335_sink *sink, u8 opcode, const u8 *data,
				unsigned int count, unsigned int stride)
{
	struct sed1335_display *display = container_of(sink, struct sed1335_display, sink);

	sed1335_chip_command(&display->chip, opcode, data, count, stride);
	display->sent_cursor = SED1335_UNKNOWN;
	display->moved |= opcode == SED1335_SCROLL;
	return display->chip.bus.error;
}

static int sed1335_sink_show(struct sed1335_sink *sink, u8 blocks)
{
	struct sed1335_display *display = container_of(sink, struct sed1335_display, sink);

	display->moved |= blocks != display->blocks;
	display->blocks = blocks;
	sed1335_send_display(display, sed1335_cursor_attributes(display));
	return display->chip.bus.error;
}

static void sed1335_apply_blend(struct sed1335_display *display)
{
	static const u8 mixes[] = {
		[SED1335_BLEND_OR] = SED1335_OVLAY_OR,
		[SED1335_BLEND_XOR] = SED1335_OVLAY_XOR,
		[SED1335_BLEND_AND] = SED1335_OVLAY_AND,
	};
	enum sed1335_blend blend = display->text_opened ? display->blend : SED1335_BLEND_OFF;

	if (blend == display->planned_blend)
		return;

	if (blend == SED1335_BLEND_OFF) {
		sed1335_plan_hide_text(display->planner);
	} else {
		sed1335_chip_set_glyph_base(&display->chip,
					    sed1335_text_ram_glyph_base(&display->text));
		sed1335_plan_show_text(display->planner, display->text.address, mixes[blend]);
	}
	display->planned_blend = blend;
}

/* Brings the cursor back, and ends the transfer. */
static int sed1335_end_update(struct sed1335_display *display)
{
	sed1335_send_cursor(display);
	sed1335_send_display(display, sed1335_cursor_attributes(display));
	return sed1335_end_transfer(display);
}

/* Sends only what the chip is not known to hold. */
int sed1335_update_changes(struct sed1335_display *display)
{
	lockdep_assert_held(&display->lock);

	sed1335_apply_blend(display);
	if (sed1335_text_shown(display) && sed1335_text_ram_send(&display->text, &display->chip))
		sed1335_forget_cursor(display);

	/* Writes that wait for the retrace are so slow that any search pays. */
	display->sink.write_ns = display->chip.config.wait_for_retrace ? 0 :
				 display->chip.bus.write_ns;

	/* Its only errors are the sink's, which the bus remembers. */
	sed1335_plan_update(display->planner, display->frame, &display->sink);

	return sed1335_end_update(display);
}

/*
 * No register can be read, so all are set afresh. SYSTEM SET turns the display
 * off. If RAM is known, some thirty writes later it is on again, within a line
 * or two of the scan.
 */
int sed1335_update_registers(struct sed1335_display *display)
{
	bool moved = display->moved;
	int ret;

	lockdep_assert_held(&display->lock);

	sed1335_chip_system_set(&display->chip);
	sed1335_forget_registers(display);
	if (sed1335_text_shown(display))
		sed1335_chip_set_glyph_base(&display->chip,
					    sed1335_text_ram_glyph_base(&display->text));

	ret = sed1335_update_changes(display);
	display->moved = moved;
	return ret;
}

static bool sed1335_ram_holds(struct sed1335_chip *chip, unsigned int address, const u8 *expected,
			      unsigned int size)
{
	unsigned int done, count;
	u8 got[256];

	for (done = 0; done < size; done += count) {
		count = min_t(unsigned int, size - done, sizeof(got));
		sed1335_chip_read_ram(chip, address + done, got, count);
		if (memcmp(got, expected + done, count))
			return false;
	}

	return true;
}

static int sed1335_end_check(struct sed1335_display *display, bool intact)
{
	int ret = sed1335_end_update(display);

	if (ret)
		return ret;

	return intact ? 0 : -EBADMSG;
}

/* After a successful update: reads RAM back, and returns -EBADMSG if it is wrong. */
int sed1335_update_verify(struct sed1335_display *display)
{
	const struct sed1335_text_ram *text = &display->text;
	struct sed1335_chip *chip = &display->chip;
	const u8 *picture;
	unsigned int size;
	bool intact;

	lockdep_assert_held(&display->lock);

	sed1335_send_display(display, 0);
	picture = sed1335_plan_ram(display->planner, &size);
	intact = sed1335_ram_holds(chip, 0, picture, size);
	if (intact && sed1335_text_shown(display))
		intact = sed1335_ram_holds(chip, text->address, text->held, text->size);
	sed1335_forget_cursor(display);

	return sed1335_end_check(display, intact);
}

/* The same for a part of RAM, which a write-only bus writes again instead. */
int sed1335_update_slice(struct sed1335_display *display, unsigned int address, const u8 *bytes,
			 unsigned int size)
{
	struct sed1335_chip *chip = &display->chip;
	bool intact = true;

	lockdep_assert_held(&display->lock);

	if (sed1335_bus_can_read(&chip->bus)) {
		sed1335_send_display(display, 0);
		intact = sed1335_ram_holds(chip, address, bytes, size);
	} else {
		sed1335_chip_write_ram(chip, address, bytes, size);
	}
	sed1335_forget_cursor(display);

	return sed1335_end_check(display, intact);
}

static void sed1335_free_images(void *data)
{
	struct sed1335_display *display = data;

	sed1335_text_ram_free(&display->text);
	vfree(display->planner);
}

int sed1335_update_init(struct sed1335_display *display)
{
	const struct sed1335_config *config = &display->chip.config;
	struct sed1335_plan_config plan = {
		.columns = config->columns,
		.rows = config->height,
		.plain = config->plain_writes,
	};
	size_t planner_size;

	sed1335_text_ram_init(&display->text, config);
	plan.ram_size = display->text.address;

	/* kmalloc() would round this up to 64 KiB. */
	planner_size = ALIGN(sed1335_plan_size(&plan), sizeof(u64));
	display->planner = vzalloc(planner_size + plan.columns * plan.rows);
	if (!display->planner)
		return -ENOMEM;

	display->frame = (u8 *)display->planner + planner_size;
	display->plain = plan.plain;
	display->sink.command = sed1335_sink_command;
	display->sink.show = sed1335_sink_show;
	sed1335_plan_init(display->planner, &plan);
	sed1335_forget_registers(display);

	return devm_add_action_or_reset(display->chip.dev, sed1335_free_images, display);
}
