// SPDX-License-Identifier: GPL-2.0
/* Telling picture files apart. */
#include <string.h>

#include "../plugin.h"
#include "formats.h"

#define FORMATS		"JPEG, PNG, GIF, BMP, XBM, PBM, PGM or PPM"

static const struct plugin gif_plugin = {
	"gif", "a GIF picture", "giflib", "libgif7", "libgif-dev",
};

static const struct plugin bmp_plugin = {
	"bmp", "a BMP picture", "GdkPixbuf", "libgdk-pixbuf-2.0-0", "libgdk-pixbuf-2.0-dev",
};

static noreturn void fail_format(const char *name, const char *magic)
{
	static const char *const others[][2] = {
		{ "RI", "WebP" }, { "II", "TIFF" }, { "MM", "TIFF" },
		{ "<?", "SVG" }, { "<s", "SVG" }, { "P7", "PAM" },
	};
	const char *what = "is not";

	if (!memcmp(magic, "\x1f\x8b", MAGIC_SIZE))
		fail("%s is compressed\nUnpack it: zcat FILE | lcdctl show -", name);
	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		if (!memcmp(magic, others[i][0], MAGIC_SIZE))
			what = format("looks like %s, not", others[i][1]);
	fail("%s %s " FORMATS "\nWith ImageMagick: convert FILE png:- | lcdctl show -", name, what);
}

struct image image_load(const char *path, unsigned int enough)
{
	char magic[MAGIC_SIZE];
	struct image image = {};
	const char *name;
	FILE *file = source_open(path, &name, magic);

	if (ungetc(getc(file), file) == EOF)
		fail("%s is empty\nGive a " FORMATS " file.", name);

	if (!memcmp(magic, "\xff\xd8", MAGIC_SIZE))
		return jpeg_load(file, name, enough);
	if (!memcmp(magic, "\x89P", MAGIC_SIZE))
		return png_load(file, name);
	if (!memcmp(magic, "GI", MAGIC_SIZE))
		return PLUGIN_FUNCTION(&gif_plugin, gif_load)(file, name);
	if (!memcmp(magic, "BM", MAGIC_SIZE))
		return PLUGIN_FUNCTION(&bmp_plugin, bmp_load)(file, name);
	if (magic[0] == 'P' && magic[1] >= '1' && magic[1] <= '6')
		return pnm_load(file, name);

	/* An XBM is C source, which may start with a comment, a blank or a byte-order mark. */
	if (magic[0] && strchr("#/ \t\r\n\xef", magic[0]))
		image = xbm_load(file, name);
	if (!image.pixels)
		fail_format(name, magic);
	return image;
}
