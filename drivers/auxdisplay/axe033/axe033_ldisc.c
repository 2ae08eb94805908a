// SPDX-License-Identifier: GPL-2.0
/*
 * An AXE033 on any tty, through a line discipline. What is written to the tty
 * itself is taken as the module's own protocol.
 */

#include <linux/capability.h>
#include <linux/jiffies.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/suspend.h>
#include <linux/tty.h>
#include <linux/user_namespace.h>

#include "axe033_native.h"
#include "axe033_tty.h"

/* A sequence left unfinished this long is dropped: its writer has died. */
#define PARTIAL_MS	5000

static int ldisc = N_DEVELOPMENT;
module_param(ldisc, int, 0444);
MODULE_PARM_DESC(ldisc, "Number of the line discipline (default 29)");

static bool unprivileged_stores;
module_param(unprivileged_stores, bool, 0644);
MODULE_PARM_DESC(unprivileged_stores, "Let whoever can write to the tty send 253 sequences");

/**
 * struct axe033_ldisc - a tty with the discipline attached
 * @port: the tty, and the module on it
 * @pm: stands in for the resume callback that a line discipline lacks
 * @stream: where the native stream stands; the tty layer serialises writes
 * @stream_expires: when that is forgotten, in jiffies
 */
struct axe033_ldisc {
	struct axe033_tty port;
	struct notifier_block pm;
	struct axe033_native stream;
	unsigned long stream_expires;
};

/* A module that draws its power from the adapter has been off. */
static int axe033_ldisc_pm(struct notifier_block *block, unsigned long event, void *unused)
{
	struct axe033_ldisc *link = container_of(block, struct axe033_ldisc, pm);

	if (event == PM_POST_SUSPEND || event == PM_POST_HIBERNATION)
		textlcd_schedule_flush(link->port.uart.axe.lcd, TEXTLCD_RESTORE);

	return NOTIFY_DONE;
}

static int axe033_ldisc_open(struct tty_struct *tty)
{
	struct axe033_ldisc *link;
	int err;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	/* The master side of a pty has no settings of its own. */
	if (!tty->ops->write ||
	    (tty->driver->type == TTY_DRIVER_TYPE_PTY && tty->driver->subtype == PTY_TYPE_MASTER))
		return -EOPNOTSUPP;

	link = kzalloc(sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;

	err = axe033_tty_init(&link->port, tty) ?: axe033_register(&link->port.uart.axe, tty->dev);
	if (err) {
		kfree(link);
		return err;
	}

	link->pm.notifier_call = axe033_ldisc_pm;
	register_pm_notifier(&link->pm);

	tty->disc_data = link;
	/* With no receive_buf(), this discards the noise on an open RX pin. */
	tty->receive_room = PAGE_SIZE;
	return 0;
}

static void axe033_ldisc_close(struct tty_struct *tty)
{
	struct axe033_ldisc *link = tty->disc_data;

	unregister_pm_notifier(&link->pm);
	axe033_unregister(&link->port.uart.axe);
	axe033_tty_exit(&link->port);
	tty->disc_data = NULL;
	kfree(link);
}

/* Otherwise the next open() of the tty would attach us again, or fail to. */
static void axe033_ldisc_hangup(struct tty_struct *tty)
{
	down_write(&tty->termios_rwsem);
	tty->termios.c_line = N_TTY;
	up_write(&tty->termios_rwsem);
}

/* A store that is too short swallows what follows, so the write that fails is a later one. */
static void axe033_ldisc_log_short_store(struct axe033_ldisc *link,
					 const struct axe033_command *command)
{
	struct device *dev = textlcd_device(link->port.uart.axe.lcd);
	unsigned int length = 0;
	u8 store = command->bytes[1];

	if (command->length < 2 || command->bytes[0] != AXE033_STORE || store >= AXE033_ALARM_OFF)
		return;

	while (2 + length < command->length && axe033_is_char(command->bytes[2 + length]))
		length++;
	if (length == AXE033_STORE_SIZE)
		return;

	dev_warn_ratelimited(dev, "dropped a short %s (253, %u): \"%*pE\" has %u of %u characters\n",
			     axe033_is_message(store) ? "message" : "time", store, (int)length,
			     command->bytes + 2, length, AXE033_STORE_SIZE);
}

/* A dry run, so that a write which holds a refused sequence sends nothing. */
static int axe033_ldisc_check(struct axe033_ldisc *link, struct file *file, const u8 *bytes,
			      size_t count)
{
	struct axe033_native stream = link->stream;
	struct axe033_command command;
	bool stores = false;
	size_t i;
	int ret;

	for (i = 0; i < count; i++) {
		ret = axe033_native_feed(&stream, bytes[i], &command);
		if (ret < 0) {
			axe033_ldisc_log_short_store(link, &command);
			return ret;
		}
		stores |= stream.partial.bytes[0] == AXE033_STORE;
	}

	if (stores && !READ_ONCE(unprivileged_stores) &&
	    !file_ns_capable(file, &init_user_ns, CAP_SYS_ADMIN))
		return -EPERM;

	return 0;
}

/* On failure @byte has not been taken, and can be written again. */
static int axe033_ldisc_write_byte(struct axe033_ldisc *link, u8 byte)
{
	struct axe033_native stream = link->stream;
	struct axe033_command command;
	int err = 0;

	if (signal_pending(current))
		return -ERESTARTSYS;
	if (axe033_tty_is_detaching(&link->port))
		return axe033_tty_is_down(link->port.tty) ? -EIO : -EAGAIN;

	if (axe033_native_feed(&stream, byte, &command) > 0)
		err = axe033_relay(link->port.uart.axe.lcd, &command);
	if (!err)
		link->stream = stream;

	return err;
}

/* Returns once the bytes are sent, even with O_NONBLOCK: close() could not wait for a queue. */
static ssize_t axe033_ldisc_write(struct tty_struct *tty, struct file *file, const u8 *bytes,
				  size_t count)
{
	struct axe033_ldisc *link = tty->disc_data;
	size_t done;
	int err;

	if (time_after(jiffies, link->stream_expires)) {
		axe033_ldisc_log_short_store(link, &link->stream.partial);
		link->stream = (struct axe033_native) { };
	}

	err = axe033_ldisc_check(link, file, bytes, count);
	if (err) {
		link->stream.partial.length = 0;
		return err;
	}

	for (done = 0; done < count; done++) {
		err = axe033_ldisc_write_byte(link, bytes[done]);
		if (err)
			break;
	}
	link->stream_expires = jiffies + msecs_to_jiffies(PARTIAL_MS);

	return done ?: err;
}

static int axe033_ldisc_ioctl(struct tty_struct *tty, unsigned int cmd, unsigned long arg)
{
	struct axe033_ldisc *link = tty->disc_data;

	return axe033_tty_ioctl(&link->port, cmd, arg);
}

static __poll_t axe033_ldisc_poll(struct tty_struct *tty, struct file *file, poll_table *wait)
{
	poll_wait(file, &tty->write_wait, wait);
	poll_wait(file, &tty->read_wait, wait);

	if (tty_hung_up_p(file) || test_bit(TTY_OTHER_CLOSED, &tty->flags))
		return EPOLLHUP;

	return EPOLLOUT | EPOLLWRNORM;
}

static struct tty_ldisc_ops axe033_ldisc_ops = {
	.owner = THIS_MODULE,
	.name = "axe033",
	.open = axe033_ldisc_open,
	.close = axe033_ldisc_close,
	.hangup = axe033_ldisc_hangup,
	.write = axe033_ldisc_write,
	.poll = axe033_ldisc_poll,
	.ioctl = axe033_ldisc_ioctl,
};

int axe033_ldisc_init(void)
{
	/* The tty layer would let us replace the discipline that every tty starts with. */
	if (ldisc <= N_TTY || ldisc >= NR_LDISCS || ldisc == N_NULL) {
		pr_err("axe033: ldisc must be from 1 to %d, and not %d\n", NR_LDISCS - 1, N_NULL);
		return -EINVAL;
	}

	axe033_ldisc_ops.num = ldisc;
	return tty_register_ldisc(&axe033_ldisc_ops);
}

void axe033_ldisc_exit(void)
{
	tty_unregister_ldisc(&axe033_ldisc_ops);
}

MODULE_ALIAS_LDISC(N_DEVELOPMENT);
