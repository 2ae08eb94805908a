// SPDX-License-Identifier: GPL-2.0
/* Errors, strings and small files. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lcdctl.h"

void fail(const char *fmt, ...)
{
	va_list args;

	fflush(stdout);
	va_start(args, fmt);
	verrx(EXIT_FAILURE, fmt, args);
}

static const char *advice_for(const char *path, int error)
{
	bool is_node = !strncmp(path, "/dev/", strlen("/dev/"));

	switch (error) {
	case EACCES:
	case EPERM:
		return is_node ? JOIN_VIDEO : "Use sudo.";
	case ENOENT:
	case ENODEV:
	case ENXIO:
		return "The display may have gone; see 'lcdctl list'.";
	case ETIMEDOUT:
		return "The port is not transmitting; check the adapter and its cable.";
	default:
		return "Check the wiring and the power, and see what 'dmesg' says.";
	}
}

void fail_on(const char *path)
{
	int error = errno;

	fail("%s: %s\n%s", path, strerror(error), advice_for(path, error));
}

void *allocate(size_t count, size_t size)
{
	void *memory = calloc(count, size);

	if (!memory)
		fail("out of memory");
	return memory;
}

char *format(const char *fmt, ...)
{
	va_list args;
	char *text;

	va_start(args, fmt);
	if (vasprintf(&text, fmt, args) < 0)
		fail("out of memory");
	va_end(args);
	return text;
}

char *read_line(const char *path)
{
	FILE *file = fopen(path, "re");
	char *line = NULL;
	size_t size = 0;
	int error;

	if (!file)
		return NULL;
	if (getline(&line, &size, file) < 0)
		line = "";
	error = ferror(file) ? errno : 0;
	fclose(file);
	errno = error;
	return error ? NULL : format("%.*s", (int)strcspn(line, "\n"), line);
}

int write_line(const char *path, const char *text)
{
	const char *line = format("%s\n", text);
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	bool written = fd >= 0 && write(fd, line, strlen(line)) >= 0;

	if (fd >= 0)
		close(fd);
	return written ? 0 : -1;
}

FILE *open_input(const char *path, const char **name)
{
	bool is_stdin = !strcmp(path, "-");
	FILE *file = is_stdin ? stdin : fopen(path, "re");

	*name = is_stdin ? "standard input" : path;
	/* A directory opens, and fails only when it is read. */
	if (!file || (ungetc(getc(file), file) == EOF && ferror(file)))
		fail("%s: %s\nGive a file that you can read.", *name, strerror(errno));
	return file;
}

char *first_match(const char *pattern)
{
	char *path = NULL;
	glob_t found;

	if (!glob(pattern, 0, NULL, &found))
		path = format("%s", found.gl_pathv[0]);
	globfree(&found);
	return path;
}

const char *last_component(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

void write_all(int fd, const char *path, const void *data, size_t size)
{
	const char *rest = data;

	while (size) {
		ssize_t written = write(fd, rest, size);

		if (!written)
			errno = ENOSPC;
		if (written <= 0)
			fail_on(path);
		rest += written;
		size -= written;
	}
}

void page_begin(struct page *page)
{
	page->file = open_memstream(&page->bytes, &page->size);
	if (!page->file)
		fail("out of memory");
}

void page_end(struct page *page)
{
	if (fclose(page->file))
		fail("out of memory");
}
