// SPDX-License-Identifier: GPL-2.0
/*
 * When /dev/lcd exists.
 *
 * charlcd dereferences NULL if its node is written after charlcd_unregister(),
 * or opened just as charlcd_register() creates it, and it tells its driver of
 * neither open() nor close(). But it admits only one opener. So we open the
 * node ourselves before unregistering, and keep it open until we have
 * registered again. While somebody else has it, it stays, and pins this module.
 */

#include <linux/file.h>
#include <linux/fs.h>
#include <linux/fs_struct.h>
#include <linux/major.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/namei.h>
#include <linux/of.h>
#include <linux/reboot.h>

#include "charlcd_abi.h"
#include "core.h"

#define NODE_PATH	"/dev/lcd"
#define RETRY_TIME	(HZ / 4)

static void textlcd_charlcd_retire_work(struct work_struct *work);
static DECLARE_DELAYED_WORK(retire_work, textlcd_charlcd_retire_work);

/* Guards the rest */
static DEFINE_MUTEX(node_lock);
static struct charlcd *charlcd;
static struct charlcd_ops ops;
static bool has_display;
static bool ever_opened;
static struct file *claim;
/* charlcd's reboot notifier, if it is known */
static struct notifier_block *farewell;

static int textlcd_charlcd_before_farewell(struct notifier_block *block, unsigned long action,
					   void *data)
{
	textlcd_charlcd_begin_farewell();

	return NOTIFY_DONE;
}

static int textlcd_charlcd_after_farewell(struct notifier_block *block, unsigned long action,
					  void *data)
{
	textlcd_charlcd_mute(false);

	return NOTIFY_DONE;
}

/* Reboot notifiers run in the order of registration, so these two enclose charlcd's. */
static struct notifier_block farewell_begins = { .notifier_call = textlcd_charlcd_before_farewell };
static struct notifier_block farewell_ends = { .notifier_call = textlcd_charlcd_after_farewell };

static int textlcd_charlcd_register(void)
{
	struct notifier_block *next;
	int ret;

	register_reboot_notifier(&farewell_begins);
	ret = charlcd_register(charlcd);
	if (ret) {
		unregister_reboot_notifier(&farewell_begins);
		return ret;
	}
	register_reboot_notifier(&farewell_ends);

	/* It is charlcd's for certain only if no other came between. */
	next = rcu_dereference_raw(farewell_begins.next);
	farewell = rcu_access_pointer(next->next) == &farewell_ends ? next : NULL;

	return 0;
}

static void textlcd_charlcd_unregister(void)
{
	unregister_reboot_notifier(&farewell_ends);
	charlcd_unregister(charlcd);
	unregister_reboot_notifier(&farewell_begins);
}

static void textlcd_charlcd_release_claim(void)
{
	if (claim)
		fput(claim);
	claim = NULL;
}

static struct file *textlcd_charlcd_open_node(void)
{
	struct inode *inode;
	struct file *file;
	struct path path;
	int ret;

	ret = kern_path(NODE_PATH, LOOKUP_FOLLOW, &path);
	if (ret)
		return ERR_PTR(ret);

	/* Whatever else may be at that path must not be opened. */
	inode = d_inode(path.dentry);
	if (S_ISCHR(inode->i_mode) && inode->i_rdev == MKDEV(MISC_MAJOR, LCD_MINOR))
		file = dentry_open(&path, O_WRONLY, current_cred());
	else
		file = ERR_PTR(-ENODEV);
	path_put(&path);

	return file;
}

static void textlcd_charlcd_retire(void)
{
	struct file *file = NULL;

	scoped_with_init_fs() {
		file = textlcd_charlcd_open_node();
	}
	if (file == ERR_PTR(-EBUSY) || file == ERR_PTR(-ENOMEM)) {
		schedule_delayed_work(&retire_work, RETRY_TIME);
		return;
	}
	if (IS_ERR(file) && READ_ONCE(ever_opened)) {
		pr_info("textlcd: cannot tell if " NODE_PATH " is open (%pe), so it stays\n", file);
		return;
	}

	claim = IS_ERR(file) ? NULL : file;
	/* First, so that rmmod works once the node is gone. It waits for this work to end. */
	module_put(THIS_MODULE);
	textlcd_charlcd_unregister();
	charlcd_free(charlcd);
	charlcd = NULL;
}

static void textlcd_charlcd_retire_work(struct work_struct *work)
{
	mutex_lock(&node_lock);
	if (charlcd && !has_display)
		textlcd_charlcd_retire();
	mutex_unlock(&node_lock);
}

/*
 * In older kernels, a failed charlcd_register() leaves the timer of its first
 * backlight flash running in memory that we must free. So charlcd sees a
 * backlight while it sets that timer up, and then none until it has succeeded.
 */
static int textlcd_charlcd_init_unlit(struct charlcd *unregistered)
{
	ops.init_display = textlcd_charlcd_ops.init_display;
	ops.backlight = NULL;

	return ops.init_display(unregistered);
}

/* charlcd clears the display when its node is first opened. */
static int textlcd_charlcd_note_open(struct charlcd *registered)
{
	WRITE_ONCE(ever_opened, true);

	return textlcd_charlcd_ops.clear_display(registered);
}

static bool started_lit(struct textlcd *lcd)
{
	return lcd && (READ_ONCE(lcd->screen.lights) & TEXTLCD_LIGHT_DEFAULT);
}

/*
 * charlcd passes ESC [ L - on only after it has parsed an ESC [ L +, and a driver
 * can give it neither text nor the state of the light. But its farewell ends with
 * that escape. So have it write its farewell now, and discard the text.
 */
static void textlcd_charlcd_report_light(void)
{
	/* The farewell also hides the cursor. A program that shows one has set the light itself. */
	if (!farewell || textlcd_charlcd_shows_cursor_lit())
		return;

	textlcd_charlcd_mute(true);
	farewell->notifier_call(farewell, SYS_RESTART, NULL);
	textlcd_charlcd_mute(false);
}

static void textlcd_charlcd_restore_backlight(struct textlcd *lcd)
{
	WRITE_ONCE(ops.backlight, textlcd_charlcd_ops.backlight);
	if (started_lit(lcd)) {
		textlcd_charlcd_report_light();
		textlcd_charlcd_attach(charlcd, lcd);
	} else if (IS_ENABLED(CONFIG_CHARLCD_BL_ON)) {
		charlcd_backlight(charlcd, CHARLCD_ON);
	} else if (IS_ENABLED(CONFIG_CHARLCD_BL_FLASH)) {
		charlcd_poke(charlcd);
	}
}

static bool board_has_hd44780(void)
{
	struct device_node *node;

	for_each_compatible_node(node, NULL, "hit,hd44780") {
		if (of_device_is_available(node)) {
			of_node_put(node);
			return true;
		}
	}

	return false;
}

/*
 * A second charlcd_register() does not just fail: it corrupts the list of misc
 * devices. So leave charlcd to an hd44780 that may probe later, and otherwise try
 * its minor number out first.
 */
static int textlcd_charlcd_check_unused(void)
{
	static const struct file_operations no_operations = { .owner = THIS_MODULE };
	static struct miscdevice trial = {
		.minor = LCD_MINOR,
		.name = "textlcd-trial",
		.fops = &no_operations,
	};
	int ret = board_has_hd44780() ? -EBUSY : misc_register(&trial);

	if (!ret)
		misc_deregister(&trial);

	return ret;
}

static int textlcd_charlcd_create(struct textlcd *lcd)
{
	int ret = textlcd_charlcd_check_unused();

	if (ret)
		return ret;

	charlcd = charlcd_alloc(0);
	if (!charlcd)
		return -ENOMEM;

	ops = textlcd_charlcd_ops;
	ops.init_display = textlcd_charlcd_init_unlit;
	ops.clear_display = textlcd_charlcd_note_open;
	ever_opened = false;
	charlcd->ops = &ops;
	textlcd_charlcd_attach(charlcd, lcd);

	ret = textlcd_charlcd_register();
	if (ret) {
		textlcd_charlcd_attach(charlcd, NULL);
		charlcd_free(charlcd);
		charlcd = NULL;
	} else {
		__module_get(THIS_MODULE);
		textlcd_charlcd_restore_backlight(lcd);
	}

	mutex_lock(&lcd->lock);
	lcd->greeting = !READ_ONCE(ever_opened);
	mutex_unlock(&lcd->lock);
	textlcd_charlcd_release_claim();

	return ret;
}

/* Make @lcd the display behind /dev/lcd. With NULL, remove the node when that is safe. */
void textlcd_charlcd_show_on(struct textlcd *lcd)
{
	int ret = 0;

	mutex_lock(&node_lock);
	has_display = lcd;
	if (charlcd) {
		if (started_lit(lcd))
			textlcd_charlcd_report_light();
		textlcd_charlcd_attach(charlcd, lcd);
	} else if (lcd && !device_is_registered(&lcd->dev)) {
		ret = textlcd_charlcd_create(lcd);
	}
	mutex_unlock(&node_lock);

	/* Not from the caller, who may be in a container, or exiting and without a root. */
	if (!lcd) {
		schedule_delayed_work(&retire_work, 0);
		flush_delayed_work(&retire_work);
	}

	if (ret)
		dev_warn(&lcd->dev, "cannot also be " NODE_PATH ": %pe\n", ERR_PTR(ret));
}

void textlcd_charlcd_exit(void)
{
	cancel_delayed_work_sync(&retire_work);
	textlcd_charlcd_release_claim();
}
