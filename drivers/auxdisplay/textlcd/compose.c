// SPDX-License-Identifier: GPL-2.0
/* From characters to cells: accents, kana and clusters of emoji. */

#include "charset/charset.h"
#include "screen.h"

#define JOINER			0x200d
#define VOICED_MARK		0x3099
#define HALF_VOICED_MARK	0x309a

/* What the last character asks of the next */
enum { CLUSTER_ENDED, CLUSTER_JOINER, CLUSTER_HALF_FLAG };

static bool is_invisible(u32 character)
{
	switch (character) {
	case 0x00ad:		/* soft hyphen */
	case 0x200b ... 0x200f:	/* joiners and direction marks */
	case 0x202a ... 0x202e:
	case 0x2060 ... 0x2069:
	case 0x20d0 ... 0x20ff:	/* marks on symbols, such as the keycap */
	case 0xfe00 ... 0xfe0f:	/* variation selectors */
	case 0xfeff:		/* byte-order mark */
	case 0xe0000 ... 0xe01ef:	/* the tags of a flag, and more selectors */
		return true;
	default:
		return false;
	}
}

/* The blocks that hold emoji. Their other symbols are never written with joiners. */
static bool is_emoji(u32 character)
{
	return (character >= 0x2190 && character <= 0x2bff) ||
	       (character >= 0x1f000 && character <= 0x1faff);
}

static bool is_skin_tone(u32 character)
{
	return character >= 0x1f3fb && character <= 0x1f3ff;
}

static bool is_half_flag(u32 character)
{
	return character >= 0x1f1e6 && character <= 0x1f1ff;
}

/* The cell of the character just written, if the cursor is still behind it. */
static u32 *last_cell(const struct textlcd_screen *screen)
{
	if (!screen->after_text || screen->overrun)
		return NULL;

	return textlcd_screen_cell(screen, screen->x - 1, screen->y);
}

/* An accent with no letter to join, or none that it is known to join, is dropped. */
static void add_accent(struct textlcd_screen *screen, u32 mark)
{
	u32 *cell = last_cell(screen);
	u32 composed;

	if (!cell)
		return;

	composed = textlcd_compose(textlcd_cell_character(screen->geometry, *cell), mark);
	if (composed)
		*cell = composed;
}

/* A cluster keeps only its first emoji. Returns whether @character is a later one. */
static bool joins_cluster(struct textlcd_decoder *decoder, const struct textlcd_screen *screen,
			  u32 character)
{
	const u32 *cell = last_cell(screen);
	bool joins = cell && is_emoji(*cell) && is_emoji(character) &&
		     (is_skin_tone(character) || decoder->cluster == CLUSTER_JOINER ||
		      (is_half_flag(character) && decoder->cluster == CLUSTER_HALF_FLAG));

	if (character == JOINER)
		decoder->cluster = CLUSTER_JOINER;
	else if (is_half_flag(character) && !joins)
		decoder->cluster = CLUSTER_HALF_FLAG;
	else
		decoder->cluster = CLUSTER_ENDED;

	return joins;
}

/* The ROMs give a kana's sound mark a cell of its own. Returns false if it has none. */
static bool put_voiced_kana(struct textlcd_screen *screen, u32 kana)
{
	u32 katakana = kana < 0x30a0 ? kana + TEXTLCD_HIRAGANA_TO_KATAKANA : kana;
	u32 mark = VOICED_MARK, distance;

	switch (katakana) {
	case 0x30ab ... 0x30c2:	/* カガ to チヂ */
		distance = (katakana - 0x30ab) % 2;
		break;
	case 0x30c4 ... 0x30c9:	/* ツヅ to トド */
		distance = (katakana - 0x30c4) % 2;
		break;
	case 0x30cf ... 0x30dd:	/* ハバパ to ホボポ */
		distance = (katakana - 0x30cf) % 3;
		if (distance == 2)
			mark = HALF_VOICED_MARK;
		break;
	case 0x30f4:		/* ヴ */
		distance = 0x30f4 - 0x30a6;
		break;
	default:
		distance = kana >= 0x30f7 && kana <= 0x30fa ? 8 : 0;	/* ヷ to ヺ */
	}
	if (!distance)
		return false;

	textlcd_screen_put(screen, kana - distance);
	textlcd_screen_put(screen, mark);

	return true;
}

/* Write a character beyond ASCII at the cursor. It takes two cells, one or none. */
void textlcd_put_character(struct textlcd_decoder *decoder, struct textlcd_screen *screen,
			   u32 character)
{
	if (joins_cluster(decoder, screen, character) || is_invisible(character))
		return;

	if (character >= TEXTLCD_FIRST_MARK && character <= TEXTLCD_LAST_MARK)
		add_accent(screen, character);
	else if (character - TEXTLCD_FIRST_GLYPH < TEXTLCD_GLYPHS)
		textlcd_screen_put(screen, TEXTLCD_CELL_CODE(character - TEXTLCD_FIRST_GLYPH));
	else if (character < 0xa0)	/* a C1 control must not reach a reader's terminal */
		textlcd_screen_put(screen, TEXTLCD_REPLACEMENT);
	else if (!put_voiced_kana(screen, character))
		textlcd_screen_put(screen, character);
}
