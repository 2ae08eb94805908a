// SPDX-License-Identifier: GPL-2.0
/* Plain forms of the rarer Latin letters, of currency signs and of other scripts' digits. */

#include <linux/kernel.h>

#include "charset.h"

#define RUN_LENGTH	32

/*
 * For up to %RUN_LENGTH characters from @first, what stands in for each, in UTF-8
 * of one or two bytes. A question mark means nothing. A letter keeps the accent
 * that it would keep if it were written decomposed, so both forms look the same.
 */
static const struct {
	u32 first;
	const char *plain;
} plain_runs[] = {
	{ 0x0132, "Ii" },
	{ 0x0149, "n" },
	{ 0x0180, "bBBb??OCcDDDddEEEFfGGhIIKkllMNnO" },
	{ 0x01a0, "OoOoPpY??SstTtTUuUVYyZzZZzz????w" },
	{ 0x01c0, "||?!DDdLLlNNnAaIiOoUuÜüÜüÜüÜüeÄä" },
	{ 0x01e0, "ĀāÆæGgGgKkOoŌōŽžjDDdGgHWNnÅåÆæØø" },
	{ 0x0200, "AaAaEeEeIiIiOoOoRrRrUuUu????YyHh" },
	{ 0x0220, "NdOoZzAaEeÖöÕõOoŌōYylntjdqACcLTs" },
	{ 0x0240, "z??BUVEeJjQqRrYyaaabocddeeeeeeej" },
	{ 0x0260, "ggGgyhhhiiIllllmmmnnNoOwfrrrrrrr" },
	{ 0x0280, "RRssjssttuuvvwyYzzzz???c?BeGHjkL" },
	{ 0x02a0, "q??dddtttfll??hhhhjrrrRwy" },
	{ 0x1d00, "AAaBCDDEeiJKLMNOOooooOooPRRTUuum" },
	{ 0x1d20, "VWZZ????????AÆBBDEEGHIJKLMNNOOPR" },
	{ 0x1d40, "TUWaaaabdeeeegikmŋooooptuumv?βγδ" },
	{ 0x1d60, "φχiruvβγρφχubdfmnprrstzgнgtIipUu" },
	{ 0x1d80, "bdfgklmnprssvxzaadeeeeiosuzaccðe" },
	{ 0x1da0, "fjghiiIIjllLmmnnNofsstuuUvvzzzzθ" },
	{ 0x1e00, "AaBbBbBbÇçDdDdDdDdDdĒēĒēEeEeĔĕFf" },
	{ 0x1e20, "GgHhHhHhHhHhIiÏïKkKkKkLlLlLlLlMm" },
	{ 0x1e40, "MmMmNnNnNnNnÕõÕõŌōŌōPpPpRrRrRrRr" },
	{ 0x1e60, "SsSsŚśŠšSsTtTtTtTtUuUuUuŨũŪūVvVv" },
	{ 0x1e80, "WwWwWwWwWwXxXxYyZzZzZzhtwyaſssSd" },
	{ 0x1ea0, "AaAaÂâÂâÂâÂâÂâĂăĂăĂăĂăĂăEeEeEeÊê" },
	{ 0x1ec0, "ÊêÊêÊêÊêIiIiOoOoÔôÔôÔôÔôÔôÓóÒòOo" },
	{ 0x1ee0, "ÕõOoUuUuÚúÙùUuŨũUuYyYyYyYyLlVvYy" },
	{ 0x20a0, "ECCF£mNPRWSdEKTDpPGASClSTRLMmPLB" },
	{ 0x20c0, "c" },
	{ 0x2c60, "LlLPRatHhKkZzAMAAvWwvHhferoEjVSZ" },
	{ 0xa720, "??????HhTt??????FSAaAaAaAaAaAaCc" },
	{ 0xa740, "KkKkKkLlLlOoOoOoPpPpPpQqQqRrRrVv" },
	{ 0xa760, "VvZzPpPpVvEeIiCccdlmnrRtuDdFfGGg" },
	{ 0xa780, "LlRrSsTt???\'\'Hl?NnCcchBbFfAaOoUu" },
	{ 0xa7a0, "GgKkNnRrSsHEGLIQKTJXBbWwUuAaIiUu" },
	{ 0xa7c0, "OoWwCSZDdSs?????Gg?p?wSsSs" },
	{ 0xa7e0, "??????????????????CFQHhiĦœMfpmim" },
	{ 0xab30, "aaeeefglllmnnoooooooorRrrrrrrsuu" },
	{ 0xab50, "uuuxxxxxxxy?hllu?eoua?dtrw" },
	{ 0xfb00, "fffffſs" },
	{ 0x10780, "A??æBb?dddddddeefyGgGħHhjlllLlll" },
	{ 0x107a0, "yyøOwqrrrrRtttttv?Y???||??s" },
	{ 0x1df00, "fgGkLlynrt?sst?cKldlnrrtzdiotcs" },
	{ 0x1df20, "?????dlnrst" },
};

/* The zero of each set of decimal digits in Unicode 15 */
static const u32 zeroes[] = {
	0x0660, 0x06f0, 0x07c0, 0x0966, 0x09e6, 0x0a66, 0x0ae6, 0x0b66, 0x0be6,
	0x0c66, 0x0ce6, 0x0d66, 0x0de6, 0x0e50, 0x0ed0, 0x0f20, 0x1040, 0x1090,
	0x17e0, 0x1810, 0x1946, 0x19d0, 0x1a80, 0x1a90, 0x1b50, 0x1bb0, 0x1c40,
	0x1c50, 0xa620, 0xa8d0, 0xa900, 0xa9d0, 0xa9f0, 0xaa50, 0xabf0, 0x104a0,
	0x10d30, 0x11066, 0x110f0, 0x11136, 0x111d0, 0x112f0, 0x11450, 0x114d0, 0x11650,
	0x116c0, 0x11730, 0x118e0, 0x11950, 0x11c50, 0x11d50, 0x11da0, 0x11f50, 0x16a60,
	0x16ac0, 0x16b50, 0x1d7ce, 0x1d7d8, 0x1d7e2, 0x1d7ec, 0x1d7f6, 0x1e140, 0x1e2f0,
	0x1e4f0, 0x1e950, 0x1fbf0,
};

static u32 nth_character(const char *text, unsigned int n)
{
	const u8 *byte = (const u8 *)text;

	for (; n && *byte; n--)
		byte += *byte < 0x80 ? 1 : 2;

	return *byte < 0x80 ? *byte : (byte[0] & 0x1f) << 6 | (byte[1] & 0x3f);
}

/* The plain form of @character, or zero if this file has none. */
u32 textlcd_plain_latin(u32 character)
{
	unsigned int i;
	u32 plain;

	for (i = 0; i < ARRAY_SIZE(plain_runs); i++) {
		if (character - plain_runs[i].first >= RUN_LENGTH)
			continue;

		plain = nth_character(plain_runs[i].plain, character - plain_runs[i].first);
		if (plain && plain != '?')
			return plain;
	}

	for (i = 0; i < ARRAY_SIZE(zeroes); i++)
		if (character - zeroes[i] < 10)
			return '0' + character - zeroes[i];

	return 0;
}
