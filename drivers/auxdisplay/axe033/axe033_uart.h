/* SPDX-License-Identifier: GPL-2.0 */
/* What the two serial links share: pacing, and seeing a command through. */
#ifndef AXE033_UART_H
#define AXE033_UART_H

#include <linux/container_of.h>

#include "axe033.h"

#define AXE033_BAUD		2400
#define AXE033_DEFAULT_GAP_US	5000
#define AXE033_MAX_GAP_US	50000

/* A port that takes this long over one byte has stalled. */
#define AXE033_STALL_MS		500

/* A new address costs two bytes. */
#define AXE033_UART_BRIDGE	1

struct axe033_uart;

/**
 * struct axe033_port - a serial port; its callbacks run where no signal comes
 * @latency_us: how long a byte may take to reach the wire after @put
 * @begin: optional; gets the port ready for one command
 * @end: optional; follows a successful @begin
 * @put: queue a byte; returns 1, 0 if there is no room, or a negative errno
 * @wait_until_sent: as tty_wait_until_sent()
 */
struct axe033_port {
	unsigned int latency_us;
	int (*begin)(struct axe033_uart *uart);
	void (*end)(struct axe033_uart *uart);
	int (*put)(struct axe033_uart *uart, u8 byte);
	void (*wait_until_sent)(struct axe033_uart *uart, long timeout);
};

/**
 * struct axe033_uart - a module on a serial port
 * @axe: the core's part
 * @port: the link's callbacks
 * @gap_us: the idle time after each byte
 * @work: transmits @command
 * @result: what came of @work
 * @command: the command that is being sent, or that a stall cut short; else empty
 * @queued: how many of its bytes the port has taken
 */
struct axe033_uart {
	struct axe033 axe;
	const struct axe033_port *port;
	unsigned int gap_us;
	struct work_struct work;
	int result;
	struct axe033_command command;
	unsigned int queued;
};

static inline struct axe033_uart *axe033_to_uart(struct axe033 *axe)
{
	return container_of(axe, struct axe033_uart, axe);
}

void axe033_uart_init(struct axe033_uart *uart, const struct axe033_link *link,
		      const struct axe033_port *port);
int axe033_uart_send(struct axe033 *axe, const struct axe033_command *command);
s64 axe033_uart_duration_ns(struct axe033 *axe, unsigned int bytes);

#endif
