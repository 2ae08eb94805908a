// SPDX-License-Identifier: GPL-2.0
/* The text that "lcdctl print" was given. */
#include <err.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "../command.h"
#include "text.h"

#define MAX_BYTES	(1024 * 1024)

static struct text tidy_text(const struct request *request, const char *name, const void *bytes,
			     size_t size)
{
	const char *encoding = option_value(request, "from");
	struct text text = encoding ? text_decode_from(name, encoding, bytes, size) :
				      text_decode(name, bytes, size);

	text_tidy(name, &text);
	return text;
}

static struct text read_file(const struct request *request, const char *path)
{
	const char *name;
	FILE *file = open_input(path, &name);
	char *bytes = allocate(MAX_BYTES + 1, 1);
	size_t size = fread(bytes, 1, MAX_BYTES + 1, file);

	if (ferror(file))
		fail("%s: %s", name, strerror(errno));
	if (size > MAX_BYTES)
		fail("%s is larger than 1 MiB\nGive a part of it, with head or tail.", name);
	return tidy_text(request, name, bytes, size);
}

struct text text_read(const struct request *request)
{
	const char *words = join(request, 0, " ");
	struct stat status;

	if (!request->count || !strcmp(words, "-"))
		return read_file(request, option_value(request, "file") ?: "-");
	if (!stat(words, &status) && S_ISREG(status.st_mode))
		warnx("this shows the name '%s'; for what is in that file, use -f", words);
	return tidy_text(request, "the text", words, strlen(words));
}
