/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Every difference between the kernels that we support. Kbuild includes this
 * before each source file, and the sources are written for the newest kernel.
 */
#ifndef MONOLCD_COMPAT_H
#define MONOLCD_COMPAT_H

#include <linux/version.h>

#define COMPAT_BEFORE(major, minor) (LINUX_VERSION_CODE < KERNEL_VERSION(major, minor, 0))

#if COMPAT_BEFORE(6, 1)
#error "monolcd needs Linux 6.1 or later"
#endif

/* Members that were renamed: write ".COMPAT_I2C_PROBE = probe". */
#if COMPAT_BEFORE(6, 3)
#define COMPAT_I2C_PROBE probe_new
#else
#define COMPAT_I2C_PROBE probe
#endif

#if COMPAT_BEFORE(6, 11)
#define COMPAT_PLATFORM_REMOVE remove_new
#else
#define COMPAT_PLATFORM_REMOVE remove
#endif

#if COMPAT_BEFORE(6, 4)
#include <linux/device/class.h>
#undef class_create
#define class_create(name) ({				\
	static struct lock_class_key key;		\
							\
	__class_create(THIS_MODULE, name, &key);	\
})
#endif

#if COMPAT_BEFORE(6, 13)
#include <linux/hrtimer.h>
#define hrtimer_setup compat_hrtimer_setup
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

/* Only the test board applies overlays, and is a GPIO controller and a UART. */
#if COMPAT_BEFORE(6, 6)
#include <linux/of.h>
#define of_overlay_fdt_apply(fdt, size, id, base) of_overlay_fdt_apply(fdt, size, id)
#endif

#if COMPAT_BEFORE(6, 10) && defined(CONFIG_SERIAL_CORE)
#include <linux/serial_core.h>
static inline unsigned int uart_fifo_get(struct uart_port *port, unsigned char *byte)
{
	struct circ_buf *queue = &port->state->xmit;

	if (uart_circ_empty(queue))
		return 0;
	*byte = queue->buf[queue->tail];
	uart_xmit_advance(port, 1);
	return 1;
}
#endif

#if COMPAT_BEFORE(6, 17)
#define COMPAT_GPIO_SET_TYPE void
#define COMPAT_GPIO_SET_DONE
#else
#define COMPAT_GPIO_SET_TYPE int
#define COMPAT_GPIO_SET_DONE 0
#endif

#endif
