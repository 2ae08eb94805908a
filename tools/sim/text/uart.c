// SPDX-License-Identifier: GPL-2.0
/*
 * A UART that only transmits: "monolcd,sim-uart", /dev/ttySIMn. It has a 16550's
 * FIFO, and each character takes the time that the line settings give it.
 *
 * stall		1 holds all characters back, and 0 lets them go. With 2 they do not
 *			even reach the FIFO, so that the last close() waits for them.
 * usb_latency_us	if not 0, act as a USB adapter: claim that all is sent, and
 *			start every other burst this much late
 */
#include <linux/debugfs.h>
#include <linux/hrtimer.h>
#include <linux/idr.h>
#include <linux/kfifo.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>
#include <linux/serial_core.h>
#include <linux/tty.h>

#include "../compat.h"
#include "../sim.h"
#include "drivers.h"
#include "uart.h"

#define MAX_PORTS	4
#define FIFO_SIZE	16
#define MIN_BAUD	50
#define MAX_BAUD	115200

/**
 * struct sim_uart - one port
 * @model: its name and directory
 * @port: the serial core's view; its lock guards all below
 * @timer: expires at the end of @frame
 * @fifo: characters taken from the serial core, and not yet started
 * @settings: the line settings, as a frame with no data
 * @frame: the character on the wire
 * @sending: @frame is valid
 * @stalled: see above
 * @usb_latency_us: see above
 * @late: the last burst was a late one
 */
struct sim_uart {
	struct sim_model model;
	struct uart_port port;
	struct hrtimer timer;

	DECLARE_KFIFO(fifo, u8, FIFO_SIZE);
	struct uart_frame settings;
	struct uart_frame frame;
	bool sending;
	unsigned int stalled;
	u32 usb_latency_us;
	bool late;
};

static LIST_HEAD(listeners);
static DEFINE_SPINLOCK(listeners_lock);
static DEFINE_IDA(port_numbers);

static struct uart_driver sim_uart_core = {
	.owner = THIS_MODULE,
	.driver_name = "sim-uart",
	.dev_name = "ttySIM",
	.nr = MAX_PORTS,
};

static void stop_listening(void *data)
{
	struct uart_listener *listener = data;

	spin_lock_irq(&listeners_lock);
	list_del(&listener->node);
	spin_unlock_irq(&listeners_lock);
	fwnode_handle_put(listener->uart);
}

int devm_uart_listen(struct device *dev, struct uart_listener *listener)
{
	listener->uart = fwnode_find_reference(dev_fwnode(dev), "uart", 0);
	if (IS_ERR(listener->uart))
		return dev_err_probe(dev, PTR_ERR(listener->uart), "uart names no node\n");

	spin_lock_irq(&listeners_lock);
	list_add(&listener->node, &listeners);
	spin_unlock_irq(&listeners_lock);
	return devm_add_action_or_reset(dev, stop_listening, listener);
}

static struct sim_uart *to_sim_uart(struct uart_port *port)
{
	return container_of(port, struct sim_uart, port);
}

static void fill_fifo(struct sim_uart *uart)
{
	struct uart_port *port = &uart->port;
	bool took = false;
	u8 byte;

	if (port->x_char && kfifo_put(&uart->fifo, port->x_char))
		port->x_char = 0;
	/* The core has no tty, and no buffer, once the port is closed. */
	if (!tty_port_initialized(&port->state->port) || uart_tx_stopped(port))
		return;

	while (uart->stalled < 2 && !kfifo_is_full(&uart->fifo) && uart_fifo_get(port, &byte))
		took = kfifo_put(&uart->fifo, byte);
	if (took)
		uart_write_wakeup(port);
}

static void start_frame(struct sim_uart *uart, u64 start_ns)
{
	struct uart_frame *frame = &uart->frame;
	unsigned int bits;

	*frame = uart->settings;
	uart->sending = !uart->stalled && kfifo_get(&uart->fifo, &frame->byte);
	if (!uart->sending)
		return;

	bits = 1 + frame->data_bits + (frame->parity != 'N') + frame->stop_bits;
	frame->start_ns = start_ns;
	frame->end_ns = start_ns + div_u64((u64)bits * NSEC_PER_SEC, frame->baud);
	hrtimer_start(&uart->timer, ns_to_ktime(frame->end_ns), HRTIMER_MODE_ABS);
}

static enum hrtimer_restart frame_ended(struct hrtimer *timer)
{
	struct sim_uart *uart = container_of(timer, struct sim_uart, timer);
	struct uart_listener *listener;
	unsigned long flags;

	spin_lock_irqsave(&listeners_lock, flags);
	list_for_each_entry(listener, &listeners, node)
		if (listener->uart == dev_fwnode(uart->port.dev))
			listener->receive(listener, &uart->frame);
	spin_unlock_irqrestore(&listeners_lock, flags);

	spin_lock_irqsave(&uart->port.lock, flags);
	start_frame(uart, uart->frame.end_ns);
	if (uart->sending)
		fill_fifo(uart);
	spin_unlock_irqrestore(&uart->port.lock, flags);
	return HRTIMER_NORESTART;
}

static void sim_uart_start_tx(struct uart_port *port)
{
	struct sim_uart *uart = to_sim_uart(port);

	fill_fifo(uart);
	if (uart->sending || kfifo_is_empty(&uart->fifo))
		return;
	uart->late = !uart->late;
	start_frame(uart, ktime_get_ns() + (u64)uart->late * uart->usb_latency_us * NSEC_PER_USEC);
	fill_fifo(uart);
}

static unsigned int sim_uart_tx_empty(struct uart_port *port)
{
	struct sim_uart *uart = to_sim_uart(port);
	unsigned long flags;
	bool empty;

	spin_lock_irqsave(&port->lock, flags);
	empty = uart->usb_latency_us || (!uart->sending && kfifo_is_empty(&uart->fifo));
	spin_unlock_irqrestore(&port->lock, flags);
	return empty ? TIOCSER_TEMT : 0;
}

static void sim_uart_set_termios(struct uart_port *port, struct ktermios *termios,
				 const struct ktermios *old)
{
	unsigned int baud = uart_get_baud_rate(port, termios, old, MIN_BAUD, MAX_BAUD);
	tcflag_t cflag = termios->c_cflag;
	unsigned long flags;

	spin_lock_irqsave(&port->lock, flags);
	to_sim_uart(port)->settings = (struct uart_frame){
		.baud = baud,
		.data_bits = tty_get_char_size(cflag),
		.parity = !(cflag & PARENB) ? 'N' : cflag & PARODD ? 'O' : 'E',
		.stop_bits = cflag & CSTOPB ? 2 : 1,
	};
	uart_update_timeout(port, cflag, baud);
	spin_unlock_irqrestore(&port->lock, flags);
}

static int sim_uart_startup(struct uart_port *port)
{
	return 0;
}

/* Closing empties a 16550's FIFO; only the character on the wire is finished. */
static void sim_uart_shutdown(struct uart_port *port)
{
	spin_lock_irq(&port->lock);
	kfifo_reset(&to_sim_uart(port)->fifo);
	spin_unlock_irq(&port->lock);
}

static unsigned int sim_uart_get_mctrl(struct uart_port *port)
{
	return TIOCM_CAR | TIOCM_CTS | TIOCM_DSR;
}

/* There are no modem lines, no receiver and no interrupt to mask, but the core calls these. */
static void sim_uart_set_mctrl(struct uart_port *port, unsigned int mctrl)
{
}

static void sim_uart_stop(struct uart_port *port)
{
}

static const struct uart_ops sim_uart_ops = {
	.tx_empty = sim_uart_tx_empty,
	.set_mctrl = sim_uart_set_mctrl,
	.get_mctrl = sim_uart_get_mctrl,
	.stop_tx = sim_uart_stop,
	.start_tx = sim_uart_start_tx,
	.stop_rx = sim_uart_stop,
	.startup = sim_uart_startup,
	.shutdown = sim_uart_shutdown,
	.set_termios = sim_uart_set_termios,
};

static int set_stall(void *data, u64 value)
{
	struct sim_uart *uart = data;
	bool held;

	spin_lock_irq(&uart->port.lock);
	held = uart->stalled == 2;
	uart->stalled = value;
	if (held || !kfifo_is_empty(&uart->fifo))
		sim_uart_start_tx(&uart->port);
	spin_unlock_irq(&uart->port.lock);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(stall_fops, NULL, set_stall, "%llu\n");

static void remove_port(void *data)
{
	struct sim_uart *uart = data;

	uart_remove_one_port(&sim_uart_core, &uart->port);
	hrtimer_cancel(&uart->timer);
	ida_free(&port_numbers, uart->port.line);
}

static int sim_uart_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_uart *uart;
	int line, ret;

	uart = devm_kzalloc(dev, sizeof(*uart), GFP_KERNEL);
	if (!uart)
		return -ENOMEM;
	platform_set_drvdata(pdev, uart);

	ret = devm_sim_model_register(dev, &uart->model);
	if (ret)
		return ret;

	line = ida_alloc_max(&port_numbers, MAX_PORTS - 1, GFP_KERNEL);
	if (line < 0)
		return line;

	INIT_KFIFO(uart->fifo);
	hrtimer_setup(&uart->timer, frame_ended, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	uart->port.dev = dev;
	uart->port.line = line;
	uart->port.type = PORT_16550A;
	uart->port.fifosize = FIFO_SIZE;
	uart->port.uartclk = MAX_BAUD * 16;
	uart->port.ops = &sim_uart_ops;
	ret = uart_add_one_port(&sim_uart_core, &uart->port);
	if (ret) {
		ida_free(&port_numbers, line);
		return ret;
	}

	debugfs_create_file_unsafe("stall", 0200, uart->model.dir, uart, &stall_fops);
	debugfs_create_u32("usb_latency_us", 0600, uart->model.dir, &uart->usb_latency_us);
	return devm_add_action_or_reset(dev, remove_port, uart);
}

static int sim_uart_suspend(struct device *dev)
{
	struct sim_uart *uart = dev_get_drvdata(dev);

	return uart_suspend_port(&sim_uart_core, &uart->port);
}

static int sim_uart_resume(struct device *dev)
{
	struct sim_uart *uart = dev_get_drvdata(dev);

	return uart_resume_port(&sim_uart_core, &uart->port);
}

static DEFINE_SIMPLE_DEV_PM_OPS(sim_uart_pm, sim_uart_suspend, sim_uart_resume);

static const struct of_device_id sim_uart_of_match[] = {
	{ .compatible = "monolcd,sim-uart" },
	{ }
};

struct platform_driver sim_uart_driver = {
	.probe = sim_uart_probe,
	.driver = {
		.name = "sim-uart",
		.of_match_table = sim_uart_of_match,
		.pm = pm_sleep_ptr(&sim_uart_pm),
	},
};

int sim_uart_init(void)
{
	return uart_register_driver(&sim_uart_core);
}

void sim_uart_exit(void)
{
	uart_unregister_driver(&sim_uart_core);
}
