// SPDX-License-Identifier: GPL-2.0
/* The text layer's share of display RAM. */

#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "sed1335_chip.h"
#include "sed1335_opcodes.h"
#include "sed1335_text_ram.h"

/* A new run costs CSRW, its address and MWRITE, so shorter gaps are sent again. */
#define RUN_COST	4

/* Only sets RAM aside, where the picture leaves room, with as many glyphs as fit. */
void sed1335_text_ram_init(struct sed1335_text_ram *text, const struct sed1335_config *config)
{
	/* The chip also shows the top of a last row that does not fit. */
	unsigned int codes = config->columns * DIV_ROUND_UP(config->height, SED1335_CELL_SIZE);
	int room = config->ram_size - sed1335_frame_size(config) - codes;
	int glyphs = min(room / SED1335_CELL_SIZE, SED1335_MAX_GLYPHS);

	if (IS_ENABLED(CONFIG_DRM_SED1335_TEXT) && glyphs >= SED1335_MIN_GLYPHS &&
	    config->width >= SED1335_CELL_SIZE && config->height >= SED1335_CELL_SIZE)
		text->size = codes + glyphs * SED1335_CELL_SIZE;

	text->address = config->ram_size - text->size;
	text->glyphs = codes;
}

int sed1335_text_ram_allocate(struct sed1335_text_ram *text)
{
	if (text->wanted)
		return 0;

	text->wanted = kcalloc(2, text->size, GFP_KERNEL);
	if (!text->wanted)
		return -ENOMEM;

	memset(text->wanted, ' ', text->glyphs);
	text->held = text->wanted + text->size;
	return 0;
}

void sed1335_text_ram_free(struct sed1335_text_ram *text)
{
	kfree(text->wanted);
}

u16 sed1335_text_ram_glyph_base(const struct sed1335_text_ram *text)
{
	return text->address + text->glyphs - SED1335_FIRST_GLYPH_CODE * SED1335_CELL_SIZE;
}

static bool sed1335_text_ram_differs(const struct sed1335_text_ram *text, unsigned int offset)
{
	return !text->known || text->wanted[offset] != text->held[offset];
}

static unsigned int sed1335_text_ram_run_end(const struct sed1335_text_ram *text,
					     unsigned int start)
{
	unsigned int end = start + 1, i;

	for (i = end; i < text->size && i <= end + RUN_COST; i++)
		if (sed1335_text_ram_differs(text, i))
			end = i + 1;

	return end;
}

/* Sends what changed, as part of a transfer. Returns whether that was anything. */
bool sed1335_text_ram_send(struct sed1335_text_ram *text, struct sed1335_chip *chip)
{
	unsigned int start, end;
	bool sent = false;

	if (text->known && !memcmp(text->wanted, text->held, text->size))
		return false;

	for (start = 0; start < text->size; start = end) {
		end = start + 1;
		if (!sed1335_text_ram_differs(text, start))
			continue;

		end = sed1335_text_ram_run_end(text, start);
		if (!sent)
			sed1335_chip_command(chip, SED1335_CSRDIR_RIGHT, NULL, 0, 1);
		sed1335_chip_set_cursor(chip, text->address + start);
		sed1335_chip_command(chip, SED1335_MWRITE, text->wanted + start, end - start, 1);
		sent = true;
	}

	memcpy(text->held, text->wanted, text->size);
	text->known = true;
	return sent;
}
