// SPDX-License-Identifier: GPL-2.0
/* Counting the bytes of a picture file as they are read. */
#include <errno.h>
#include <stdint.h>
#include <string.h>
#include <sys/stat.h>

#include "../lcdctl.h"
#include "source.h"

#define MAX_FILE_MIB	1024
#define MAX_FILE_BYTES	((uint64_t)MAX_FILE_MIB << 20)
/* How far a decoder, and the buffers before it, may be ahead of its rows. */
#define SLACK_BYTES	(256 << 10)

static struct {
	FILE *file;
	const char *name;
	char magic[MAGIC_SIZE];
	size_t magic_size;
	/* The bytes that were passed on, and the number that the rows so far can explain. */
	uint64_t position, allowed;
} source;

static void check_length(uint64_t length)
{
	if (length > MAX_FILE_BYTES)
		fail("%s is larger than %u MiB\nSave a smaller copy.", source.name, MAX_FILE_MIB);
}

static ssize_t source_read(void *cookie, char *buffer, size_t size)
{
	(void)cookie;
	if (source.position < source.magic_size) {
		*buffer = source.magic[source.position++];
		return 1;
	}

	size = fread(buffer, 1, size, source.file);
	if (ferror(source.file))
		fail("%s: %s", source.name, strerror(errno));
	source.position += size;
	check_length(source.position);
	if (source.position > source.allowed)
		fail("%s has far more data than its pixels need\nSave or copy the file again.",
		     source.name);
	return size;
}

FILE *source_open(const char *path, const char **name, char magic[MAGIC_SIZE])
{
	FILE *file = fopencookie(NULL, "r", (cookie_io_functions_t){ .read = source_read });
	struct stat status;

	if (!file)
		fail("out of memory");
	source.file = open_input(path, name);
	source.name = *name;
	source.allowed = UINT64_MAX;
	if (!fstat(fileno(source.file), &status))
		check_length(status.st_size);

	source.magic_size = fread(source.magic, 1, MAGIC_SIZE, source.file);
	memcpy(magic, source.magic, MAGIC_SIZE);
	return file;
}

void source_allow_row(size_t bytes)
{
	source.allowed = MIN(source.allowed, source.position + SLACK_BYTES) + bytes;
}
