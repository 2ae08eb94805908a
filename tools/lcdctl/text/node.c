// SPDX-License-Identifier: GPL-2.0
/* Drawing on /dev/lcdN. */
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "node.h"

void page_show(struct page *page, const struct display *display)
{
	int fd = display_open(display, O_WRONLY);

	page_end(page);
	write_all(fd, display->node, page->bytes, page->size);
	if (fsync(fd))
		fail_on(display->node);
	close(fd);
}

void node_send(const struct display *display, const char *text)
{
	struct page page;

	page_begin(&page);
	fputs(text, page.file);
	page_show(&page, display);
}

unsigned int node_cell_width(const struct display *display)
{
	return display->kind == DISPLAY_TEXT_LAYER ? 8 : 5;
}

bool node_has_encoding(const struct display *display, const char *encoding)
{
	return !strcmp(display_attribute(display, "encoding"), encoding);
}

void node_require_utf8(const struct display *display)
{
	if (node_has_encoding(display, "raw"))
		fail("%s has the encoding 'raw', and would show junk\n%s %s encoding=auto",
		     display->name, "To change that: lcdctl set -d", display->name);
}
