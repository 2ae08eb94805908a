// SPDX-License-Identifier: GPL-2.0
/* The code page in which a Matrix Orbital port's clients write. */
#include <err.h>
#include <errno.h>
#include <iconv.h>
#include <locale.h>
#include <wchar.h>
#include <wctype.h>

#include "../text/node.h"
#include "orbital.h"

/* 0 where the code page has no character. */
static uint32_t convert(iconv_t converter, const char *encoding, uint8_t code)
{
	char *in = (char *)&code, *out;
	wchar_t characters[2] = {};
	size_t in_left = 1, out_left = sizeof(characters);

	out = (char *)characters;
	if (iconv(converter, &in, &in_left, &out, &out_left) == (size_t)-1 && errno == EINVAL)
		fail("%s has characters of several bytes, and the port takes one for each cell\n%s",
		     encoding, "Give an 8-bit code page, such as ISO-8859-5.");
	/* Some code pages hold a letter back, in case an accent follows. */
	iconv(converter, NULL, NULL, &out, &out_left);
	return characters[0];
}

static void warn_if_letter(const char *encoding, uint32_t character, const char *fate)
{
	locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
	struct page letter;

	/* The last letters of Latin-1 are too rare to warn of; Turkish and Russian ones are not. */
	if (character <= 0xff || (unicode && !iswalpha_l(character, unicode)))
		return;
	page_begin(&letter);
	put_utf8(letter.file, character);
	page_end(&letter);
	warnx("%s of %s shows as %s", letter.bytes, encoding, fate);
}

void orbital_use_code_page(struct orbital *orbital, const char *encoding)
{
	iconv_t converter = iconv_open("WCHAR_T", encoding);

	if (converter == (iconv_t)-1 || !*encoding)
		fail("there is no encoding '%s'\n'iconv -l' lists them.", encoding);
	for (unsigned int i = 0; i < ARRAY_SIZE(orbital->upper_half); i++)
		orbital->upper_half[i] = convert(converter, encoding, ORBITAL_UPPER_HALF + i);
	iconv_close(converter);

	warn_if_letter(encoding, orbital->upper_half[ORBITAL_PREFIX - ORBITAL_UPPER_HALF],
		       "a space: its code begins a command");
	warn_if_letter(encoding, orbital->upper_half[ORBITAL_BLOCK - ORBITAL_UPPER_HALF],
		       "a block: its code draws the bars");
}
