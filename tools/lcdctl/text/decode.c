// SPDX-License-Identifier: GPL-2.0
/* Decoding text: UTF-8, UTF-16 and Windows-1252 by their looks, and the rest by name. */
#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <iconv.h>
#include <string.h>

#include "text.h"

#define BYTE_ORDER_MARK	0xfeff
/* No western word has so many accents in a row; most words in other code pages do. */
#define FOREIGN_RUN	4
/* TSCII has bytes that stand for this many characters. */
#define MOST_PER_BYTE	4

struct input {
	const char *name;
	const uint8_t *bytes;
	size_t size;
};

static bool is_surrogate(uint32_t unit)
{
	return unit >= 0xd800 && unit <= 0xdfff;
}

/* @text holds what was decoded before the trouble. */
static noreturn void fail_at(const struct input *input, const struct text *text, const char *what)
{
	size_t feeds = 0, returns = 0;

	for (size_t i = 0; i < text->length; i++) {
		feeds += text->characters[i] == '\n';
		returns += text->characters[i] == '\r';
	}
	fail("%s: line %zu %s\n" CONVERT, input->name, (feeds ?: returns) + 1, what);
}

/* The length of the UTF-8 character at @offset, or 0 if there is none. */
static size_t utf8_at(const struct input *input, size_t offset, uint32_t *character)
{
	static const uint32_t least[] = { 0, 0x80, 0x800, 0x10000 };
	const uint8_t *bytes = input->bytes + offset;
	size_t more = (*bytes >= 0xc0) + (*bytes >= 0xe0) + (*bytes >= 0xf0);

	if ((*bytes & 0xc0) == 0x80 || *bytes >= 0xf8 || offset + more >= input->size)
		return 0;
	*character = *bytes & 0x7f >> more;
	for (size_t i = 1; i <= more; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return 0;
		*character = *character << 6 | (bytes[i] & 0x3f);
	}
	if (*character < least[more] || *character > 0x10ffff || is_surrogate(*character))
		return 0;
	return more + 1;
}

/* Returns how many bytes were valid. */
static size_t decode_utf8(const struct input *input, struct text *text)
{
	size_t offset = 0, length;

	while (offset < input->size &&
	       (length = utf8_at(input, offset, &text->characters[text->length]))) {
		offset += length;
		text->length++;
	}
	return offset;
}

/* Whether UTF-8 explains as much of what is beyond ASCII as it leaves unexplained. */
static bool is_mostly_utf8(const struct input *input)
{
	size_t valid = 0, invalid = 0, length;
	uint32_t character;

	for (size_t offset = 0; offset < input->size; offset += length ?: 1) {
		length = utf8_at(input, offset, &character);
		valid += length > 1 ? length : 0;
		invalid += !length;
	}
	return valid && valid >= invalid;
}

static void decode_windows_1252(const struct input *input, struct text *text)
{
	/* 80H to 9FH, with a space where there is none. The rest is Latin-1. */
	static const uint16_t own[] =
		u"€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";
	const char *foreign = "is not UTF-8, and does not read as Windows-1252";
	size_t run = 0, high = 0, plain = 0;

	for (text->length = 0; text->length < input->size; text->length++) {
		uint8_t byte = input->bytes[text->length];
		uint32_t character = byte >= 0x80 && byte < 0xa0 ? own[byte - 0x80] : byte;

		run = byte < 0x80 ? 0 : run + (byte >= 0xc0);
		high += byte >= 0x80;
		plain += byte < 0x80 && isalnum(byte);
		if (run == FOREIGN_RUN || (byte >= 0x80 && character == ' '))
			fail_at(input, text, foreign);
		text->characters[text->length] = character;
	}
	if (high >= FOREIGN_RUN && high > plain)
		fail("%s %s\n" CONVERT, input->name, foreign);
}

static uint32_t unit_at(const struct input *input, size_t offset, bool big_endian)
{
	return input->bytes[offset + !big_endian] << 8 | input->bytes[offset + big_endian];
}

static void decode_utf16(const struct input *input, bool big_endian, struct text *text)
{
	for (size_t offset = 0; offset < input->size; offset += 2) {
		uint32_t unit, next;

		if (input->size - offset < 2)
			fail_at(input, text, "ends in half a UTF-16 character");
		unit = unit_at(input, offset, big_endian);
		next = input->size - offset < 4 ? 0 : unit_at(input, offset + 2, big_endian);
		if (unit >> 10 == 0xd800 >> 10 && next >> 10 == 0xdc00 >> 10) {
			unit = 0x10000 + ((unit & 0x3ff) << 10 | (next & 0x3ff));
			offset += 2;
		} else if (is_surrogate(unit)) {
			fail_at(input, text, "is not valid UTF-16");
		}
		text->characters[text->length++] = unit;
	}
}

/* How much of it reads as ASCII. Swapped, "─" is "%", but no common character is a blank. */
static size_t utf16_evidence(const struct input *input, bool big_endian)
{
	size_t evidence = 0;

	for (size_t offset = 0; offset + 1 < input->size; offset += 2) {
		uint32_t unit = unit_at(input, offset, big_endian);

		if (unit == BYTE_ORDER_MARK && !offset)
			return SIZE_MAX;
		if (unit == ' ' || unit == '\n' || unit == '\r')
			evidence += 256;
		else
			evidence += unit > ' ' && unit <= '~';
	}
	return evidence;
}

static bool starts_with(const struct input *input, const char *mark, size_t size)
{
	return input->size >= size && !memcmp(input->bytes, mark, size);
}

/* Without a mark, go by the high bytes of the Latin, Greek and Cyrillic letters. */
static bool is_wide(const struct input *input)
{
	size_t low = 0;

	for (size_t i = 0; i < input->size; i++)
		low += input->bytes[i] <= 0x04;
	return low > MAX(input->size / 4, 1) || starts_with(input, "\xff\xfe", 2) ||
	       starts_with(input, "\xfe\xff", 2);
}

static void decode_wide(const struct input *input, struct text *text)
{
	size_t big = utf16_evidence(input, true), little = utf16_evidence(input, false);

	if (starts_with(input, "\xff\xfe\0\0", 4) || starts_with(input, "\0\0\xfe\xff", 4))
		fail("%s is in UTF-32\n" CONVERT, input->name);
	if (big == little)
		fail("%s is not text, or is UTF-16 of unknown byte order\n" CONVERT, input->name);
	decode_utf16(input, big > little, text);
}

static void decode_narrow(const struct input *input, struct text *text)
{
	size_t valid = decode_utf8(input, text);

	if (valid == input->size)
		return;
	if (starts_with(input, "\xef\xbb\xbf", 3) || is_mostly_utf8(input))
		fail_at(input, text, format("has the byte %#x, which is not UTF-8 like the rest",
					    input->bytes[valid]));
	decode_windows_1252(input, text);
}

/* As in /proc/device-tree. After a line feed, the zero is more likely half of it. */
static bool is_c_string(const uint8_t *bytes, size_t size)
{
	return size > 2 && memchr(bytes, 0, size) == bytes + size - 1 && bytes[size - 2] != '\n';
}

struct text text_decode(const char *name, const uint8_t *bytes, size_t size)
{
	struct text text = { allocate(size + 1, sizeof(*text.characters)), 0 };
	struct input input = { name, bytes, size };

	if (is_wide(&input)) {
		decode_wide(&input, &text);
	} else {
		input.size -= is_c_string(bytes, size);
		decode_narrow(&input, &text);
	}
	return text;
}

/* As a rule, text in another code page is not valid UTF-8 unless it is all ASCII. */
static void warn_if_utf8(const struct input *input, const char *encoding, const struct text *text)
{
	struct text utf8 = { allocate(input->size + 1, sizeof(*utf8.characters)), 0 };

	if (decode_utf8(input, &utf8) == input->size && utf8.length < input->size &&
	    (utf8.length != text->length ||
	     memcmp(utf8.characters, text->characters, utf8.length * sizeof(*utf8.characters))))
		warnx("%s looks like UTF-8, not %s; if it shows wrongly, leave out --from",
		      input->name, encoding);
}

struct text text_decode_from(const char *name, const char *encoding, const uint8_t *bytes,
			     size_t size)
{
	size_t capacity = MOST_PER_BYTE * (size + 1), room = capacity * sizeof(uint32_t);
	struct text text = { allocate(capacity, sizeof(*text.characters)), 0 };
	iconv_t converter = iconv_open("WCHAR_T", encoding);
	char *from = (char *)bytes, *to = (char *)text.characters;
	struct input input = { name, bytes, size };
	int error = 0;

	if (!*encoding || converter == (iconv_t)-1)
		fail("there is no encoding '%s'\n'iconv -l' lists them, such as GBK and CP1250.",
		     encoding);

	/* The second call gives up a last letter that was waiting for an accent. */
	if (iconv(converter, &from, &size, &to, &room) == (size_t)-1 ||
	    iconv(converter, NULL, NULL, &to, &room) == (size_t)-1)
		error = errno;
	iconv_close(converter);
	text.length = capacity - room / sizeof(uint32_t);

	if (error == EINVAL)
		fail_at(&input, &text, format("ends in part of a %s character", encoding));
	if (error)
		fail_at(&input, &text, format("has the byte %#x, which is not %s there",
					      (uint8_t)*from, encoding));
	/* glibc lets these through from UCS-4. */
	for (size_t i = 0; i < text.length; i++)
		if (text.characters[i] > 0x10ffff || is_surrogate(text.characters[i]))
			fail("%s is not valid %s\n" CONVERT, name, encoding);
	warn_if_utf8(&input, encoding, &text);
	return text;
}
