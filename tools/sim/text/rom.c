// SPDX-License-Identifier: GPL-2.0
/*
 * The JM242A's table of ROM code 00 is blank; it is taken to be Hitachi's A00.
 * A00 and A02 were checked against RPLCD's tables, where those name a character.
 * The Cyrillic ROM is read from page 14 of Winstar's WH1602B-YYH-CTK specification,
 * and the European one is RPLCD's for the ST7066-0B, with BFH and CDH from LCDproc.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "../sim.h"
#include "rom.h"

/* Columns of the ROM tables, sixteen codes each. */
static const u16 a00_from_e0[][16] = {
	u"αäβεμσρg√\ufffdj\ufffd¢\ufffdñö",
	u"pqθ∞ΩüΣπ\ufffdy千万円÷ █",
};

static const u16 a02_from_10[16] = u"▶◀“”⏫⏬●↲↑↓→←≤≥▲▼";

static const u16 a02_from_80[][16] = {
	u"БДЖЗИЙЛПУЦЧШЩЪЫЭ",
	u"α♪ΓπΣσ♬τ\ufffdθΩδ∞♥ε∩",
	u"‖¡¢£¤¥¦§ƒ©ª«ЮЯ®´",
	u"°±²³₧μ¶·ω¹º»¼½¾¿",
};

static const u16 cyrillic_from_a0[][16] = {
	u"БГЁЖЗИЙЛПУФЧШЪЫЭ",
	u"ЮЯбвгёжзийклмнпт",
	u"чшъыьэюя«»„”№¿ƒ£",
	u"\ufffd\ufffd\ufffd‼\ufffd\ufffd\ufffdⅠⅡ↑↓⇤⇥\ufffd\ufffd·",
	u"ДЦЩдфцщ´¨˜éçĳ\ufffd\ufffd○",
	u"¼⅓½¾\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd§¶█",
};

static const u16 european_from_10[16] = u"±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫₌˷²³";

static const u16 european_from_80[][16] = {
	u"ÇüéâäàåçêëèïîìÄÅ",
	u"ÉæÆôöòûùÿÖÜñÑªº¿",
	u"áíóú¢£¥\ufffdƒ¡ÃãÕõØø",
	u"˙¨°`´½¼×÷≤≥«»≠√¯",
	u"⌠⌡∞◸↲↑↓→←┌┐└┘·®©",
	u"™†§¶ΓΔΘΛΞΠΣΥΦΨΩα",
	u"βγδεζηθικλμνξπρσ",
	u"τυχψω▼▶◀\ufffd↤\ufffd⇥☐━\ufffd\ufffd",
};

static u16 a00_unicode(u8 code)
{
	switch (code) {
	case 0x5c:
		return u'¥';
	case 0x7e:
		return u'→';
	case 0x7f:
		return u'←';
	case 0xa5:
		return u'·';
	case 0xdf:
		return u'°';
	}
	if (code >= 0xe0)
		return a00_from_e0[(code - 0xe0) / 16][code % 16];
	if (code >= 0xa1)
		return 0xff61 + code - 0xa1;
	return code >= 0x20 && code < 0x80 ? code : ' ';
}

static u16 a02_unicode(u8 code)
{
	switch (code) {
	case 0x10 ... 0x1f:
		return a02_from_10[code - 0x10];
	case 0x7f:
		return u'⌂';
	case 0x80 ... 0xbf:
		return a02_from_80[(code - 0x80) / 16][code % 16];
	default:
		return code;
	}
}

static u16 cyrillic_unicode(u8 code)
{
	if (code >= 0xa0)
		return cyrillic_from_a0[(code - 0xa0) / 16][code % 16];
	if (code >= 0x7b && code < 0x80)
		return u"⑩⑫⑮↲\ufffd"[code - 0x7b];
	return a00_unicode(code);
}

static u16 european_unicode(u8 code)
{
	if (code >= 0x80)
		return european_from_80[(code - 0x80) / 16][code % 16];
	return code < 0x20 ? european_from_10[code % 16] : a02_unicode(code);
}

u16 rom_unicode(enum rom rom, u8 code)
{
	switch (rom) {
	case ROM_A02:
		return a02_unicode(code);
	case ROM_CYRILLIC:
		return cyrillic_unicode(code);
	case ROM_EUROPEAN:
		return european_unicode(code);
	default:
		return a00_unicode(code);
	}
}

int rom_from_name(const char *name)
{
	static const char * const names[] = {
		[ROM_A00] = "a00",
		[ROM_A02] = "a02",
		[ROM_CYRILLIC] = "cyrillic",
		[ROM_EUROPEAN] = "european",
	};

	return match_string(names, ARRAY_SIZE(names), name);
}

/* A frame round the code's bits, so that no two unnamed characters look alike. */
static u8 framed_code(u8 code, unsigned int row)
{
	if (row == 0 || row == 6)
		return 0x1f;
	if (row >= 2 && row <= 4)
		return 0x11 | (code >> (3 * (4 - row)) & 7) << 1;
	return row < 6 ? 0x11 : 0;
}

u8 rom_dots(enum rom rom, u8 code, unsigned int row)
{
	u16 unicode = rom_unicode(rom, code);

	return unicode == 0xfffd ? framed_code(code, row) : sim_font_row(unicode, row);
}
