// SPDX-License-Identifier: GPL-2.0
/* Laying text out with Pango: its size, its lines and their places. */
#include <limits.h>

#include "pango.h"

/* An outline font is hard to read below this. */
#define LEGIBLE_SIZE	8

/* Pango's time grows faster than the text, so it is not given what cannot be seen. */
#define LEAST_DOTS_PER_CHARACTER	8
#define MOST_CHARACTERS			20000
#define MOST_MARKUP_KIB			64

/* Returns whether all of the text was taken. */
static bool set_text(PangoLayout *layout, const PangoFontDescription *font,
		     const struct typeset_job *job)
{
	long most = MIN(job->width * job->height / LEAST_DOTS_PER_CHARACTER + 1, MOST_CHARACTERS);
	PangoAttrList *attributes = pango_attr_list_new();
	char *text = (char *)job->text;
	GError *error = NULL;
	GString *taken;
	bool whole;

	if (job->markup && strlen(text) > MOST_MARKUP_KIB << 10)
		fail("the markup is larger than %u KiB\nGive a part of it.", MOST_MARKUP_KIB);
	if (job->markup && !pango_parse_markup(job->text, -1, 0, &attributes, &text, NULL, &error))
		fail("the markup is wrong: %s\nWrite &lt; for < and &amp; for &.", error->message);

	whole = g_utf8_strlen(text, -1) <= most;
	taken = g_string_new_len(text, whole ? -1 : g_utf8_offset_to_pointer(text, most) - text);
	prepare_arabic(pango_layout_get_context(layout), font, taken, attributes);
	/* A hyphen in a broken address or password would be read as a part of it. */
	pango_attr_list_insert_before(attributes, pango_attr_insert_hyphens_new(FALSE));

	pango_layout_set_text(layout, taken->str, taken->len);
	pango_layout_set_attributes(layout, attributes);
	return whole;
}

static void set_size(PangoLayout *layout, PangoFontDescription *font, int dots)
{
	pango_font_description_set_absolute_size(font, dots * PANGO_SCALE);
	pango_layout_set_font_description(layout, font);
}

/* In dots, the box round both the lines and their ink, which accents can carry beyond them. */
static PangoRectangle outer_box(PangoRectangle ink, PangoRectangle lines)
{
	int left, top;

	pango_extents_to_pixels(NULL, &ink);
	pango_extents_to_pixels(NULL, &lines);
	if (!ink.width || !ink.height)
		return lines;
	left = MIN(ink.x, lines.x);
	top = MIN(ink.y, lines.y);
	return (PangoRectangle){
		left, top, MAX(ink.x + ink.width, lines.x + lines.width) - left,
		MAX(ink.y + ink.height, lines.y + lines.height) - top,
	};
}

static PangoRectangle layout_box(PangoLayout *layout)
{
	PangoRectangle ink, lines;

	pango_layout_get_extents(layout, &ink, &lines);
	return outer_box(ink, lines);
}

/* The largest size from @least up at which the text fits, or 0 if there is none. */
static int largest_size(PangoLayout *layout, PangoFontDescription *font, int least,
			const struct typeset_job *job)
{
	/* A line of markup may be smaller than the size itself. */
	int most = MIN(4 * job->height, SIZE_MOST), best = 0;

	while (least <= most) {
		/* The least first, so that a text that is too long is laid out only once. */
		int size = best ? (least + most) / 2 : least;
		PangoRectangle box;

		set_size(layout, font, size);
		box = layout_box(layout);
		if (box.width <= (int)job->width && box.height <= (int)job->height) {
			best = size;
			least = size + 1;
		} else {
			most = size - 1;
		}
	}
	return best;
}

static int fitting_size(PangoLayout *layout, PangoFontDescription *font,
			const struct typeset_job *job)
{
	int least = is_unifont(font) ? UNIFONT_SIZE : LEGIBLE_SIZE, size;

	/* Words are broken only if no size can keep them whole. */
	pango_layout_set_wrap(layout, PANGO_WRAP_WORD);
	size = largest_size(layout, font, least, job);
	if (size)
		return size;
	pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
	return largest_size(layout, font, least, job) ?: least;
}

static int choose_size(PangoLayout *layout, PangoFontDescription *font,
		       const struct typeset_job *job)
{
	int named = PANGO_PIXELS(pango_font_description_get_size(font));

	if (job->size == SIZE_FIT)
		return fitting_size(layout, font, job);
	if (job->size != SIZE_UNSET)
		return job->size;
	return named ?: UNIFONT_SIZE;
}

/* Pango would swap left and right for a paragraph in Hebrew or Arabic. */
static int line_start(const PangoLayoutLine *line, enum alignment alignment, int spare)
{
	if (alignment == ALIGN_UNSET)
		alignment = line->resolved_dir == PANGO_DIRECTION_RTL ? ALIGN_RIGHT : ALIGN_LEFT;
	if (alignment == ALIGN_LEFT)
		return 0;
	return alignment == ALIGN_RIGHT ? spare : spare / 2;
}

/* The first line, and the others that fit whole. Returns the width of the widest. */
static int draw_lines(struct renderer *renderer, PangoLayout *layout, enum alignment alignment,
		      int top)
{
	PangoLayoutIter *lines = pango_layout_get_iter(layout);
	int widest = 0;

	do {
		PangoLayoutLine *line = pango_layout_iter_get_line_readonly(lines);
		int y = top + PANGO_PIXELS(pango_layout_iter_get_baseline(lines)), x, spare;
		PangoRectangle ink, cells, box;
		GSList *run;

		pango_layout_line_get_extents(line, &ink, &cells);
		box = outer_box(ink, cells);
		pango_extents_to_pixels(NULL, &cells);
		if (line->start_index && y + cells.y + cells.height > (int)renderer->ink.height)
			break;
		widest = MAX(widest, cells.width);

		spare = MAX((int)renderer->ink.width - box.width, 0);
		x = line_start(line, alignment, spare) - box.x;
		for (run = line->runs; run; run = run->next)
			mend_thai(run->data);
		pango_renderer_draw_layout_line(&renderer->parent, line, x * PANGO_SCALE,
						y * PANGO_SCALE);
	} while (pango_layout_iter_next_line(lines));
	return widest;
}

struct typeset_result typeset(const struct typeset_job *job)
{
	struct renderer *renderer = renderer_new(job->width, job->height);
	PangoContext *context = context_new();
	PangoFontDescription *font = choose_font(context, job->font);
	PangoLayout *layout = pango_layout_new(context);
	bool whole = set_text(layout, font, job);
	struct typeset_result result;
	PangoRectangle box;
	int top = 0;

	pango_layout_set_width(layout, job->width * PANGO_SCALE);
	pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
	set_size(layout, font, choose_size(layout, font, job));
	check_runs(layout);

	box = layout_box(layout);
	if (job->size == SIZE_FIT)
		top = MAX((int)job->height - box.height, 0) / 2;
	result.width = draw_lines(renderer, layout, job->alignment, top - box.y);
	result.height = whole ? (unsigned int)box.height : UINT_MAX;
	result.image = renderer->ink;
	image_invert(&result.image);
	return result;
}
