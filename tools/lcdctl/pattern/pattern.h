/* SPDX-License-Identifier: GPL-2.0 */
/* Test patterns. Each is drawn, and then described on standard output. */
#ifndef LCDCTL_PATTERN_H
#define LCDCTL_PATTERN_H

#include "../picture/framebuffer.h"

enum movement { MOVEMENT_ROLL, MOVEMENT_BAR, MOVEMENT_BLOCKS };

struct image panel_pattern(unsigned int width, unsigned int height);
void clear_panel(const struct display *panel);
void test_panel(const struct display *panel, bool moving);
/* All the movements, or one in silence. Each begins and ends with the pattern on the glass. */
void test_motion(const struct display *panel);
void test_movement(const struct display *panel, enum movement movement);
void test_text(const struct display *display);
void test_rom(const struct display *display);

#endif
