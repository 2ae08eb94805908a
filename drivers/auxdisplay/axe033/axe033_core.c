// SPDX-License-Identifier: GPL-2.0
/* The PICAXE AXE033 serial LCD and clock module, as a text display. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/reboot.h>
#include <linux/string.h>

#include "axe033.h"

static bool custom_glyphs;
module_param(custom_glyphs, bool, 0644);
MODULE_PARM_DESC(custom_glyphs, "Use custom glyphs on displays that appear from now on");

/* Only glyphs that are on the glass are worth their nine bytes. */
static u8 axe033_want_glyph(const struct axe033 *axe, const struct textlcd_frame *frame,
			    unsigned int glyph, struct axe033_state *want)
{
	u8 *rows = want->glyphs + glyph * AXE033_GLYPH_ROWS;
	unsigned int i;

	if (!axe->custom_glyphs && !(axe->native_glyphs & BIT(glyph)))
		return '?';

	for (i = 0; i < AXE033_GLYPH_ROWS; i++)
		rows[i] = AXE033_GLYPH_ROW(frame->glyphs[glyph][i]);

	return AXE033_FIRST_GLYPH + glyph;
}

/* This is what keeps text from ever becoming a command. */
static u8 axe033_want_cell(const struct axe033 *axe, const struct textlcd_frame *frame,
			   unsigned int row, unsigned int column, struct axe033_state *want)
{
	u8 code = frame->codes[row * frame->stride + column];

	if (code == TEXTLCD_CODE_FOREIGN && column < AXE033_COLUMNS)
		return axe->recalled[row];
	if (code < AXE033_FIRST_GLYPH + AXE033_GLYPHS)
		return axe033_want_glyph(axe, frame, code % AXE033_GLYPHS, want);

	return axe033_is_char(code) ? code : '?';
}

static void axe033_want_frame(const struct axe033 *axe, const struct textlcd_frame *frame,
			      struct axe033_state *want)
{
	const struct textlcd_modes *modes = &frame->modes;
	unsigned int row, i;

	axe033_forget(want);
	want->shift = modes->shift % AXE033_LINE;
	want->control = AXE033_CONTROL | (modes->display ? AXE033_CONTROL_DISPLAY : 0) |
			(modes->cursor ? AXE033_CONTROL_CURSOR : 0) |
			(modes->blink ? AXE033_CONTROL_BLINK : 0);
	if (modes->cursor || modes->blink)
		want->address = axe033_cell_address(frame->cursor_y, frame->cursor_x);

	for (row = 0; row < AXE033_ROWS; row++) {
		for (i = 0; i < AXE033_COLUMNS; i++) {
			unsigned int column = (want->shift + i) % AXE033_LINE;

			want->cells[row][column] = axe033_want_cell(axe, frame, row, column, want);
		}
	}
}

/* Nothing on the glass is ours yet, and Clear is quicker than writing every space. */
static int axe033_clear_once(struct axe033 *axe)
{
	struct axe033_state blank;

	if (axe->started)
		return 0;

	axe->started = true;
	axe033_forget(&blank);
	memset(blank.cells, ' ', sizeof(blank.cells));
	blank.shift = 0;

	return axe033_reach(axe, &blank);
}

static int axe033_flush(struct textlcd *lcd, const struct textlcd_frame *frame,
			enum textlcd_flush how)
{
	unsigned int time_row = axe033_recall_row(AXE033_TIME);
	struct axe033 *axe = textlcd_priv(lcd);
	struct axe033_state want;

	/* Probe, resume and a failed transfer can all mean that power has just come. */
	if (how == TEXTLCD_RESTORE)
		msleep(AXE033_START_MS);
	if (how != TEXTLCD_UPDATE)
		axe033_forget(&axe->have);

	axe033_want_frame(axe, frame, &want);
	if (axe033_live_is_on(axe)) {
		memset(want.cells[time_row], AXE033_TIME, AXE033_COLUMNS);
		if (axe033_live_take_stale(axe))
			axe->have.cells[time_row][0] = AXE033_UNKNOWN;
	}

	return axe033_clear_once(axe) ?: axe033_reach(axe, &want);
}

static const struct textlcd_ops axe033_textlcd_ops = {
	.flush = axe033_flush,
};

static int axe033_reboot(struct notifier_block *block, unsigned long action, void *unused)
{
	axe033_live_stop(container_of(block, struct axe033, reboot));

	return NOTIFY_DONE;
}

/**
 * axe033_register() - make a /dev/lcdN for a module
 * @axe: zeroed, but for what the link sets
 * @parent: the device with its properties, or NULL
 *
 * Return: zero or a negative errno.
 */
int axe033_register(struct axe033 *axe, struct device *parent)
{
	bool glyphs = READ_ONCE(custom_glyphs) ||
		      (parent && device_property_read_bool(parent, "picaxe,custom-glyphs"));
	const struct textlcd_config config = {
		.geometry = {
			.columns = AXE033_COLUMNS,
			.rows = AXE033_ROWS,
			.line_length = AXE033_LINE,
			.rom = TEXTLCD_ROM_A00,
			.max_code = AXE033_LAST_CHAR,
			.no_glyphs = !glyphs,
		},
		.ops = &axe033_textlcd_ops,
		.priv = axe,
		.groups = axe033_groups,
		.rank = TEXTLCD_RANK_FALLBACK,
	};

	axe->custom_glyphs = glyphs;
	memset(axe->recalled, ' ', sizeof(axe->recalled));
	axe->native_entry = AXE033_NORMAL_ENTRY;
	mutex_init(&axe->lock);
	init_waitqueue_head(&axe->removal);
	axe033_live_init(axe);

	axe->lcd = textlcd_register(parent, &config);
	if (IS_ERR(axe->lcd))
		return PTR_ERR(axe->lcd);

	axe->reboot.notifier_call = axe033_reboot;
	axe->reboot.priority = INT_MAX;
	register_reboot_notifier(&axe->reboot);

	return 0;
}

/* Waits for a command that is on its way, and then sends the last text. */
void axe033_unregister(struct axe033 *axe)
{
	unregister_reboot_notifier(&axe->reboot);
	axe033_live_stop(axe);
	textlcd_unregister(axe->lcd);
	mutex_destroy(&axe->lock);
}

static void axe033_unregister_action(void *axe)
{
	axe033_unregister(axe);
}

/* Also sets the driver data, which axe033_pm_ops needs. */
int devm_axe033_register(struct axe033 *axe, struct device *parent)
{
	int err;

	dev_set_drvdata(parent, axe);
	err = axe033_register(axe, parent);
	if (err)
		return err;

	return devm_add_action_or_reset(parent, axe033_unregister_action, axe);
}

static int axe033_suspend(struct device *dev)
{
	struct axe033 *axe = dev_get_drvdata(dev);

	textlcd_suspend(axe->lcd);
	return 0;
}

static int axe033_resume(struct device *dev)
{
	struct axe033 *axe = dev_get_drvdata(dev);

	textlcd_resume(axe->lcd);
	return 0;
}

const struct dev_pm_ops axe033_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(axe033_suspend, axe033_resume)
};

const struct of_device_id axe033_of_match[] = {
	{ .compatible = "picaxe,axe033" },
	{ }
};
MODULE_DEVICE_TABLE(of, axe033_of_match);
