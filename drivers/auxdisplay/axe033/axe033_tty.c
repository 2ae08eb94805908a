// SPDX-License-Identifier: GPL-2.0
/* A tty as an AXE033's serial port, which other programs may have open too. */

#include <linux/delay.h>
#include <linux/jiffies.h>

#include "axe033_tty.h"

/* An adapter starts to send within a USB frame or two of taking a byte. */
#define USB_LATENCY_US	2000

static struct axe033_tty *to_tty(struct axe033_uart *uart)
{
	return container_of(uart, struct axe033_tty, uart);
}

static bool axe033_tty_is_configured(struct tty_struct *tty)
{
	const tcflag_t mask = CSIZE | CSTOPB | PARENB | CRTSCTS;
	bool configured;

	down_read(&tty->termios_rwsem);
	/* An adapter reports the rate that its divisor really gives. */
	configured = (tty->termios.c_cflag & mask) == CS8 && !I_IXON(tty) &&
		     abs((int)tty_get_baud_rate(tty) - AXE033_BAUD) <= AXE033_BAUD / 50;
	up_read(&tty->termios_rwsem);

	return configured;
}

static int axe033_tty_configure(struct tty_struct *tty)
{
	struct ktermios termios;

	down_read(&tty->termios_rwsem);
	termios = tty->termios;
	up_read(&tty->termios_rwsem);

	termios.c_cflag &= ~(CBAUD | CIBAUD | CSIZE | CSTOPB | PARENB | CRTSCTS);
	termios.c_cflag |= CS8 | CLOCAL;
	termios.c_iflag &= ~(IXON | IXOFF);
	tty_termios_encode_baud_rate(&termios, AXE033_BAUD, AXE033_BAUD);
	tty_set_termios(tty, &termios);

	return axe033_tty_is_configured(tty) ? 0 : -EINVAL;
}

static void axe033_tty_end(struct axe033_uart *uart)
{
	struct axe033_tty *link = to_tty(uart);

	mutex_unlock(&link->line_lock);
	if (link->tty_locked)
		mutex_unlock(&link->tty->legacy_mutex);
	WRITE_ONCE(link->tty_locked, false);
}

/*
 * The last close() shuts the port before the discipline hears of it, as does a
 * hang-up, and so could cut a store in half. Both need the tty's lock, which we
 * therefore hold for each command. Whoever detaches us holds it while waiting
 * for us, so we cannot block on it; but then it keeps the others out as well.
 */
static int axe033_tty_begin(struct axe033_uart *uart)
{
	struct axe033_tty *link = to_tty(uart);
	unsigned long deadline = jiffies + msecs_to_jiffies(AXE033_STALL_MS);
	struct tty_struct *tty = link->tty;
	int err = 0;

	for (;;) {
		WRITE_ONCE(link->tty_locked, mutex_trylock(&tty->legacy_mutex));
		if (link->tty_locked || test_bit(TTY_LDISC_CHANGING, &tty->flags))
			break;
		if (time_after(jiffies, deadline))
			return -ETIMEDOUT;
		usleep_range(1000, 2000);
	}
	mutex_lock(&link->line_lock);

	if (axe033_tty_is_down(tty))
		err = -EIO;
	else if (!axe033_tty_is_configured(tty))
		err = axe033_tty_configure(tty);

	if (err)
		axe033_tty_end(uart);

	return err;
}

/*
 * Whether a detach or a hang-up is waiting for a writer to leave. The tty layer
 * leaves its flag set after a TIOCSETD that timed out, so the flag counts only
 * while somebody else holds the tty's lock.
 */
bool axe033_tty_is_detaching(struct axe033_tty *link)
{
	struct tty_struct *tty = link->tty;

	return test_bit(TTY_LDISC_CHANGING, &tty->flags) && !READ_ONCE(link->tty_locked) &&
	       mutex_is_locked(&tty->legacy_mutex);
}

/* Once the byte has left the tty's buffer, a USB adapter has it. */
static int axe033_tty_put(struct axe033_uart *uart, u8 byte)
{
	struct tty_struct *tty = to_tty(uart)->tty;
	int ret = tty->ops->write(tty, &byte, 1);

	/* tty_wakeup() wakes only interruptible sleepers. */
	if (ret > 0)
		wait_event_interruptible_timeout(tty->write_wait, !tty_chars_in_buffer(tty),
						 msecs_to_jiffies(AXE033_STALL_MS));

	return ret;
}

static void axe033_tty_wait_until_sent(struct axe033_uart *uart, long timeout)
{
	tty_wait_until_sent(to_tty(uart)->tty, timeout);
}

static const struct axe033_port axe033_tty_port = {
	.latency_us = USB_LATENCY_US,
	.begin = axe033_tty_begin,
	.end = axe033_tty_end,
	.put = axe033_tty_put,
	.wait_until_sent = axe033_tty_wait_until_sent,
};

static const struct axe033_link axe033_tty_link = {
	.name = "tty",
	.serial = true,
	.bridge = AXE033_UART_BRIDGE,
	.send = axe033_uart_send,
};

/* Draining would deadlock with a writer that waits for us. Nothing is queued anyway. */
static unsigned int axe033_tty_without_drain(unsigned int cmd)
{
	switch (cmd) {
	case TCSETSW:
	case TCSETSF:
		return TCSETS;
	case TCSETAW:
	case TCSETAF:
		return TCSETA;
#ifdef TCSETS2
	case TCSETSW2:
	case TCSETSF2:
		return TCSETS2;
#endif
	default:
		return cmd;
	}
}

/* Settings change only between commands, and the next command puts them right. */
int axe033_tty_ioctl(struct axe033_tty *link, unsigned int cmd, unsigned long arg)
{
	int ret;

	/* One would drop a byte of a command, and the others send any byte that was asked for. */
	if (cmd == TCFLSH || (cmd == TCXONC && (arg == TCIOFF || arg == TCION)))
		return 0;
	/* A command may be waiting for output to be started again. */
	if (cmd == TCXONC)
		return n_tty_ioctl_helper(link->tty, cmd, arg);

	if (mutex_lock_interruptible(&link->line_lock))
		return -ERESTARTSYS;

	ret = tty_mode_ioctl(link->tty, axe033_tty_without_drain(cmd), arg);
	/* A stall has left a byte in the port, which may go at any time. */
	if (link->uart.queued && !axe033_tty_is_configured(link->tty))
		axe033_tty_configure(link->tty);
	mutex_unlock(&link->line_lock);

	return ret;
}

/*
 * The tty layer drains the port before it changes discipline, so only a racing
 * writer leaves bytes behind, which would go out unpaced. A UART drops them. A USB
 * adapter cannot, but the first flush comes later, and repaints.
 */
int axe033_tty_init(struct axe033_tty *link, struct tty_struct *tty)
{
	link->tty = tty;
	mutex_init(&link->line_lock);
	axe033_uart_init(&link->uart, &axe033_tty_link, &axe033_tty_port);
	tty_driver_flush_buffer(tty);

	return axe033_tty_configure(tty);
}

/*
 * The next close() would wait 30 s for a byte that a stall has left. On a USB
 * adapter it still does, since usb-serial cannot drop what it has queued.
 */
void axe033_tty_exit(struct axe033_tty *link)
{
	if (link->uart.queued && !axe033_tty_is_down(link->tty))
		tty_driver_flush_buffer(link->tty);
}
