/* SPDX-License-Identifier: GPL-2.0 */
/* A modelled supply or backlight, whose switching can fail. Each starts off. */
#ifndef MONOLCD_TEST_POWER_MODEL_H
#define MONOLCD_TEST_POWER_MODEL_H

#include "model.h"

/*
 * The source of a node, for the root of an overlay. @label is a bare word, and
 * names both the node and the model. It drives a line if @properties has "gpios".
 */
#define POWER_SUPPLY(label, properties) \
	#label ": " #label " { compatible = \"monolcd,sim-supply\";" properties "};"
#define POWER_BACKLIGHT(label, properties) \
	#label ": " #label " { compatible = \"monolcd,sim-backlight\";" properties "};"

static inline bool power_is_on(const char *label)
{
	return file_number(format(SIM_DIR "/%s/on", label));
}

/* The next @count calls that would switch it @on, or off, fail with EIO and change nothing. */
static inline int power_fail(const char *label, bool on, unsigned int count)
{
	return model_write(label, on ? "fail_on" : "fail_off", format("%u", count));
}

#endif
