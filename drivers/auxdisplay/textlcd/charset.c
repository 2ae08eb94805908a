// SPDX-License-Identifier: GPL-2.0
/* Which characters each ROM holds, and what may stand in for the others. */

#include <linux/errno.h>
#include <linux/kernel.h>

#include "charset.h"

#define KATAKANA_FIRST_CODE	0xa1
#define KATAKANA_LAST_CODE	0xdf
#define KATAKANA_FIRST		0xff61

/* ROM A00 from 0xe0. Shapes that Unicode lacks are the replacement character. */
static const u16 a00_symbols[] = {
	0x03b1, 0x00e4, 0x03b2, 0x03b5, 0x03bc, 0x03c3, 0x03c1, 0x0067,
	0x221a, 0xfffd, 0x006a, 0xfffd, 0x00a2, 0xfffd, 0x00f1, 0x00f6,
	0x0070, 0x0071, 0x03b8, 0x221e, 0x03a9, 0x00fc, 0x03a3, 0x03c0,
	0xfffd, 0x0079, 0x5343, 0x4e07, 0x5186, 0x00f7, 0x0020, 0x2588,
};

/* ROM A02 from 0x10 */
static const u16 a02_arrows[] = {
	0x25b6, 0x25c0, 0x201c, 0x201d, 0x23eb, 0x23ec, 0x25cf, 0x21b2,
	0x2191, 0x2193, 0x2192, 0x2190, 0x2264, 0x2265, 0x25b2, 0x25bc,
};

/* ROM A02 from 0x7f. The rest of it is Latin-1. */
static const u16 a02_symbols[] = {
	0x2302, 0x0411, 0x0414, 0x0416, 0x0417, 0x0418, 0x0419, 0x041b,
	0x041f, 0x0423, 0x0426, 0x0427, 0x0428, 0x0429, 0x042a, 0x042b,
	0x042d, 0x03b1, 0x266a, 0x0393, 0x03c0, 0x03a3, 0x03c3, 0x266c,
	0x03c4, 0xfffd, 0x03b8, 0x03a9, 0x03b4, 0x221e, 0x2665, 0x03b5,
	0x2229, 0x2016, 0x00a1, 0x00a2, 0x00a3, 0x00a4, 0x00a5, 0x00a6,
	0x00a7, 0x0192, 0x00a9, 0x00aa, 0x00ab, 0x042e, 0x042f, 0x00ae,
	0x00b4, 0x00b0, 0x00b1, 0x00b2, 0x00b3, 0xfffd, 0x03bc, 0x00b6,
	0x00b7, 0x03c9, 0x00b9, 0x00ba, 0x00bb, 0x00bc, 0x00bd, 0x00be,
	0x00bf,
};

/* The canonical decompositions of Latin-1, Latin Extended-A and a few more */
static const struct textlcd_accented accented[] = {
	{ 0x00c0, 'A', MARK_GRAVE }, { 0x00c1, 'A', MARK_ACUTE },
	{ 0x00c2, 'A', MARK_CIRCUMFLEX }, { 0x00c3, 'A', MARK_TILDE },
	{ 0x00c4, 'A', MARK_DIAERESIS }, { 0x00c5, 'A', MARK_RING },
	{ 0x00c7, 'C', MARK_CEDILLA }, { 0x00c8, 'E', MARK_GRAVE },
	{ 0x00c9, 'E', MARK_ACUTE }, { 0x00ca, 'E', MARK_CIRCUMFLEX },
	{ 0x00cb, 'E', MARK_DIAERESIS }, { 0x00cc, 'I', MARK_GRAVE },
	{ 0x00cd, 'I', MARK_ACUTE }, { 0x00ce, 'I', MARK_CIRCUMFLEX },
	{ 0x00cf, 'I', MARK_DIAERESIS }, { 0x00d1, 'N', MARK_TILDE },
	{ 0x00d2, 'O', MARK_GRAVE }, { 0x00d3, 'O', MARK_ACUTE },
	{ 0x00d4, 'O', MARK_CIRCUMFLEX }, { 0x00d5, 'O', MARK_TILDE },
	{ 0x00d6, 'O', MARK_DIAERESIS }, { 0x00d9, 'U', MARK_GRAVE },
	{ 0x00da, 'U', MARK_ACUTE }, { 0x00db, 'U', MARK_CIRCUMFLEX },
	{ 0x00dc, 'U', MARK_DIAERESIS }, { 0x00dd, 'Y', MARK_ACUTE },
	{ 0x00e0, 'a', MARK_GRAVE }, { 0x00e1, 'a', MARK_ACUTE },
	{ 0x00e2, 'a', MARK_CIRCUMFLEX }, { 0x00e3, 'a', MARK_TILDE },
	{ 0x00e4, 'a', MARK_DIAERESIS }, { 0x00e5, 'a', MARK_RING },
	{ 0x00e7, 'c', MARK_CEDILLA }, { 0x00e8, 'e', MARK_GRAVE },
	{ 0x00e9, 'e', MARK_ACUTE }, { 0x00ea, 'e', MARK_CIRCUMFLEX },
	{ 0x00eb, 'e', MARK_DIAERESIS }, { 0x00ec, 'i', MARK_GRAVE },
	{ 0x00ed, 'i', MARK_ACUTE }, { 0x00ee, 'i', MARK_CIRCUMFLEX },
	{ 0x00ef, 'i', MARK_DIAERESIS }, { 0x00f1, 'n', MARK_TILDE },
	{ 0x00f2, 'o', MARK_GRAVE }, { 0x00f3, 'o', MARK_ACUTE },
	{ 0x00f4, 'o', MARK_CIRCUMFLEX }, { 0x00f5, 'o', MARK_TILDE },
	{ 0x00f6, 'o', MARK_DIAERESIS }, { 0x00f9, 'u', MARK_GRAVE },
	{ 0x00fa, 'u', MARK_ACUTE }, { 0x00fb, 'u', MARK_CIRCUMFLEX },
	{ 0x00fc, 'u', MARK_DIAERESIS }, { 0x00fd, 'y', MARK_ACUTE },
	{ 0x00ff, 'y', MARK_DIAERESIS }, { 0x0100, 'A', MARK_MACRON },
	{ 0x0101, 'a', MARK_MACRON }, { 0x0102, 'A', MARK_BREVE },
	{ 0x0103, 'a', MARK_BREVE }, { 0x0104, 'A', MARK_OGONEK },
	{ 0x0105, 'a', MARK_OGONEK }, { 0x0106, 'C', MARK_ACUTE },
	{ 0x0107, 'c', MARK_ACUTE }, { 0x0108, 'C', MARK_CIRCUMFLEX },
	{ 0x0109, 'c', MARK_CIRCUMFLEX }, { 0x010a, 'C', MARK_DOT },
	{ 0x010b, 'c', MARK_DOT }, { 0x010c, 'C', MARK_CARON },
	{ 0x010d, 'c', MARK_CARON }, { 0x010e, 'D', MARK_CARON },
	{ 0x010f, 'd', MARK_CARON }, { 0x0112, 'E', MARK_MACRON },
	{ 0x0113, 'e', MARK_MACRON }, { 0x0114, 'E', MARK_BREVE },
	{ 0x0115, 'e', MARK_BREVE }, { 0x0116, 'E', MARK_DOT },
	{ 0x0117, 'e', MARK_DOT }, { 0x0118, 'E', MARK_OGONEK },
	{ 0x0119, 'e', MARK_OGONEK }, { 0x011a, 'E', MARK_CARON },
	{ 0x011b, 'e', MARK_CARON }, { 0x011c, 'G', MARK_CIRCUMFLEX },
	{ 0x011d, 'g', MARK_CIRCUMFLEX }, { 0x011e, 'G', MARK_BREVE },
	{ 0x011f, 'g', MARK_BREVE }, { 0x0120, 'G', MARK_DOT },
	{ 0x0121, 'g', MARK_DOT }, { 0x0122, 'G', MARK_CEDILLA },
	{ 0x0123, 'g', MARK_CEDILLA }, { 0x0124, 'H', MARK_CIRCUMFLEX },
	{ 0x0125, 'h', MARK_CIRCUMFLEX }, { 0x0128, 'I', MARK_TILDE },
	{ 0x0129, 'i', MARK_TILDE }, { 0x012a, 'I', MARK_MACRON },
	{ 0x012b, 'i', MARK_MACRON }, { 0x012c, 'I', MARK_BREVE },
	{ 0x012d, 'i', MARK_BREVE }, { 0x012e, 'I', MARK_OGONEK },
	{ 0x012f, 'i', MARK_OGONEK }, { 0x0130, 'I', MARK_DOT },
	{ 0x0134, 'J', MARK_CIRCUMFLEX }, { 0x0135, 'j', MARK_CIRCUMFLEX },
	{ 0x0136, 'K', MARK_CEDILLA }, { 0x0137, 'k', MARK_CEDILLA },
	{ 0x0139, 'L', MARK_ACUTE }, { 0x013a, 'l', MARK_ACUTE },
	{ 0x013b, 'L', MARK_CEDILLA }, { 0x013c, 'l', MARK_CEDILLA },
	{ 0x013d, 'L', MARK_CARON }, { 0x013e, 'l', MARK_CARON },
	{ 0x0143, 'N', MARK_ACUTE }, { 0x0144, 'n', MARK_ACUTE },
	{ 0x0145, 'N', MARK_CEDILLA }, { 0x0146, 'n', MARK_CEDILLA },
	{ 0x0147, 'N', MARK_CARON }, { 0x0148, 'n', MARK_CARON },
	{ 0x014c, 'O', MARK_MACRON }, { 0x014d, 'o', MARK_MACRON },
	{ 0x014e, 'O', MARK_BREVE }, { 0x014f, 'o', MARK_BREVE },
	{ 0x0150, 'O', MARK_DOUBLE_ACUTE }, { 0x0151, 'o', MARK_DOUBLE_ACUTE },
	{ 0x0154, 'R', MARK_ACUTE }, { 0x0155, 'r', MARK_ACUTE },
	{ 0x0156, 'R', MARK_CEDILLA }, { 0x0157, 'r', MARK_CEDILLA },
	{ 0x0158, 'R', MARK_CARON }, { 0x0159, 'r', MARK_CARON },
	{ 0x015a, 'S', MARK_ACUTE }, { 0x015b, 's', MARK_ACUTE },
	{ 0x015c, 'S', MARK_CIRCUMFLEX }, { 0x015d, 's', MARK_CIRCUMFLEX },
	{ 0x015e, 'S', MARK_CEDILLA }, { 0x015f, 's', MARK_CEDILLA },
	{ 0x0160, 'S', MARK_CARON }, { 0x0161, 's', MARK_CARON },
	{ 0x0162, 'T', MARK_CEDILLA }, { 0x0163, 't', MARK_CEDILLA },
	{ 0x0164, 'T', MARK_CARON }, { 0x0165, 't', MARK_CARON },
	{ 0x0168, 'U', MARK_TILDE }, { 0x0169, 'u', MARK_TILDE },
	{ 0x016a, 'U', MARK_MACRON }, { 0x016b, 'u', MARK_MACRON },
	{ 0x016c, 'U', MARK_BREVE }, { 0x016d, 'u', MARK_BREVE },
	{ 0x016e, 'U', MARK_RING }, { 0x016f, 'u', MARK_RING },
	{ 0x0170, 'U', MARK_DOUBLE_ACUTE }, { 0x0171, 'u', MARK_DOUBLE_ACUTE },
	{ 0x0172, 'U', MARK_OGONEK }, { 0x0173, 'u', MARK_OGONEK },
	{ 0x0174, 'W', MARK_CIRCUMFLEX }, { 0x0175, 'w', MARK_CIRCUMFLEX },
	{ 0x0176, 'Y', MARK_CIRCUMFLEX }, { 0x0177, 'y', MARK_CIRCUMFLEX },
	{ 0x0178, 'Y', MARK_DIAERESIS }, { 0x0179, 'Z', MARK_ACUTE },
	{ 0x017a, 'z', MARK_ACUTE }, { 0x017b, 'Z', MARK_DOT },
	{ 0x017c, 'z', MARK_DOT }, { 0x017d, 'Z', MARK_CARON },
	{ 0x017e, 'z', MARK_CARON }, { 0x0218, 'S', MARK_COMMA },
	{ 0x0219, 's', MARK_COMMA }, { 0x021a, 'T', MARK_COMMA },
	{ 0x021b, 't', MARK_COMMA }, { 0x0401, 0x0415, MARK_DIAERESIS },
	{ 0x0419, 0x0418, MARK_BREVE }, { 0x0439, 0x0438, MARK_BREVE },
	{ 0x0451, 0x0435, MARK_DIAERESIS },
};

/* The plain letters of Latin Extended Additional, from U+1E00, in rows of 64 */
static const char * const additional_letters[] = {
	"AaBbBbBbCcDdDdDdDdDdEeEeEeEeEeFfGgHhHhHhHhHhIiIiKkKkKkLlLlLlLlMm",
	"MmMmNnNnNnNnOoOoOoOoPpPpRrRrRrRrSsSsSsSsSsTtTtTtTtUuUuUuUuUuVvVv",
	"WwWwWwWwWwXxXxYyZzZzZzhtwy??????AaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEe",
	"EeEeEeEeIiIiOoOoOoOoOoOoOoOoOoOoOoOoUuUuUuUuUuUuUuYyYyYyYy",
};

/* Each character with the next best. No chain of these may form a loop. */
static const u16 similar[][2] = {
	{ 0x005c, '/' }, { 0x007e, '-' }, { 0x00a0, ' ' }, { 0x00a1, '!' },
	{ 0x00a2, 'c' }, { 0x00a3, 'L' }, { 0x00a5, 'Y' }, { 0x00a6, '|' },
	{ 0x00a7, 'S' }, { 0x00a9, 'C' }, { 0x00aa, 'a' }, { 0x00ab, '<' },
	{ 0x00ae, 'R' }, { 0x00b1, '+' }, { 0x00b2, '2' }, { 0x00b3, '3' },
	{ 0x00b4, '\'' }, { 0x00b5, 0x03bc }, { 0x00b7, 0xff65 }, { 0x00b9, '1' },
	{ 0x00ba, 'o' }, { 0x00bb, '>' }, { 0x00c6, 'A' }, { 0x00d0, 0x0110 },
	{ 0x00d7, 'x' }, { 0x00d8, 'O' }, { 0x00de, 'P' }, { 0x00df, 0x03b2 },
	{ 0x00e6, 'a' }, { 0x00f0, 'd' }, { 0x00f7, '/' }, { 0x00f8, 'o' },
	{ 0x00fe, 'p' }, { 0x0110, 'D' }, { 0x0111, 'd' }, { 0x0126, 'H' },
	{ 0x0127, 'h' }, { 0x0131, 'i' }, { 0x0138, 'k' }, { 0x013f, 'L' },
	{ 0x0140, 'l' }, { 0x0141, 'L' }, { 0x0142, 'l' }, { 0x014a, 'N' },
	{ 0x014b, 'n' }, { 0x0152, 'O' }, { 0x0153, 'o' }, { 0x0166, 'T' },
	{ 0x0167, 't' }, { 0x017f, 's' }, { 0x0192, 'f' }, { 0x02da, 0x00b0 },
	{ 0x0391, 'A' }, { 0x0392, 'B' }, { 0x0395, 'E' }, { 0x0396, 'Z' },
	{ 0x0397, 'H' }, { 0x0398, 0x03b8 }, { 0x0399, 'I' }, { 0x039a, 'K' },
	{ 0x039c, 'M' }, { 0x039d, 'N' }, { 0x039f, 'O' }, { 0x03a0, 0x041f },
	{ 0x03a1, 'P' }, { 0x03a4, 'T' }, { 0x03a5, 'Y' }, { 0x03a6, 0x00d8 },
	{ 0x03a7, 'X' }, { 0x03b1, 'a' }, { 0x03b2, 'B' }, { 0x03b5, 'e' },
	{ 0x03bc, 'u' }, { 0x03bf, 'o' }, { 0x03c1, 'p' }, { 0x0410, 'A' },
	{ 0x0412, 'B' }, { 0x0413, 0x0393 }, { 0x0415, 'E' }, { 0x041a, 'K' },
	{ 0x041c, 'M' }, { 0x041d, 'H' }, { 0x041e, 'O' }, { 0x0420, 'P' },
	{ 0x0421, 'C' }, { 0x0422, 'T' }, { 0x0425, 'X' }, { 0x042c, 'b' },
	{ 0x1e9e, 0x00df }, { 0x2010, '-' }, { 0x2011, '-' }, { 0x2012, '-' },
	{ 0x2013, '-' }, { 0x2014, '-' }, { 0x2015, '-' }, { 0x2018, '\'' },
	{ 0x2019, '\'' }, { 0x201a, ',' }, { 0x201c, '"' }, { 0x201d, '"' },
	{ 0x201e, '"' }, { 0x2022, 0x00b7 }, { 0x2026, '.' }, { 0x202f, ' ' },
	{ 0x2032, '\'' }, { 0x2033, '"' }, { 0x2039, '<' }, { 0x203a, '>' },
	{ 0x20ac, 'E' }, { 0x2126, 0x03a9 }, { 0x212a, 'K' }, { 0x212b, 0x00c5 },
	{ 0x2190, '<' }, { 0x2191, '^' }, { 0x2192, '>' }, { 0x2193, 'v' },
	{ 0x2194, '-' }, { 0x2195, '|' }, { 0x21b5, 0x21b2 }, { 0x2211, 0x03a3 },
	{ 0x2212, '-' }, { 0x2219, 0x00b7 }, { 0x2248, '~' }, { 0x2264, '<' },
	{ 0x2265, '>' }, { 0x22c5, 0x00b7 }, { 0x2500, '-' }, { 0x2502, '|' },
	{ 0x250c, '+' }, { 0x2510, '+' }, { 0x2514, '+' }, { 0x2518, '+' },
	{ 0x251c, '+' }, { 0x2524, '+' }, { 0x252c, '+' }, { 0x2534, '+' },
	{ 0x253c, '+' }, { 0x2581, '_' }, { 0x2582, '_' }, { 0x2583, '_' },
	{ 0x2588, '#' }, { 0x258d, '|' }, { 0x258e, '|' }, { 0x258f, '|' },
	{ 0x25a0, 0x2588 }, { 0x25b2, '^' }, { 0x25b6, '>' }, { 0x25ba, 0x25b6 },
	{ 0x25bc, 'v' }, { 0x25c0, '<' }, { 0x25c4, 0x25c0 }, { 0x25cb, 'o' },
	{ 0x25cf, '*' }, { 0x2661, 0x2665 }, { 0x2665, '*' }, { 0x2713, 'v' },
	{ 0x2714, 0x2713 }, { 0x2717, 'x' }, { 0x2764, 0x2665 }, { 0x3000, ' ' },
	{ 0x3001, 0xff64 }, { 0x3002, 0xff61 }, { 0x300c, 0xff62 }, { 0x300d, 0xff63 },
	{ 0x30fb, 0xff65 }, { 0x30fc, 0xff70 }, { 0xff9f, 0x00b0 }, { 0xffe5, 0x00a5 },
};

static u32 a00_character(u8 code)
{
	switch (code) {
	case 0x5c:
		return 0x00a5;
	case 0x7e:
		return 0x2192;
	case 0x7f:
		return 0x2190;
	case KATAKANA_LAST_CODE:	/* a sound mark, but far more often a degree sign */
		return 0x00b0;
	case KATAKANA_FIRST_CODE ... KATAKANA_LAST_CODE - 1:
		return KATAKANA_FIRST + code - KATAKANA_FIRST_CODE;
	case 0xe0 ... 0xff:
		return a00_symbols[code - 0xe0];
	default:
		return code > ' ' && code < 0x80 ? code : ' ';
	}
}

static u32 a02_character(u8 code)
{
	switch (code) {
	case 0x10 ... 0x1f:
		return a02_arrows[code - 0x10];
	case 0x7f ... 0xbf:
		return a02_symbols[code - 0x7f];
	default:
		return code;
	}
}

static u32 code_character(enum textlcd_rom rom, u8 code)
{
	if (textlcd_is_glyph_code(code))
		return TEXTLCD_FIRST_GLYPH + code % TEXTLCD_GLYPHS;

	return rom == TEXTLCD_ROM_A02 ? a02_character(code) : a00_character(code);
}

/* Whether @code may be given to the display's driver. */
bool textlcd_has_code(const struct textlcd_geometry *geometry, u8 code)
{
	if (code > geometry->max_code)
		return false;
	if (geometry->rom != TEXTLCD_ROM_SED1335 || textlcd_is_glyph_code(code))
		return true;

	return (code >= ' ' && code < 0x80) ||
	       (code >= KATAKANA_FIRST_CODE && code <= KATAKANA_LAST_CODE);
}

/* The code that shows @character, or -ENOENT. */
int textlcd_find_code(const struct textlcd_geometry *geometry, u32 character)
{
	unsigned int code;

	if (character < 0x80 && code_character(geometry->rom, character) == character)
		return character;
	if (character == TEXTLCD_REPLACEMENT)
		return -ENOENT;

	for (code = 0; code <= U8_MAX; code++)
		if (code_character(geometry->rom, code) == character &&
		    textlcd_has_code(geometry, code))
			return code;

	return -ENOENT;
}

/* The Unicode character that a cell of the screen stands for. */
u32 textlcd_cell_character(const struct textlcd_geometry *geometry, u32 cell)
{
	if (cell == TEXTLCD_CELL_FOREIGN)
		return ' ';

	return cell & TEXTLCD_CELL_IS_CODE ? code_character(geometry->rom, cell & U8_MAX) : cell;
}

const struct textlcd_accented *textlcd_decompose(u32 character)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(accented) && accented[i].character <= character; i++)
		if (accented[i].character == character)
			return &accented[i];

	return NULL;
}

/* The letter @base with the combining character @mark, or zero if none is known. */
u32 textlcd_compose(u32 base, u32 mark)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(accented); i++)
		if (accented[i].base == base && accented[i].mark == mark - TEXTLCD_FIRST_MARK)
			return accented[i].character;

	return 0;
}

/* A plainer character like this one. Repeated, this ends at a question mark. */
u32 textlcd_similar(u32 character)
{
	const struct textlcd_accented *letter = textlcd_decompose(character);
	unsigned int i;

	if (letter)
		return letter->base;

	for (i = 0; i < ARRAY_SIZE(similar); i++)
		if (similar[i][0] == character)
			return similar[i][1];

	switch (character) {
	case 0x0430 ... 0x044f:	/* ROM A02 has Cyrillic in capitals only */
		return character - 0x20;
	case 0x1e00 ... 0x1ef9:
		return additional_letters[(character - 0x1e00) / 64][character % 64];
	case 0x2000 ... 0x200a:	/* spaces of various widths */
		return ' ';
	case 0x2580 ... 0x2595:	/* blocks */
		return 0x2588;
	case 0xff01 ... 0xff5e:	/* full-width ASCII */
		return character - 0xff01 + '!';
	default:
		return '?';
	}
}
