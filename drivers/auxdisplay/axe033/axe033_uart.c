// SPDX-License-Identifier: GPL-2.0
/*
 * Paced serial output. The module has no receive buffer ("PICAXE Test program"),
 * so the port is given one byte at a time, and the line then rests.
 */

#include <linux/delay.h>
#include <linux/jiffies.h>
#include <linux/math.h>
#include <linux/time64.h>

#include "axe033_uart.h"

/* Ten bits, and one more because a UART starts on its next bit clock. */
#define BYTE_US		DIV_ROUND_UP(11 * USEC_PER_SEC, AXE033_BAUD)
#define SLACK_US	50

/* Less than the time after which the serial core gives up on a FIFO by itself. */
#define POLL_MS		20

static unsigned int axe033_uart_wire_us(const struct axe033_uart *uart)
{
	return uart->port->latency_us + BYTE_US;
}

static void axe033_uart_sleep(unsigned int us)
{
	usleep_range(us, us + SLACK_US);
}

/* A port does not say whether it has drained, but only then does the wait end early. */
static int axe033_uart_drain(struct axe033_uart *uart)
{
	long timeout = msecs_to_jiffies(POLL_MS);
	unsigned int i;

	for (i = 0; i < AXE033_STALL_MS / POLL_MS; i++) {
		unsigned long deadline = jiffies + timeout;

		uart->port->wait_until_sent(uart, timeout);
		if (time_before(jiffies, deadline))
			return 0;
	}

	return -ETIMEDOUT;
}

/*
 * A USB adapter may report a byte as sent before it has begun, and a UART is
 * polled only once a jiffy. So sleep through the byte first, and then ask.
 */
static int axe033_uart_finish_byte(struct axe033_uart *uart)
{
	int err;

	axe033_uart_sleep(axe033_uart_wire_us(uart));
	err = axe033_uart_drain(uart);
	if (!err)
		axe033_uart_sleep(READ_ONCE(uart->gap_us));

	return err;
}

static int axe033_uart_put_bytes(struct axe033_uart *uart)
{
	const struct axe033_command *command = &uart->command;
	int ret = 0;

	/* A stall left a byte in the port, which may be leaving only now. */
	if (uart->queued)
		ret = axe033_uart_drain(uart) ?: axe033_uart_finish_byte(uart);

	while (!ret && uart->queued < command->length) {
		ret = uart->port->put(uart, command->bytes[uart->queued]);
		if (ret <= 0)
			return ret ?: -ETIMEDOUT;

		uart->queued++;
		ret = axe033_uart_finish_byte(uart);
	}

	return ret;
}

static void axe033_uart_transmit_work(struct work_struct *work)
{
	struct axe033_uart *uart = container_of(work, struct axe033_uart, work);
	const struct axe033_port *port = uart->port;

	uart->result = port->begin ? port->begin(uart) : 0;
	if (uart->result)
		return;

	uart->result = axe033_uart_put_bytes(uart);
	if (port->end)
		port->end(uart);
}

/* A signal would cut the tty layer's waits short, so a worker does the sending. */
static int axe033_uart_transmit(struct axe033_uart *uart)
{
	unsigned int settle_ms = axe033_settle_ms(&uart->command);

	queue_work(system_long_wq, &uart->work);
	flush_work(&uart->work);
	if (uart->result)
		return uart->result;

	uart->queued = 0;
	if (settle_ms)
		axe033_uart_sleep(settle_ms * USEC_PER_MSEC);

	return 0;
}

/*
 * A command that a stall cut short is finished first. The module would take
 * anything else for the rest of it, and perhaps store that.
 */
int axe033_uart_send(struct axe033 *axe, const struct axe033_command *command)
{
	struct axe033_uart *uart = axe033_to_uart(axe);
	int err = uart->queued ? axe033_uart_transmit(uart) : 0;

	if (err)
		return err;

	uart->command = *command;
	return axe033_uart_transmit(uart);
}

/* From the first of @bytes being sent to the end of the last. */
s64 axe033_uart_duration_ns(struct axe033 *axe, unsigned int bytes)
{
	struct axe033_uart *uart = axe033_to_uart(axe);
	s64 us = bytes * axe033_uart_wire_us(uart) + (bytes - 1) * READ_ONCE(uart->gap_us);

	return us * NSEC_PER_USEC;
}

void axe033_uart_init(struct axe033_uart *uart, const struct axe033_link *link,
		      const struct axe033_port *port)
{
	uart->axe.link = link;
	uart->port = port;
	uart->gap_us = AXE033_DEFAULT_GAP_US;
	INIT_WORK(&uart->work, axe033_uart_transmit_work);
}
