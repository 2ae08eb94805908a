// SPDX-License-Identifier: GPL-2.0
/* "lcdctl matrix-orbital": a pseudo-terminal that stands in for such a display's serial port. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/stat.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#include "../service.h"
#include "../text/node.h"
#include "orbital.h"

#define PTS_DIRECTORY	"/dev/pts/"
/* Programs send a frame in many small writes, which should reach the glass together. */
#define GATHER_MS	5

/* Kept for the exit handler. */
static const char *link_path;

/* Returns the master. The slave's settings last for as long as that is open. */
static int open_port(int node)
{
	int master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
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
	close(slave);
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

/* A port with no client is always ready, so only its changes can be waited for. */
static int watch(int port, int signals)
{
	struct epoll_event change = { .events = EPOLLIN | EPOLLET };
	struct epoll_event stop = { .events = EPOLLIN, .data.u32 = true };
	int events = epoll_create1(EPOLL_CLOEXEC);

	if (events < 0 || epoll_ctl(events, EPOLL_CTL_ADD, port, &change) ||
	    epoll_ctl(events, EPOLL_CTL_ADD, signals, &stop))
		fail("epoll: %s", strerror(errno));
	return events;
}

/* Returns false once a signal has asked us to stop. */
static bool wait_for_port(int events, int timeout_ms)
{
	struct epoll_event ready[2] = {};

	if (epoll_wait(events, ready, ARRAY_SIZE(ready), timeout_ms) < 0 && errno != EINTR)
		fail("epoll: %s", strerror(errno));
	return !ready[0].data.u32 && !ready[1].data.u32;
}

/* Returns false if there was nothing to read. */
static bool read_port(struct orbital *orbital, int port)
{
	uint8_t bytes[4096];
	ssize_t count = read(port, bytes, sizeof(bytes));

	/* This comes after the last byte, once every client has closed the port. */
	if (count < 0 && errno == EIO)
		orbital_hang_up(orbital);
	else if (!count || (count < 0 && errno != EAGAIN))
		fail("%s has hung up", link_path);

	for (ssize_t i = 0; i < count; i++)
		orbital_feed(orbital, bytes[i]);
	return count > 0;
}

static long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

/* Never sleeps with the port unwatched, lest one client's bytes run into the next one's. */
static void serve(struct orbital *orbital, const struct display *display, int node, int port,
		  int events)
{
	struct page shown = {};
	bool running = true, has_news = false;
	int timeout_ms = -1;
	long long due = 0;

	while (running) {
		bool has_read;
		long long now;

		running = wait_for_port(events, timeout_ms);
		has_read = read_port(orbital, port);
		now = now_ms();
		if (has_read && !has_news) {
			has_news = true;
			due = now + GATHER_MS;
		}
		if (has_news && (now >= due || !running)) {
			draw_if_changed(orbital, display, node, &shown);
			has_news = false;
		}

		/* No further event comes until the port has been emptied. */
		if (has_read)
			timeout_ms = 0;
		else
			timeout_ms = has_news ? due - now : -1;
	}
}

static void command_matrix_orbital(const struct request *request)
{
	const struct display *display = display_choose(request->display, DISPLAY_ANY_TEXT);
	struct orbital orbital = orbital_new(display->width, display->height,
					     node_cell_width(display));
	const char *encoding = option_value(request, "from");
	int node, port, signals = catch_signals();

	if (encoding)
		orbital_use_code_page(&orbital, encoding);
	node_require_utf8(display);
	node = display_open(display, O_WRONLY);
	port = open_port(node);
	make_link(request->words[0], ptsname(port));

	printf("%s is a Matrix Orbital display of %ux%u, on %s\n", link_path, display->width,
	       display->height, display->name);
	fflush(stdout);
	notify_ready();
	serve(&orbital, display, node, port, watch(port, signals));
}

const struct command matrix_orbital_command = {
	.name = "matrix-orbital",
	.run = command_matrix_orbital,
	.options = OPTIONS(OPTION_DISPLAY, { "from", 0, true }),
	.least_words = 1,
	.most_words = 1,
	.arguments = " [-d DISPLAY] [--from ENCODING] LINK",
	.help = "    Make LINK a serial port for LCDproc or lcd4linux, until interrupted.\n"
		"    --from ENCODING    an 8-bit code page in place of Latin-1: ISO-8859-5, say\n",
};
