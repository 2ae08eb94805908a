/* SPDX-License-Identifier: GPL-2.0 */
/* Displays that no device tree describes. */
#ifndef LCDCTL_ATTACH_H
#define LCDCTL_ATTACH_H

#include "../displays.h"

/* What the driver must be told of a module on a backpack. */
struct backpack {
	/* For new_device. */
	const char *id;
	/* For the driver's "describe", or NULL if @id says it all. */
	const char *properties;
	bool lit;
};

/* Takes the settings of @request that are about the wiring. */
struct backpack backpack_describe(const struct request *request, const char *size);

void attach_tty(const struct request *request);
/* Stop the "lcdctl attach" that holds @port. */
void detach_tty(const char *port);
/* @fields are the @count words, split at colons too, and then NULL. */
void attach_i2c(const struct request *request, char **fields, int count);
void detach_i2c(char **fields, int count);
void attach_parport(const struct request *request, char **fields, int count);
void detach_parport(const struct request *request, char **fields, int count);

/*
 * Apply the settings to the display that has appeared at @place, and announce it.
 * @directory is its own in sysfs, or NULL if that is not known. Returns NULL, or
 * the message to fail with once the display has been taken away again. Call
 * settings_check_names() before making the display.
 */
const char *set_up_display(const struct request *request, const char *place,
			   const char *directory);

#endif
