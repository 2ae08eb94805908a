// SPDX-License-Identifier: GPL-2.0
/* Choosing fonts, and saying what they lack. */
#include <err.h>
#include <pango/pangofc-fontmap.h>

#include "pango.h"

/* The characters beyond U+FFFF, such as emoji. */
#define UNIFONT_UPPER		"Unifont Upper"
/* So that a point, in a font's name or in markup, is a dot. */
#define DOTS_PER_INCH		72
#define MOST_MISSING_NAMED	8

/* Whatever the desktop's settings are: no greys, stems on whole dots, and no coloured emoji. */
static void on_font_wanted(FcPattern *pattern, void *data)
{
	FcChar8 *family;

	(void)data;
	FcPatternDel(pattern, FC_ANTIALIAS);
	FcPatternAddBool(pattern, FC_ANTIALIAS, FcFalse);
	FcPatternDel(pattern, FC_HINT_STYLE);
	FcPatternAddInteger(pattern, FC_HINT_STYLE, FC_HINT_FULL);

	for (int i = 0; FcPatternGetString(pattern, FC_FAMILY, i, &family) == FcResultMatch; i++) {
		if (strcmp((const char *)family, "emoji"))
			continue;
		FcPatternDel(pattern, FC_FAMILY);
		FcPatternAddString(pattern, FC_FAMILY, (const FcChar8 *)UNIFONT);
		FcPatternAddString(pattern, FC_FAMILY, (const FcChar8 *)UNIFONT_UPPER);
		FcPatternDel(pattern, FC_COLOR);
		FcPatternAddBool(pattern, FC_COLOR, FcFalse);
		break;
	}
}

PangoContext *context_new(void)
{
	PangoFontMap *fonts = pango_ft2_font_map_new();

	pango_ft2_font_map_set_resolution(PANGO_FT2_FONT_MAP(fonts), DOTS_PER_INCH, DOTS_PER_INCH);
	pango_fc_font_map_set_default_substitute(PANGO_FC_FONT_MAP(fonts), on_font_wanted, NULL,
						 NULL);
	return pango_font_map_create_context(fonts);
}

/* Fontconfig puts another font in the place of a missing one without a word. */
static void check_families(PangoContext *context, const char *names)
{
	PangoFontFamily **families;
	int count;

	pango_context_list_families(context, &families, &count);
	for (char **name = g_strsplit(names, ",", 0); *name; name++) {
		g_strstrip(*name);
		if (!g_ascii_strcasecmp(*name, "sans-serif") || !g_ascii_strcasecmp(*name, "mono"))
			return;
		for (int i = 0; i < count; i++)
			if (!g_ascii_strcasecmp(*name, pango_font_family_get_name(families[i])))
				return;
	}

	if (!strcmp(names, UNIFONT))
		warnx("Unifont is not installed (on Debian: fonts-unifont), so another is used");
	else
		warnx("there is no font '%s', so another is used; 'fc-list : family' lists them",
		      names);
}

PangoFontDescription *choose_font(PangoContext *context, const char *name)
{
	PangoFontDescription *font = pango_font_description_from_string(name ?: "");
	const FcFontSet *installed = FcConfigGetFonts(NULL, FcSetSystem);

	if (!installed || !installed->nfont)
		fail("no font is installed\nInstall one (on Debian: fonts-unifont).");

	if (!pango_font_description_get_family(font))
		pango_font_description_set_family(font, UNIFONT);
	check_families(context, pango_font_description_get_family(font));
	if (!g_ascii_strcasecmp(pango_font_description_get_family(font), UNIFONT))
		pango_font_description_set_family(font, UNIFONT "," UNIFONT_UPPER);
	return font;
}

int size_of_font(PangoFont *font)
{
	PangoFontDescription *description = pango_font_describe_with_absolute_size(font);
	int size = pango_font_description_get_size(description);

	pango_font_description_free(description);
	return size;
}

/* Adds to @missing the characters that no font has. */
static void check_run(const PangoGlyphItem *run, GString *missing, unsigned int *count)
{
	if (run->item->analysis.font &&
	    size_of_font(run->item->analysis.font) > SIZE_MOST * PANGO_SCALE)
		fail("a font is larger than %u dots\nGive a smaller size.", SIZE_MOST);

	for (int i = 0; i < run->glyphs->num_glyphs; i++) {
		PangoGlyph glyph = run->glyphs->glyphs[i].glyph;
		char name[sizeof(" U+FFFFFFFF,")];

		if (glyph == PANGO_GLYPH_EMPTY || !(glyph & PANGO_GLYPH_UNKNOWN_FLAG))
			continue;
		snprintf(name, sizeof(name), " U+%04X,", glyph & ~PANGO_GLYPH_UNKNOWN_FLAG);
		if (!strstr(missing->str, name) && (*count)++ < MOST_MISSING_NAMED)
			g_string_append(missing, name);
	}
}

void check_runs(PangoLayout *layout)
{
	GString *missing = g_string_new("");
	unsigned int count = 0;
	GSList *line, *run;

	for (line = pango_layout_get_lines_readonly(layout); line; line = line->next)
		for (run = ((PangoLayoutLine *)line->data)->runs; run; run = run->next)
			check_run(run->data, missing, &count);
	if (count)
		warnx("no font has%s%s so a box is shown; install a font for that script",
		      missing->str, count > MOST_MISSING_NAMED ? " and more," : "");
}
