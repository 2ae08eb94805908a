/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_H
#define LCDCTL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdnoreturn.h>
#include <sys/param.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define __printf(format_index, first) __attribute__((__format__(printf, format_index, first)))

#define JOIN_VIDEO	"Join the video group, or use sudo."

struct request;

/* Print a message and exit with status 1. */
__printf(1, 2) noreturn void fail(const char *fmt, ...);
/* The same for the errno of an operation on a display's node or attribute, with advice. */
noreturn void fail_on(const char *path);
/* The same with the command's synopsis, and status 2. */
__printf(1, 2) noreturn void fail_usage(const char *fmt, ...);

/* These never return NULL. A run is short, so the results are not freed. */
void *allocate(size_t count, size_t size);
__printf(1, 2) char *format(const char *fmt, ...);

/* Text that is gathered in memory, by writing to @file. */
struct page {
	FILE *file;
	char *bytes;
	size_t size;
};

void page_begin(struct page *page);
/* Makes @bytes and @size valid. The caller may free @bytes. */
void page_end(struct page *page);

/* The first line of a file, or NULL with errno set. */
char *read_line(const char *path);
/* Write a line to an attribute. Returns 0, or -1 with errno set. */
int write_line(const char *path, const char *text);
/* A file that the user names, or standard input for "-". @name is for messages. */
FILE *open_input(const char *path, const char **name);
/* The first path that matches a shell pattern, or NULL. */
char *first_match(const char *pattern);
const char *last_component(const char *path);
/* Write all of @data, or fail_on(@path). */
void write_all(int fd, const char *path, const void *data, size_t size);

#endif
