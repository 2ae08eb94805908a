/* SPDX-License-Identifier: GPL-2.0 */
/*
 * How many cells of a text display each Unicode character takes.
 *
 * The text core places text by these rules, and lcdctl wraps and aligns it by
 * them, so this header builds both in the kernel and in user space.
 */
#ifndef _MONOLCD_CLUSTER_H
#define _MONOLCD_CLUSTER_H

#ifdef __KERNEL__
#include <linux/types.h>
#else
#include <stdbool.h>
#endif

#define TEXTLCD_JOINER			0x200d
#define TEXTLCD_VOICED_MARK		0x3099
#define TEXTLCD_HALF_VOICED_MARK	0x309a
#define TEXTLCD_HIRAGANA_TO_KATAKANA	0x60

/* What the last character asks of the next */
enum textlcd_cluster {
	TEXTLCD_CLUSTER_ENDED,
	TEXTLCD_CLUSTER_JOINER,
	TEXTLCD_CLUSTER_HALF_FLAG,
};

/* Whether @character is an accent or an invisible character, which takes no cell. */
static inline bool textlcd_is_zero_width(unsigned int character)
{
	switch (character) {
	case 0x00ad:		/* soft hyphen */
	case 0x0300 ... 0x036f:	/* accents */
	case 0x1ab0 ... 0x1aff:
	case 0x1dc0 ... 0x1dff:
	case 0xfe20 ... 0xfe2f:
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
static inline bool textlcd_is_emoji(unsigned int character)
{
	return (character >= 0x2190 && character <= 0x2bff) ||
	       (character >= 0x1f000 && character <= 0x1faff);
}

/*
 * Whether @next shares the cell that shows @first, which is zero if there is no
 * such cell. Pass each character in turn, with a @state that starts as zero.
 */
static inline bool textlcd_joins_cluster(enum textlcd_cluster *state, unsigned int first,
					 unsigned int next)
{
	bool skin_tone = next >= 0x1f3fb && next <= 0x1f3ff;
	bool half_flag = next >= 0x1f1e6 && next <= 0x1f1ff;
	bool joins = textlcd_is_emoji(first) && textlcd_is_emoji(next) &&
		     (skin_tone || *state == TEXTLCD_CLUSTER_JOINER ||
		      (half_flag && *state == TEXTLCD_CLUSTER_HALF_FLAG));

	if (next == TEXTLCD_JOINER)
		*state = TEXTLCD_CLUSTER_JOINER;
	else if (half_flag && !joins)
		*state = TEXTLCD_CLUSTER_HALF_FLAG;
	else
		*state = TEXTLCD_CLUSTER_ENDED;

	return joins || textlcd_is_zero_width(next);
}

/*
 * The ROMs give a kana's sound mark a cell of its own. If *@character has such a
 * mark, this takes it off and returns it. Otherwise it returns zero.
 */
static inline unsigned int textlcd_split_kana(unsigned int *character)
{
	unsigned int katakana = *character, mark = TEXTLCD_VOICED_MARK, distance = 0;

	if (katakana < 0x30a0)
		katakana += TEXTLCD_HIRAGANA_TO_KATAKANA;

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
			mark = TEXTLCD_HALF_VOICED_MARK;
		break;
	case 0x30f4:		/* ヴ */
		distance = 0x30f4 - 0x30a6;
		break;
	}
	if (*character >= 0x30f7 && *character <= 0x30fa)	/* ヷ to ヺ */
		distance = 0x30f7 - 0x30ef;
	*character -= distance;

	return distance ? mark : 0;
}

#endif
