// SPDX-License-Identifier: GPL-2.0
/* An AXE033 on a UART that the device tree describes. */

#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/serdev.h>
#include <linux/sysfs.h>

#include <monolcd/property.h>

#include "axe033_uart.h"

struct axe033_serdev {
	struct axe033_uart uart;
	struct serdev_device *serdev;
};

static struct serdev_device *to_serdev(struct axe033_uart *uart)
{
	return container_of(uart, struct axe033_serdev, uart)->serdev;
}

static int axe033_serdev_put(struct axe033_uart *uart, u8 byte)
{
	return serdev_device_write_buf(to_serdev(uart), &byte, 1);
}

static void axe033_serdev_wait_until_sent(struct axe033_uart *uart, long timeout)
{
	serdev_device_wait_until_sent(to_serdev(uart), timeout);
}

static const struct axe033_port axe033_serdev_port = {
	.put = axe033_serdev_put,
	.wait_until_sent = axe033_serdev_wait_until_sent,
};

static const struct axe033_link axe033_serdev_link = {
	.name = "serdev",
	.serial = true,
	.bridge = AXE033_UART_BRIDGE,
	.send = axe033_uart_send,
};

/* The module never answers, so whatever arrives is noise on an open RX pin. */
static COMPAT_SERDEV_RECEIVE_TYPE axe033_serdev_receive(struct serdev_device *serdev,
							const u8 *bytes, size_t count)
{
	return count;
}

static const struct serdev_device_ops axe033_serdev_ops = {
	.receive_buf = axe033_serdev_receive,
};

/* Closing the port would wait 30 s for a byte that a stall has left in it. */
static void axe033_serdev_discard(void *serdev)
{
	serdev_device_write_flush(serdev);
}

static int axe033_serdev_open(struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	int err;

	serdev_device_set_client_ops(serdev, &axe033_serdev_ops);
	err = devm_serdev_device_open(dev, serdev);
	if (err)
		return dev_err_probe(dev, err == -ENXIO ? COMPAT_SERDEV_NOT_READY : err,
				     "cannot open the serial port\n");

	serdev_device_set_flow_control(serdev, false);
	/* This returns the rate that was asked for, whatever the UART made of it. */
	serdev_device_set_baudrate(serdev, AXE033_BAUD);

	return devm_add_action(dev, axe033_serdev_discard, serdev);
}

static irqreturn_t axe033_alarm_irq(int irq, void *data)
{
	struct axe033 *axe = data;

	atomic_inc(&axe->alarm_count);
	sysfs_notify(&textlcd_device(axe->lcd)->kobj, NULL, "alarm_count");

	return IRQ_HANDLED;
}

static int axe033_serdev_watch_alarm(struct device *dev, struct axe033 *axe)
{
	unsigned long edge = gpiod_is_active_low(axe->alarm_gpio) ? IRQF_TRIGGER_FALLING :
								    IRQF_TRIGGER_RISING;
	int irq = gpiod_to_irq(axe->alarm_gpio);

	if (irq < 0)
		return dev_err_probe(dev, irq, "alarm-gpios has no interrupt\n");

	return devm_request_threaded_irq(dev, irq, NULL, axe033_alarm_irq, edge | IRQF_ONESHOT,
					 dev_name(dev), axe);
}

static int axe033_serdev_probe(struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	struct axe033_serdev *link;
	struct axe033 *axe;
	int err;

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;

	link->serdev = serdev;
	axe = &link->uart.axe;
	axe033_uart_init(&link->uart, &axe033_serdev_link, &axe033_serdev_port);

	err = monolcd_property_read_range(dev, "byte-gap-us", 0, AXE033_MAX_GAP_US,
					  &link->uart.gap_us);
	if (err)
		return err;

	axe->alarm_gpio = devm_gpiod_get_optional(dev, "alarm", GPIOD_IN);
	if (IS_ERR(axe->alarm_gpio))
		return dev_err_probe(dev, PTR_ERR(axe->alarm_gpio), "cannot get alarm-gpios\n");

	err = axe033_serdev_open(serdev);
	if (err)
		return err;

	err = devm_axe033_register(axe, dev);
	if (err)
		return err;

	return axe->alarm_gpio ? axe033_serdev_watch_alarm(dev, axe) : 0;
}

static struct serdev_device_driver axe033_serdev_driver = {
	.driver = {
		.name = "axe033",
		.of_match_table = axe033_of_match,
		.pm = pm_sleep_ptr(&axe033_pm_ops),
	},
	.probe = axe033_serdev_probe,
};

int axe033_serdev_init(void)
{
	return serdev_device_driver_register(&axe033_serdev_driver);
}

void axe033_serdev_exit(void)
{
	serdev_device_driver_unregister(&axe033_serdev_driver);
}
