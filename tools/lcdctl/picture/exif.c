// SPDX-License-Identifier: GPL-2.0
/* Which way up a photograph is. A camera says so in the first directory of a small TIFF file. */
#include <string.h>

#include "formats.h"

#define ORIENTATION_TAG	0x0112
/* An entry is a tag and a type of two bytes each, then a count and a value of four. */
#define ENTRY_SIZE	12
#define ENTRY_TYPE	2
#define ENTRY_VALUE	8
#define TYPE_LONG	4

struct tiff {
	const uint8_t *bytes;
	size_t size;
};

/* 0 if it is not all there. The first byte says which end comes first. */
static uint32_t number_at(const struct tiff *tiff, uint64_t offset, unsigned int length)
{
	uint32_t number = 0;

	for (unsigned int i = 0; i < length && offset + length <= tiff->size; i++)
		number = number << 8 |
			 tiff->bytes[offset + (tiff->bytes[0] == 'M' ? i : length - 1 - i)];
	return number;
}

unsigned int exif_orientation(const uint8_t *segment, size_t size)
{
	static const char label[] = "Exif\0";
	uint64_t directory, entry;
	struct tiff tiff;

	if (size < sizeof(label) || memcmp(segment, label, sizeof(label)))
		return 0;
	tiff = (struct tiff){ segment + sizeof(label), size - sizeof(label) };
	directory = number_at(&tiff, 4, 4);
	entry = directory + 2;

	for (unsigned int left = number_at(&tiff, directory, 2); left && entry < size; left--) {
		if (number_at(&tiff, entry, 2) == ORIENTATION_TAG) {
			bool is_long = number_at(&tiff, entry + ENTRY_TYPE, 2) == TYPE_LONG;
			uint32_t value = number_at(&tiff, entry + ENTRY_VALUE, is_long ? 4 : 2);

			return value <= 8 ? value : 0;
		}
		entry += ENTRY_SIZE;
	}
	return 0;
}
