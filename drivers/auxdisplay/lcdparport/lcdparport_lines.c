// SPDX-License-Identifier: GPL-2.0
/* A parallel port's twelve outputs as GPIOs. An access is slow, so none is wasted. */
#include <linux/bitfield.h>
#include <linux/module.h>

#include "lcdparport.h"

/* The port inverts pins 1, 14 and 17. */
#define INVERTED	(PARPORT_CONTROL_STROBE | PARPORT_CONTROL_AUTOFD | PARPORT_CONTROL_SELECT)

/* Writes the registers that hold any of the lines in @changed. */
static void lcdparport_lines_write(struct lcdparport_lines *lines, unsigned long changed)
{
	if (changed & LCDPARPORT_DATA)
		parport_write_data(lines->port, FIELD_GET(LCDPARPORT_DATA, lines->levels));
	if (changed & LCDPARPORT_CONTROL)
		parport_write_control(lines->port,
				      FIELD_GET(LCDPARPORT_CONTROL, lines->levels) ^ INVERTED);
}

static void lcdparport_lines_change(struct gpio_chip *chip, unsigned long mask,
				    unsigned long levels)
{
	struct lcdparport_lines *lines = gpiochip_get_data(chip);
	unsigned long changed, flags;

	spin_lock_irqsave(&lines->lock, flags);
	changed = (lines->levels ^ levels) & mask;
	lines->levels ^= changed;
	lcdparport_lines_write(lines, changed);
	spin_unlock_irqrestore(&lines->lock, flags);
}

static COMPAT_GPIO_SET_TYPE lcdparport_set_multiple(struct gpio_chip *chip, unsigned long *mask,
						    unsigned long *levels)
{
	lcdparport_lines_change(chip, *mask, *levels);
	return COMPAT_GPIO_SET_DONE;
}

static COMPAT_GPIO_SET_TYPE lcdparport_set(struct gpio_chip *chip, unsigned int line, int level)
{
	lcdparport_lines_change(chip, BIT(line), level ? BIT(line) : 0);
	return COMPAT_GPIO_SET_DONE;
}

static int lcdparport_direction_output(struct gpio_chip *chip, unsigned int line, int level)
{
	lcdparport_set(chip, line, level);
	return 0;
}

static int lcdparport_get_direction(struct gpio_chip *chip, unsigned int line)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static int lcdparport_get(struct gpio_chip *chip, unsigned int line)
{
	struct lcdparport_lines *lines = gpiochip_get_data(chip);

	return test_bit(line, &lines->levels);
}

/* For a port in an unknown state. The control lines go first, to stop the module driving. */
void lcdparport_lines_restore(struct lcdparport_lines *lines)
{
	unsigned long flags;

	spin_lock_irqsave(&lines->lock, flags);
	lcdparport_lines_write(lines, LCDPARPORT_CONTROL);
	parport_data_forward(lines->port);
	lcdparport_lines_write(lines, LCDPARPORT_DATA);
	spin_unlock_irqrestore(&lines->lock, flags);
}

/* Sets the lines of a claimed port to @levels. Undo it with gpiochip_remove(). */
int lcdparport_lines_add(struct lcdparport_lines *lines, struct pardevice *pardev,
			 unsigned long levels)
{
	lines->chip = (struct gpio_chip) {
		.label = dev_name(&pardev->dev),
		.parent = &pardev->dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = LCDPARPORT_LINES,
		.get_direction = lcdparport_get_direction,
		.direction_output = lcdparport_direction_output,
		.get = lcdparport_get,
		.set = lcdparport_set,
		.set_multiple = lcdparport_set_multiple,
	};
	lines->port = pardev->port;
	lines->levels = levels;
	spin_lock_init(&lines->lock);
	lcdparport_lines_restore(lines);

	return gpiochip_add_data(&lines->chip, lines);
}
