// SPDX-License-Identifier: GPL-2.0
/* /dev/lcdN */

#include <linux/fs.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/termios.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include "core.h"
#include "terminal.h"

/* The screen is locked for this many bytes at a time. */
#define PIECE_SIZE	256
/* No other writer comes between this many, and only a fatal signal cuts them short. */
#define WHOLE_SIZE	SZ_64K
/* With O_NONBLOCK, a writer waits this long for its turn. An ordinary write takes far less. */
#define NONBLOCK_MS	50

struct textlcd_file {
	struct textlcd *lcd;
	/* Guarded by the display's write_lock */
	struct textlcd_terminal terminal;
	struct mutex read_lock; /* guards the text, which is the screen at the last read from 0 */
	u8 *text;
	size_t length;
};

static int textlcd_open(struct inode *inode, struct file *file)
{
	struct textlcd *lcd = container_of(inode->i_cdev, struct textlcd, cdev);
	struct textlcd_file *opener;
	int ret;

	/* A reader must not turn a panel's text layer on. */
	ret = file->f_mode & FMODE_WRITE ? textlcd_activate(lcd) : 0;
	if (ret)
		return ret;

	opener = kzalloc(sizeof(*opener), GFP_KERNEL_ACCOUNT);
	if (!opener)
		return -ENOMEM;

	mutex_lock(&lcd->lock);
	if (lcd->gone)
		ret = -ENODEV;
	else if (file->f_mode & FMODE_WRITE)
		textlcd_drop_greeting(lcd);
	mutex_unlock(&lcd->lock);
	if (ret) {
		kfree(opener);
		return ret;
	}

	/* The file's reference to the cdev is one to the display. */
	opener->lcd = lcd;
	mutex_init(&opener->read_lock);
	file->private_data = opener;

	return 0;
}

static int textlcd_write_piece(struct textlcd_file *opener, const u8 *piece, size_t size,
			       bool more_follow)
{
	struct textlcd *lcd = opener->lcd;

	mutex_lock(&lcd->lock);
	if (lcd->gone) {
		mutex_unlock(&lcd->lock);
		return -ENODEV;
	}

	textlcd_drop_greeting(lcd);
	if (more_follow)
		textlcd_begin_update(lcd, TEXTLCD_LONG_WRITE);
	textlcd_terminal_write(&opener->terminal, &lcd->screen, piece, size);
	mutex_unlock(&lcd->lock);

	return size;
}

static void textlcd_end_write(struct textlcd_file *opener)
{
	struct textlcd_terminal *terminal = &opener->terminal;
	struct textlcd *lcd = opener->lcd;

	mutex_lock(&lcd->lock);
	if (lcd->update == TEXTLCD_LONG_WRITE)
		lcd->update = TEXTLCD_NO_UPDATE;

	if (!lcd->gone) {
		textlcd_charlcd_follow(lcd);
		if (terminal->flashed)
			textlcd_time_flash(lcd);
		/* Give the rest of a character a moment to replace its first bytes. */
		if (terminal->decoder.missing)
			textlcd_flush_when_quiet(lcd);
		else
			textlcd_schedule_flush(lcd, TEXTLCD_UPDATE);
	}
	terminal->flashed = false;
	mutex_unlock(&lcd->lock);
}

static ssize_t textlcd_write_whole(struct file *file, const u8 *bytes, size_t count)
{
	struct textlcd_file *opener = file->private_data;
	struct textlcd *lcd = opener->lcd;
	size_t size, written = 0;
	int ret;

	if (file->f_flags & O_NONBLOCK) {
		if (down_timeout(&lcd->write_lock, msecs_to_jiffies(NONBLOCK_MS)))
			return -EAGAIN;
	} else if (down_interruptible(&lcd->write_lock)) {
		return -ERESTARTSYS;
	}

	do {
		size = min_t(size_t, count - written, PIECE_SIZE);
		ret = textlcd_write_piece(opener, bytes + written, size, !written && size < count);
		if (ret < 0)
			break;
		written += size;
		cond_resched();
	} while (written < count && !fatal_signal_pending(current));
	if (written)
		textlcd_end_write(opener);
	up(&lcd->write_lock);

	return written ? (ssize_t)written : ret;
}

static ssize_t textlcd_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	size_t size = min_t(size_t, iov_iter_count(from), WHOLE_SIZE);
	ssize_t ret = 0, written = 0;
	u8 small[PIECE_SIZE], *bytes;

	bytes = size > sizeof(small) ? kvmalloc(size, GFP_KERNEL_ACCOUNT) : small;
	if (!bytes)
		return -ENOMEM;

	while (iov_iter_count(from) && (!written || !signal_pending(current))) {
		/* With no lock held, for a page fault may take any time. */
		size_t copied = copy_from_iter(bytes, size, from);

		ret = copied ? textlcd_write_whole(iocb->ki_filp, bytes, copied) : -EFAULT;
		if (ret < 0)
			break;
		written += ret;
		if (ret < size)
			break;
	}
	if (bytes != small)
		kvfree(bytes);

	return written ?: ret;
}

static int textlcd_close(struct inode *inode, struct file *file)
{
	struct textlcd_file *opener = file->private_data;
	struct textlcd *lcd = opener->lcd;

	mutex_lock(&lcd->lock);
	if (!lcd->gone && textlcd_terminal_close(&opener->terminal, &lcd->screen)) {
		textlcd_charlcd_follow(lcd);
		textlcd_schedule_flush(lcd, TEXTLCD_UPDATE);
	}
	mutex_unlock(&lcd->lock);

	kvfree(opener->text);
	kfree(opener);

	return 0;
}

static int textlcd_snapshot_text(struct textlcd_file *opener)
{
	struct textlcd *lcd = opener->lcd;

	if (!opener->text)
		opener->text = kvmalloc(textlcd_text_size(&lcd->config.geometry),
					GFP_KERNEL_ACCOUNT);
	if (!opener->text)
		return -ENOMEM;

	mutex_lock(&lcd->lock);
	if (lcd->update == TEXTLCD_LONG_WRITE)
		opener->length = textlcd_render_text(&lcd->before_update, opener->text);
	else
		opener->length = textlcd_render_text(&lcd->screen, opener->text);
	mutex_unlock(&lcd->lock);

	return 0;
}

static ssize_t textlcd_read(struct file *file, char __user *buffer, size_t size, loff_t *position)
{
	struct textlcd_file *opener = file->private_data;
	ssize_t ret = 0;

	if (READ_ONCE(opener->lcd->gone))
		return -ENODEV;
	if (mutex_lock_interruptible(&opener->read_lock))
		return -ERESTARTSYS;

	if (!*position || !opener->text)
		ret = textlcd_snapshot_text(opener);
	if (!ret)
		ret = simple_read_from_buffer(buffer, size, position, opener->text, opener->length);
	mutex_unlock(&opener->read_lock);

	return ret;
}

static int textlcd_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct textlcd_file *opener = file->private_data;

	return textlcd_sync(opener->lcd);
}

static long textlcd_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	struct textlcd_file *opener = file->private_data;
	const struct textlcd_geometry *geometry = &opener->lcd->config.geometry;
	struct winsize size = { .ws_row = geometry->rows, .ws_col = geometry->columns };

	if (READ_ONCE(opener->lcd->gone))
		return -ENODEV;
	if (command != TIOCGWINSZ)
		return -ENOTTY;

	return copy_to_user((void __user *)argument, &size, sizeof(size)) ? -EFAULT : 0;
}

const struct file_operations textlcd_fops = {
	.owner = THIS_MODULE,
	.open = textlcd_open,
	.release = textlcd_close,
	.write_iter = textlcd_write_iter,
	.read = textlcd_read,
	.llseek = default_llseek,
	.fsync = textlcd_fsync,
	.unlocked_ioctl = textlcd_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};
