// SPDX-License-Identifier: GPL-2.0
/* Accented letters, and their parts. */

#include <linux/kernel.h>

#include "charset.h"

/* The canonical decompositions of Latin-1, Latin Extended-A, Romanian, Greek and Cyrillic */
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
	{ 0x021b, 't', MARK_COMMA },
	{ 0x0386, 0x0391, MARK_ACUTE }, { 0x0388, 0x0395, MARK_ACUTE },
	{ 0x0389, 0x0397, MARK_ACUTE }, { 0x038a, 0x0399, MARK_ACUTE },
	{ 0x038c, 0x039f, MARK_ACUTE }, { 0x038e, 0x03a5, MARK_ACUTE },
	{ 0x038f, 0x03a9, MARK_ACUTE }, { 0x0390, 0x03ca, MARK_ACUTE },
	{ 0x03aa, 0x0399, MARK_DIAERESIS }, { 0x03ab, 0x03a5, MARK_DIAERESIS },
	{ 0x03ac, 0x03b1, MARK_ACUTE }, { 0x03ad, 0x03b5, MARK_ACUTE },
	{ 0x03ae, 0x03b7, MARK_ACUTE }, { 0x03af, 0x03b9, MARK_ACUTE },
	{ 0x03b0, 0x03cb, MARK_ACUTE }, { 0x03ca, 0x03b9, MARK_DIAERESIS },
	{ 0x03cb, 0x03c5, MARK_DIAERESIS }, { 0x03cc, 0x03bf, MARK_ACUTE },
	{ 0x03cd, 0x03c5, MARK_ACUTE }, { 0x03ce, 0x03c9, MARK_ACUTE },
	{ 0x03d3, 0x03d2, MARK_ACUTE }, { 0x03d4, 0x03d2, MARK_DIAERESIS },
	{ 0x0400, 0x0415, MARK_GRAVE }, { 0x0401, 0x0415, MARK_DIAERESIS },
	{ 0x0403, 0x0413, MARK_ACUTE }, { 0x0407, 0x0406, MARK_DIAERESIS },
	{ 0x040c, 0x041a, MARK_ACUTE }, { 0x040d, 0x0418, MARK_GRAVE },
	{ 0x040e, 0x0423, MARK_BREVE }, { 0x0419, 0x0418, MARK_BREVE },
	{ 0x0439, 0x0438, MARK_BREVE }, { 0x0450, 0x0435, MARK_GRAVE },
	{ 0x0451, 0x0435, MARK_DIAERESIS }, { 0x0453, 0x0433, MARK_ACUTE },
	{ 0x0457, 0x0456, MARK_DIAERESIS }, { 0x045c, 0x043a, MARK_ACUTE },
	{ 0x045d, 0x0438, MARK_GRAVE }, { 0x045e, 0x0443, MARK_BREVE },
};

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
