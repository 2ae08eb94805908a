/* SPDX-License-Identifier: GPL-2.0 */
/* The attributes in sysfs that say how a display draws. */
#ifndef LCDCTL_SETTINGS_H
#define LCDCTL_SETTINGS_H

#include "displays.h"

/*
 * Apply the settings of @request that have not been taken, in order, to the display
 * whose sysfs directory is @directory. Returns NULL, or the message to fail with.
 */
const char *settings_apply(const struct request *request, const char *directory);
/* Fail if one that has not been taken has an unknown name. */
void settings_check_names(const struct request *request);
/* Print a line of NAME=VALUE for each one that @display has. */
void settings_print(const struct display *display, const char *indent);

#endif
