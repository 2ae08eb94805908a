// SPDX-License-Identifier: GPL-2.0
/* Unifont has no rules for shaping. HarfBuzz makes some up, and two scripts need help there. */
#include "pango.h"

#define LAM		0x0644
#define JOINER		0x200d
/* Of a lam or an alef, in UTF-8. */
#define LETTER_BYTES	2

#define NIKHAHIT	0x0e4d
/* From the height of Thai's tone marks to that of its vowels, in Unifont's dots. */
#define NIKHAHIT_DROP	2

bool is_unifont(const PangoFontDescription *font)
{
	return !g_ascii_strncasecmp(pango_font_description_get_family(font), UNIFONT,
				    strlen(UNIFONT));
}

static bool is_set_in_unifont(const PangoItem *item, GUnicodeScript script)
{
	return item->analysis.script == script && item->analysis.font &&
	       is_unifont(pango_font_describe(item->analysis.font));
}

/* The ligature of lam with @alef, standing alone; its joined form is the next. 0 for no alef. */
static gunichar lam_alef_ligature(gunichar alef)
{
	switch (alef) {
	case 0x0622:	/* with madda */
		return 0xfef5;
	case 0x0623:	/* with hamza above */
		return 0xfef7;
	case 0x0625:	/* with hamza below */
		return 0xfef9;
	case 0x0627:
		return 0xfefb;
	default:
		return 0;
	}
}

/* Whether its joining type in Unicode is "dual" or "causing". */
static bool joins_next_letter(gunichar letter)
{
	switch (letter) {
	case 0x0620:
	case 0x0626:
	case 0x0628:
	case 0x062a ... 0x062e:
	case 0x0633 ... 0x0647:
	case 0x0649 ... 0x064a:
	case 0x066e ... 0x066f:
	case 0x0678 ... 0x0687:
	case 0x069a ... 0x06bf:
	case 0x06c1 ... 0x06c2:
	case 0x06cc:
	case 0x06ce:
	case 0x06d0 ... 0x06d1:
	case 0x06fa ... 0x06fc:
	case 0x06ff:
	case JOINER:
		return true;
	default:
		return false;
	}
}

/* The letter before the one at *@offset, which moves to it. Vowel marks are passed over. */
static gunichar previous_letter(const GString *text, int *offset)
{
	while (*offset) {
		gunichar character;

		*offset = g_utf8_prev_char(text->str + *offset) - text->str;
		character = g_utf8_get_char(text->str + *offset);
		if (!g_unichar_ismark(character))
			return character;
	}
	return 0;
}

/* From the end, so that the offsets still to come stay true. */
static void put_ligatures(GString *text, PangoAttrList *attributes, int start, int end)
{
	while (end > start) {
		gunichar ligature = lam_alef_ligature(previous_letter(text, &end));
		int lam = end, before;
		GString *letters;

		if (!ligature || previous_letter(text, &lam) != LAM || lam < start)
			continue;

		/* To HarfBuzz a ligature is no letter, so a joiner shapes the letter before it. */
		before = lam;
		letters = g_string_new("");
		if (joins_next_letter(previous_letter(text, &before))) {
			g_string_append_unichar(letters, JOINER);
			ligature++;
		}
		g_string_append_unichar(letters, ligature);

		g_string_erase(text, end, LETTER_BYTES);
		pango_attr_list_update(attributes, end, LETTER_BYTES, 0);
		g_string_insert(g_string_erase(text, lam, LETTER_BYTES), lam, letters->str);
		/* As if within the lam, so that the ligature keeps that letter's attributes. */
		pango_attr_list_update(attributes, lam + 1, 0, letters->len - LETTER_BYTES);
		end = lam;
	}
}

static bool has_arabic(const GString *text)
{
	for (const char *each = text->str; *each; each = g_utf8_next_char(each))
		if (g_unichar_get_script(g_utf8_get_char(each)) == G_UNICODE_SCRIPT_ARABIC)
			return true;
	return false;
}

/*
 * In Debian 12's HarfBuzz 6.0 the made-up ligatures are wrong: every joined lam becomes "lam
 * with jeem". So they are turned off, and the one that Arabic cannot do without is put in.
 */
void prepare_arabic(PangoContext *context, const PangoFontDescription *font, GString *text,
		    PangoAttrList *attributes)
{
	PangoAttrList *with_font;
	GList *items;

	if (!has_arabic(text))
		return;

	/* Another font may lack Arabic, and markup may name one, so ask which font is used. */
	with_font = pango_attr_list_copy(attributes);
	pango_attr_list_insert_before(with_font, pango_attr_font_desc_new(font));
	items = pango_itemize(context, text->str, 0, text->len, with_font, NULL);

	for (GList *each = g_list_last(items); each; each = each->prev) {
		const PangoItem *item = each->data;
		PangoAttribute *no_ligatures;

		if (!is_set_in_unifont(item, G_UNICODE_SCRIPT_ARABIC))
			continue;
		no_ligatures = pango_attr_font_features_new("rlig=0");
		no_ligatures->start_index = item->offset;
		no_ligatures->end_index = item->offset + item->length;
		pango_attr_list_insert(attributes, no_ligatures);
		put_ligatures(text, attributes, item->offset, item->offset + item->length);
	}
}

/* HarfBuzz splits the ring off the vowel "am", and Unifont draws it just where a tone mark goes. */
void mend_thai(PangoGlyphItem *run)
{
	PangoFont *font = run->item->analysis.font;
	PangoGlyphInfo *glyphs = run->glyphs->glyphs;
	hb_codepoint_t ring;

	if (!is_set_in_unifont(run->item, G_UNICODE_SCRIPT_THAI) ||
	    !hb_font_get_nominal_glyph(pango_font_get_hb_font(font), NIKHAHIT, &ring))
		return;
	for (int i = 0; i + 1 < run->glyphs->num_glyphs; i++)
		if (glyphs[i].glyph == ring && !glyphs[i + 1].geometry.width)
			glyphs[i].geometry.y_offset +=
				size_of_font(font) * NIKHAHIT_DROP / UNIFONT_SIZE;
}
