/* SPDX-License-Identifier: GPL-2.0 */
/* The far end of a modelled UART's transmit wire. */
#ifndef MONOLCD_SIM_TEXT_UART_H
#define MONOLCD_SIM_TEXT_UART_H

#include <linux/device.h>
#include <linux/list.h>

/**
 * struct uart_frame - one character on the wire
 * @byte: its data
 * @baud: bits a second
 * @data_bits: 5 to 8
 * @parity: 'N', 'E' or 'O'
 * @stop_bits: 1 or 2
 * @start_ns: the start of its start bit, in ktime_get_ns()
 * @end_ns: the end of its last stop bit
 */
struct uart_frame {
	u8 byte;
	unsigned int baud;
	unsigned int data_bits;
	char parity;
	unsigned int stop_bits;
	u64 start_ns;
	u64 end_ns;
};

/**
 * struct uart_listener - a model on that wire
 * @receive: a frame has ended; called with interrupts off
 * @uart: the UART's node
 * @node: in the list of all listeners
 */
struct uart_listener {
	void (*receive)(struct uart_listener *listener, const struct uart_frame *frame);
	struct fwnode_handle *uart;
	struct list_head node;
};

/* Listen to the node that the "uart" phandle names, which may yet be disabled. */
int devm_uart_listen(struct device *dev, struct uart_listener *listener);

int sim_uart_init(void);
void sim_uart_exit(void);

#endif
