/* SPDX-License-Identifier: GPL-2.0 */
/* Displays that no device tree describes. */
#ifndef LCDCTL_ATTACH_H
#define LCDCTL_ATTACH_H

#include "../command.h"

void attach_tty(const struct request *request);
/* @fields are the @count words, split at colons too, and then NULL. */
void attach_i2c(const struct request *request, char **fields, int count);
void detach_i2c(char **fields, int count);
void attach_parport(const struct request *request, char **fields, int count);
void detach_parport(const struct request *request, char **fields, int count);

/*
 * Apply the options to the display that has appeared at @place, and announce it.
 * @directory is its own in sysfs, or NULL if that is not known. Returns NULL, or
 * the message to fail with once the display has been taken away again.
 */
const char *set_up_display(const struct request *request, const char *place,
			   const char *directory);

#endif
