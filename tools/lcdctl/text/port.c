// SPDX-License-Identifier: GPL-2.0
/* "lcdctl matrix-orbital": a pseudo-terminal that stands in for such a display's serial port. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "../service.h"
#include "node.h"
#include "orbital.h"

#define PTS_DIRECTORY	"/dev/pts/"
/* Programs send a frame in many small writes, which should reach the glass together. */
#define GATHER_US	5000
#define PANEL_CELL_WIDTH 8

/* Kept for the exit handler. */
static const char *link_path;

/* Returns the master. The slave stays open, lest a program's close() hang the port up. */
static int open_port(int node)
{
	int master = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
	int slave = master < 0 || unlockpt(master) ? -1 :
		    open(ptsname(master), O_RDWR | O_NOCTTY | O_CLOEXEC);
	struct termios settings;
	struct stat status;

	if (slave < 0 || tcgetattr(slave, &settings))
		fail("a pseudo-terminal cannot be made: %s", strerror(errno));
	cfmakeraw(&settings);
	tcsetattr(slave, TCSANOW, &settings);

	/* The display's group may use the port too, if we can give it to them. */
	if (!fstat(node, &status) && status.st_mode & 0020 && !fchown(slave, -1, status.st_gid))
		fchmod(slave, 0660);
	else
		fchmod(slave, 0600);
	return master;
}

/* The terminal's number will be used again, perhaps for someone's shell. */
static void remove_link(void)
{
	unlink(link_path);
}

static void make_link(const char *path, const char *terminal)
{
	char target[32] = "";

	/* A run that was killed leaves a link to a terminal that has gone, or is now ours. */
	if (readlink(path, target, sizeof(target) - 1) > 0 &&
	    !strncmp(target, PTS_DIRECTORY, strlen(PTS_DIRECTORY)) &&
	    (access(target, F_OK) || !strcmp(target, terminal)))
		unlink(path);
	if (symlink(terminal, path))
		fail("%s: %s\nGive a new name in a directory that you can write.", path,
		     strerror(errno));
	link_path = path;
	atexit(remove_link);
}

/* LCDproc sends its settings eight times a second, whether or not anything has changed. */
static void draw_if_changed(const struct orbital *orbital, const struct display *display, int node,
			    struct page *shown)
{
	struct page page;

	page_begin(&page);
	orbital_draw(orbital, page.file);
	page_end(&page);
	if (page.size != shown->size || memcmp(page.bytes, shown->bytes, page.size))
		write_all(node, display->node, page.bytes, page.size);
	free(shown->bytes);
	*shown = page;
}

static void serve(const struct display *display, int node, int port, int signals)
{
	struct pollfd waits[] = { { port, POLLIN, 0 }, { signals, POLLIN, 0 } };
	bool on_panel = display->kind == DISPLAY_TEXT_LAYER;
	struct orbital orbital = orbital_new(display->width, display->height,
					     on_panel ? PANEL_CELL_WIDTH : ORBITAL_GLYPH_WIDTH);
	struct page shown = {};

	while (!waits[1].revents) {
		uint8_t bytes[4096];
		ssize_t count;

		if (poll(waits, ARRAY_SIZE(waits), -1) < 0)
			fail("poll: %s", strerror(errno));
		if (!waits[0].revents)
			continue;

		usleep(GATHER_US);
		count = read(port, bytes, sizeof(bytes));
		if (count <= 0)
			fail("%s has hung up", link_path);
		for (ssize_t i = 0; i < count; i++)
			orbital_feed(&orbital, bytes[i]);
		draw_if_changed(&orbital, display, node, &shown);
	}
}

static void command_matrix_orbital(const struct request *request)
{
	const struct display *display = display_choose(request->display, DISPLAY_ANY_TEXT);
	int node, port, signals = catch_signals();

	node_require_utf8(display);
	node = node_open(display);
	port = open_port(node);
	make_link(request->words[0], ptsname(port));

	printf("%s is a Matrix Orbital display of %ux%u, on %s\n", link_path, display->width,
	       display->height, display->name);
	fflush(stdout);
	notify_ready();
	serve(display, node, port, signals);
}

const struct command matrix_orbital_command = {
	.name = "matrix-orbital",
	.run = command_matrix_orbital,
	.options = OPTIONS(OPTION_DISPLAY),
	.least_words = 1,
	.most_words = 1,
	.arguments = " [-d DISPLAY] LINK",
	.help = "    Make LINK a serial port for LCDproc or lcd4linux, until interrupted.\n",
};
