// SPDX-License-Identifier: GPL-2.0
/* A module with one KS0070B or two as a text display, whatever bus it is on. */
#include <linux/device.h>
#include <linux/module.h>

#include <monolcd/property.h>
#include <monolcd/textlcd.h>

#include "ks0070b_chip.h"
#include "ks0070b_core.h"

/* The limits of the hit,hd44780 binding. */
#define MAX_ROWS	4
#define MAX_COLUMNS	64

struct ks0070b {
	struct ks0070b_bus *bus;
	struct ks0070b_layout layout;
	struct ks0070b_chip chips[KS0070B_MAX_CHIPS];
	struct textlcd *lcd;
};

static int ks0070b_update(struct textlcd *lcd, struct ks0070b_chip *chips)
{
	int ret = ks0070b_chips_update(chips);

	if (!ks0070b_is_out_of_step(ret))
		return ret;

	/* If restoring the chip at once works, the writer gets no error. */
	ret = ks0070b_chips_restore(chips);
	if (!ret) {
		textlcd_count_error(lcd);
		textlcd_count_recovery(lcd);
	}
	return ret;
}

static int ks0070b_refresh(struct textlcd *lcd, struct ks0070b_chip *chips)
{
	unsigned int answering = ks0070b_chips_answering(chips);
	int ret = ks0070b_chips_refresh(chips);

	if (ret > 0 || ks0070b_chips_answering(chips) < answering)
		textlcd_count_error(lcd);
	if (ret > 0)
		textlcd_count_recovery(lcd);
	return min(ret, 0);
}

static int ks0070b_send_frame(struct textlcd *lcd, const struct textlcd_frame *frame,
			      enum textlcd_flush how)
{
	struct ks0070b *ks = textlcd_priv(lcd);
	struct ks0070b_bus *bus = ks->bus;
	unsigned int i;
	int ret;

	for (i = 0; i < bus->chips; i++)
		ks0070b_image_render(&ks->chips[i].wanted, &ks->layout, frame, i * ks->layout.rows);

	if (how == TEXTLCD_UPDATE)
		ret = ks0070b_update(lcd, ks->chips);
	else if (how == TEXTLCD_REFRESH)
		ret = ks0070b_refresh(lcd, ks->chips);
	else
		ret = ks0070b_chips_restore(ks->chips);
	if (ret)
		return ret;

	return bus->ops->backlight(bus, frame->backlight) ?: ks0070b_bus_commit(bus);
}

static int ks0070b_flush(struct textlcd *lcd, const struct textlcd_frame *frame,
			 enum textlcd_flush how)
{
	int ret = ks0070b_send_frame(lcd, frame, how);

	return ret == KS0070B_CUT_SHORT ? ks0070b_send_frame(lcd, frame, TEXTLCD_RESTORE) : ret;
}

static const struct textlcd_ops ks0070b_ops = {
	.flush = ks0070b_flush,
};

/* @value comes in as the default, or as zero if there is none. */
static int ks0070b_read_size(struct device *dev, const char *name, u32 max, u32 *value)
{
	int ret = monolcd_property_read_range(dev, name, 1, max, value);

	if (!ret && (!*value || *value > max))
		return dev_err_probe(dev, -EINVAL, "%s must be given, from 1 to %u\n", name, max);
	return ret;
}

static int ks0070b_read_layout(struct device *dev, unsigned int chips,
			       struct ks0070b_layout *layout)
{
	u32 room;
	int ret;

	ret = ks0070b_read_size(dev, "display-height-chars", MAX_ROWS, &layout->rows);
	if (ret)
		return ret;

	if (chips > 1 && layout->rows != MAX_ROWS)
		return dev_err_probe(dev, -EINVAL,
				     "with two E lines, display-height-chars must be 4\n");
	layout->rows /= chips;

	/* Rows 2 and 3 take the second halves of the two lines. */
	if (layout->rows > 2)
		room = KS0070B_LINE_SIZE / 2;
	else
		room = layout->rows == 2 ? KS0070B_LINE_SIZE : MAX_COLUMNS;

	ret = ks0070b_read_size(dev, "display-width-chars", room, &layout->columns);
	if (ret && layout->rows > 2)
		dev_info(dev, "a wider module has a second E line, which must be given\n");
	if (ret)
		return ret;

	layout->split = device_property_read_bool(dev, "samsung,split-line");
	if (layout->split &&
	    (layout->rows > 1 || layout->columns % 2 || layout->columns > KS0070B_LINE_SIZE))
		return dev_err_probe(dev, -EINVAL,
				     "samsung,split-line needs one row of an even width up to %u\n",
				     KS0070B_LINE_SIZE);

	layout->line_length = layout->rows > 2 ? layout->columns : KS0070B_LINE_SIZE;
	room = layout->rows > 2 ? KS0070B_LINE_SIZE - layout->columns : MAX_COLUMNS;
	return ks0070b_read_size(dev, "internal-buffer-width", room, &layout->line_length);
}

static int ks0070b_park(struct ks0070b_bus *bus)
{
	int ret;

	ret = bus->ops->backlight(bus, false);
	if (!ret)
		ret = bus->ops->park(bus);
	if (!ret)
		ret = ks0070b_bus_commit(bus);
	return ret;
}

static void ks0070b_leave(void *bus)
{
	/* Nothing else would try again to put the light out. */
	if (ks0070b_park(bus))
		ks0070b_park(bus);
}

/*
 * Makes a display of the module on @bus, and takes @dev's driver data for it.
 * A module that is known only by its name has a KS0070B_SIZE() as @size, and
 * starts lit. For one with a node, @size is zero.
 */
int devm_ks0070b_register(struct device *dev, struct ks0070b_bus *bus, u16 size)
{
	struct textlcd_config config = {
		.geometry.rom = TEXTLCD_ROM_A00,
		.ops = &ks0070b_ops,
		.rank = TEXTLCD_RANK_PREFERRED,
		.backlight_on = size,
	};
	struct ks0070b *ks;
	bool miswired;
	int ret;

	ks = devm_kzalloc(dev, sizeof(*ks), GFP_KERNEL);
	if (!ks)
		return -ENOMEM;
	ks->bus = bus;
	ks->layout.columns = size >> 8;
	ks->layout.rows = size & 0xff;
	dev_set_drvdata(dev, ks);

	ret = ks0070b_read_layout(dev, bus->chips, &ks->layout);
	if (!ret)
		ret = ks0070b_chips_init(ks->chips, bus, dev);
	if (!ret)
		ret = devm_add_action_or_reset(dev, ks0070b_leave, bus);
	if (ret)
		return ret;
	miswired = bus->readable && ks0070b_chips_answering(ks->chips) < bus->chips;

	config.geometry.columns = ks->layout.columns;
	config.geometry.rows = ks->layout.rows * bus->chips;
	config.geometry.line_length = ks->layout.line_length;
	config.priv = ks;
	ks->lcd = devm_textlcd_register(dev, &config);
	if (IS_ERR(ks->lcd))
		return PTR_ERR(ks->lcd);

	if (miswired)
		textlcd_count_error(ks->lcd);
	return 0;
}

/* The farewell stays on the glass, and no refresh is cut off half way. */
void ks0070b_shutdown(struct device *dev)
{
	struct ks0070b *ks = dev_get_drvdata(dev);

	textlcd_suspend(ks->lcd);
}

static int ks0070b_suspend(struct device *dev)
{
	struct ks0070b *ks = dev_get_drvdata(dev);
	int ret;

	textlcd_suspend(ks->lcd);
	ret = ks0070b_chips_blank(ks->chips);
	/* A display that stays lit is no reason to keep the system awake. */
	if (ks0070b_park(ks->bus) || ret) {
		textlcd_count_error(ks->lcd);
		ks0070b_park(ks->bus);
	}
	return 0;
}

static int ks0070b_resume(struct device *dev)
{
	struct ks0070b *ks = dev_get_drvdata(dev);

	textlcd_resume(ks->lcd);
	return 0;
}

DEFINE_SIMPLE_DEV_PM_OPS(ks0070b_pm_ops, ks0070b_suspend, ks0070b_resume);

const struct of_device_id ks0070b_of_match[] = {
	{ .compatible = "samsung,ks0070b" },
	{ }
};
MODULE_DEVICE_TABLE(of, ks0070b_of_match);
