/* SPDX-License-Identifier: GPL-2.0 */
/* The differences between kernel versions that only the test board meets. */
#ifndef MONOLCD_SIM_COMPAT_H
#define MONOLCD_SIM_COMPAT_H

#include <linux/of.h>
#include <linux/serial_core.h>

#if COMPAT_BEFORE(6, 6)
#define of_overlay_fdt_apply(fdt, size, id, ...) of_overlay_fdt_apply(fdt, size, id)
#endif

#if COMPAT_BEFORE(6, 10)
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

#endif
