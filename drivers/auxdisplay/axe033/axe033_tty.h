/* SPDX-License-Identifier: GPL-2.0 */
/* A tty as an AXE033's serial port, which other programs may have open too. */
#ifndef AXE033_TTY_H
#define AXE033_TTY_H

#include <linux/tty.h>

#include "axe033_uart.h"

/**
 * struct axe033_tty - a module on a tty
 * @uart: the pacing's part, and the core's
 * @tty: the tty
 * @tty_locked: we hold the tty's lock for the command that is being sent
 * @line_lock: held for each command, and while a program changes the tty's settings
 */
struct axe033_tty {
	struct axe033_uart uart;
	struct tty_struct *tty;
	bool tty_locked;
	struct mutex line_lock; /* inside the tty's lock */
};

static inline bool axe033_tty_is_down(struct tty_struct *tty)
{
	return tty_io_error(tty) || test_bit(TTY_HUPPING, &tty->flags) ||
	       test_bit(TTY_HUPPED, &tty->flags);
}

int axe033_tty_init(struct axe033_tty *link, struct tty_struct *tty);
void axe033_tty_exit(struct axe033_tty *link);
bool axe033_tty_is_detaching(struct axe033_tty *link);
int axe033_tty_ioctl(struct axe033_tty *link, unsigned int cmd, unsigned long arg);

#endif
