/* SPDX-License-Identifier: GPL-2.0 */
/* Drawing on /dev/lcdN. */
#ifndef LCDCTL_NODE_H
#define LCDCTL_NODE_H

#include "../displays.h"

/* End it, send it in one write so that it does not flicker, and wait for the glass. */
void page_show(struct page *page, const struct display *display);
/* The same for a string. */
void node_send(const struct display *display, const char *text);

/* In dots. */
unsigned int node_cell_width(const struct display *display);
bool node_has_encoding(const struct display *display, const char *encoding);
/* Fail if the display takes all bytes as ROM codes. */
void node_require_utf8(const struct display *display);

#endif
