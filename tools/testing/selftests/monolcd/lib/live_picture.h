/* SPDX-License-Identifier: GPL-2.0 */
/* Pictures of the displays as a person would see them, in their colours and frames. */
#ifndef MONOLCD_TEST_LIVE_PICTURE_H
#define MONOLCD_TEST_LIVE_PICTURE_H

#include "live_rig.h"

/* These end the program if they cannot write the PNG file. */
void live_picture_save(const struct live_glass *glass, const char *path);
void live_picture_save_all(const char *path);
/* Whether the PNG file is what live_picture_save() would write, pixel for pixel. */
bool live_picture_is(const struct live_glass *glass, const char *path);

#endif
