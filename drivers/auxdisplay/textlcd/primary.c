// SPDX-License-Identifier: GPL-2.0
/* The list of displays, and which of them is /dev/lcd. */

#include <linux/kobject.h>

#include "core.h"

static DEFINE_MUTEX(list_lock);
static LIST_HEAD(displays);
static struct textlcd *primary;
/* The user's choice, which outranks the others for as long as it exists */
static struct textlcd *chosen;

static struct textlcd *textlcd_best_display(void)
{
	enum textlcd_rank rank = TEXTLCD_RANK_NEVER;
	struct textlcd *lcd, *best = NULL;

	list_for_each_entry(lcd, &displays, node) {
		if (lcd->config.rank > rank) {
			rank = lcd->config.rank;
			best = lcd;
		}
	}

	return best;
}

/* Where the kernel has no charlcd, udev moves the /dev/lcd link on this event. */
static void textlcd_announce_primary(struct textlcd *lcd)
{
	if (lcd && device_is_registered(&lcd->dev))
		kobject_uevent(&lcd->dev.kobj, KOBJ_CHANGE);
}

static void textlcd_elect_primary(void)
{
	struct textlcd *previous = primary;

	lockdep_assert_held(&list_lock);

	primary = chosen ?: textlcd_best_display();
	if (primary == previous)
		return;

	textlcd_charlcd_show_on(primary);
	textlcd_announce_primary(previous);
	textlcd_announce_primary(primary);
}

void textlcd_list_add(struct textlcd *lcd)
{
	mutex_lock(&list_lock);
	list_add_tail(&lcd->node, &displays);
	textlcd_elect_primary();
	mutex_unlock(&list_lock);
}

void textlcd_list_remove(struct textlcd *lcd)
{
	mutex_lock(&list_lock);
	list_del_init(&lcd->node);
	if (chosen == lcd)
		chosen = NULL;
	textlcd_elect_primary();
	mutex_unlock(&list_lock);
}

bool textlcd_is_primary(struct textlcd *lcd)
{
	bool is_primary;

	mutex_lock(&list_lock);
	is_primary = lcd == primary;
	mutex_unlock(&list_lock);

	return is_primary;
}

int textlcd_make_primary(struct textlcd *lcd)
{
	int ret = 0;

	if (lcd->config.rank == TEXTLCD_RANK_NEVER)
		return -EOPNOTSUPP;

	mutex_lock(&list_lock);
	if (list_empty(&lcd->node)) {
		ret = -ENODEV;
	} else {
		chosen = lcd;
		textlcd_elect_primary();
	}
	mutex_unlock(&list_lock);

	return ret;
}
