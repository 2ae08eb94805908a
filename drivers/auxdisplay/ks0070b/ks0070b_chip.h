/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KS0070B_CHIP_H
#define KS0070B_CHIP_H

#include <linux/errno.h>

#include "ks0070b_bus.h"
#include "ks0070b_image.h"

/**
 * struct ks0070b_chip - one controller, and what it is known to hold
 * @dev: for the log
 * @bus: the way to it
 * @held: its state
 * @answering: it is readable, and passed the last test of that
 *
 * The caller serialises all use. After an error, start again with
 * ks0070b_chip_restore().
 */
struct ks0070b_chip {
	struct device *dev;
	struct ks0070b_bus bus;
	struct ks0070b_image held;
	bool answering;
};

int ks0070b_chip_init(struct ks0070b_chip *chip, struct device *dev);

/* The busy flag or the address counter was wrong, but the bus itself works. */
static inline bool ks0070b_is_out_of_step(int error)
{
	return error == -ETIMEDOUT || error == -EILSEQ;
}

int ks0070b_chip_update(struct ks0070b_chip *chip, const struct ks0070b_image *wanted);
/* Returns 1 if it found damage. */
int ks0070b_chip_refresh(struct ks0070b_chip *chip, const struct ks0070b_image *wanted);
int ks0070b_chip_restore(struct ks0070b_chip *chip, const struct ks0070b_image *wanted);
int ks0070b_chip_blank(struct ks0070b_chip *chip);

#endif
