/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the Pango plug-in share. */
#ifndef LCDCTL_PLUGINS_PANGO_H
#define LCDCTL_PLUGINS_PANGO_H

#include <pango/pangoft2.h>

#include "../typeset/layout.h"

#define UNIFONT		"Unifont"
/* Unifont is drawn on a grid of this many dots, and loses strokes below that. */
#define UNIFONT_SIZE	16

/* Pango's own renderer for FreeType knows no backgrounds, and cannot make a font bold. */
struct renderer {
	PangoRenderer parent;
	/* WHITE is ink here, as FreeType has it. */
	struct image ink;
};

struct renderer *renderer_new(unsigned int width, unsigned int height);

/* A context whose fonts have no greys. */
PangoContext *context_new(void);
/* By a @name such as "DejaVu Sans Bold", or Unifont for NULL. Warns if it is not installed. */
PangoFontDescription *choose_font(PangoContext *context, const char *name);
/* In Pango's units. */
int size_of_font(PangoFont *font);
/* Warn of the characters that no font has. Fails if markup asks for an absurd size. */
void check_runs(PangoLayout *layout);

bool is_unifont(const PangoFontDescription *font);
/* Change @text and its @attributes so that whatever Arabic is drawn in Unifont comes out right. */
void prepare_arabic(PangoContext *context, const PangoFontDescription *font, GString *text,
		    PangoAttrList *attributes);
/* Move the marks of a @run of Thai in Unifont apart. */
void mend_thai(PangoGlyphItem *run);

#endif
