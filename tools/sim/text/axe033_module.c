// SPDX-License-Identifier: GPL-2.0
/*
 * An AXE033 on the board: "monolcd,sim-axe033".
 *
 * uart			serial mode: the UART
 * bus, address		I2C mode
 * wires		optional: the host of out-pin and pls-pin
 * byte-gap-us		the idle time that it needs after a serial byte; 5000 unless given
 * no-clock		the clock upgrade is not fitted
 * warm			the supply has long been on
 */
#include <linux/debugfs.h>
#include <linux/hrtimer.h>
#include <linux/kfifo.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>
#include <linux/uaccess.h>

#include "axe033.h"
#include "drivers.h"

#define HALF_SECOND_NS	(NSEC_PER_SEC / 2)
#define LOG_SIZE	4096

/**
 * struct axe_module - the firmware and its connections
 * @axe: the firmware
 * @lock: guards all else; taken before the wires' lock
 * @listener: the serial input
 * @target: the I2C input
 * @client: our end of the wires, if any
 * @out_wire: the mask of OUT's wire, or 0
 * @pls_wire: the same for PLS
 * @host_drives: those of the two that the host drove when last seen
 * @tick: expires at @tick_ns, once the time is programmed
 * @tick_ns: the next edge of PLS
 * @clock_set_ns: when the time was last programmed
 * @log: the latest bytes from the host, until "received" is read
 * @bytes: bytes from the host
 * @frames: I2C transfers from the host
 * @first_byte_ns: the start of the first byte
 * @last_byte_ns: the end of the last
 * @lose_in: bytes until one is missed, or 0
 */
struct axe_module {
	struct axe033 axe;
	spinlock_t lock;	/* see above */
	struct uart_listener listener;
	struct sim_i2c_target target;
	struct sim_wires_client client;
	u64 out_wire, pls_wire;
	u64 host_drives;
	struct hrtimer tick;
	u64 tick_ns;
	u64 clock_set_ns;

	DECLARE_KFIFO(log, u8, LOG_SIZE);
	u64 bytes, frames;
	u64 first_byte_ns, last_byte_ns;
	unsigned int lose_in;
};

static struct axe_module *display_to_module(struct display *display)
{
	return container_of(display, struct axe_module, axe.display);
}

static void drive_pins(struct axe_module *module)
{
	const struct axe_clock *clock = &module->axe.clock;
	struct sim_wires *wires = module->client.wires;

	if (!wires)
		return;
	spin_lock(&wires->lock);
	sim_wires_drive(&module->client, module->client.pins,
			(clock->out_left ? module->out_wire : 0) |
			(clock->pls ? module->pls_wire : 0));
	spin_unlock(&wires->lock);
}

/* An earlier test may have left a pin as an output; only making it one is a fault. */
static void pins_changed(struct sim_wires_client *client, u64 now)
{
	struct axe_module *module = container_of(client, struct axe_module, client);
	u64 host_drives = client->wires->host_drives & client->pins;

	if (host_drives & ~module->host_drives)
		sim_fault(&module->axe.display.model, "contention", "the host drives OUT or PLS");
	module->host_drives = host_drives;
}

static void schedule_tick(struct axe_module *module, u64 from_ns)
{
	module->tick_ns = from_ns + HALF_SECOND_NS;
	hrtimer_start(&module->tick, ns_to_ktime(module->tick_ns), HRTIMER_MODE_ABS);
	drive_pins(module);
}

static enum hrtimer_restart tick(struct hrtimer *timer)
{
	struct axe_module *module = container_of(timer, struct axe_module, tick);
	unsigned long flags;

	spin_lock_irqsave(&module->lock, flags);
	/* The clock may have been set again while we waited for the lock. */
	if (ktime_get_ns() >= module->tick_ns) {
		axe_clock_half_second(&module->axe.clock);
		schedule_tick(module, module->tick_ns);
	}
	spin_unlock_irqrestore(&module->lock, flags);
	return HRTIMER_NORESTART;
}

static void clock_was_set(struct axe033 *axe, u64 now)
{
	struct axe_module *module = container_of(axe, struct axe_module, axe);

	module->clock_set_ns = now;
	axe->clock.pls = false;
	schedule_tick(module, now);
}

/* Returns false for a byte that is to be lost. */
static bool log_byte(struct axe_module *module, u8 byte, u64 start_ns, u64 end_ns)
{
	if (!module->bytes++)
		module->first_byte_ns = start_ns;
	module->last_byte_ns = end_ns;
	if (kfifo_is_full(&module->log))
		kfifo_skip(&module->log);
	kfifo_put(&module->log, byte);

	if (!module->lose_in || --module->lose_in)
		return true;
	module->axe.display.upset = true;
	module->axe.quiet_since_ns = end_ns;
	return false;
}

static void serial_receive(struct uart_listener *listener, const struct uart_frame *frame)
{
	struct axe_module *module = container_of(listener, struct axe_module, listener);

	spin_lock(&module->lock);
	if (log_byte(module, frame->byte, frame->start_ns, frame->end_ns) &&
	    axe033_line_is_right(&module->axe, frame))
		axe033_serial_byte(&module->axe, frame->byte, frame->start_ns, frame->end_ns);
	spin_unlock(&module->lock);
}

static bool i2c_start(struct sim_i2c_target *target, bool read)
{
	struct axe_module *module = container_of(target, struct axe_module, target);

	spin_lock_irq(&module->lock);
	module->frames++;
	axe033_i2c_start(&module->axe, read, ktime_get_ns());
	spin_unlock_irq(&module->lock);
	return true;
}

static bool i2c_write(struct sim_i2c_target *target, u8 byte)
{
	struct axe_module *module = container_of(target, struct axe_module, target);
	u64 now = ktime_get_ns();

	spin_lock_irq(&module->lock);
	if (log_byte(module, byte, now, now))
		axe033_i2c_byte(&module->axe, byte, now);
	spin_unlock_irq(&module->lock);
	return true;
}

static u8 i2c_read(struct sim_i2c_target *target)
{
	return U8_MAX;
}

static void i2c_stop(struct sim_i2c_target *target)
{
	struct axe_module *module = container_of(target, struct axe_module, target);

	spin_lock_irq(&module->lock);
	axe033_i2c_stop(&module->axe);
	spin_unlock_irq(&module->lock);
}

static void show_state(struct display *display, struct seq_file *file)
{
	const struct axe_module *module = display_to_module(display);
	const struct axe033 *axe = &module->axe;
	unsigned int i;

	display_show_value(file, "bytes", module->bytes);
	display_show_value(file, "frames", module->frames);
	display_show_value(file, "first_byte_ns", module->first_byte_ns);
	display_show_value(file, "last_byte_ns", module->last_byte_ns);
	display_show_value(file, "dropped", axe->dropped);
	display_show_value(file, "pending", axe033_pending(axe));
	display_show_value(file, "clock", axe->clock.now);
	display_show_value(file, "clock_set_ns", module->clock_set_ns);
	display_show_value(file, "alarm", axe->clock.alarm);
	display_show_value(file, "alarms", axe->clock.alarms);
	display_show_value(file, "out", !!axe->clock.out_left);
	display_show_value(file, "pls", axe->clock.pls);
	display_show_value(file, "stores", axe->stores);
	for (i = 0; i < AXE_ADDRESSES; i++)
		seq_printf(file, "stores%u %llu\n", i, axe->store_counts[i]);
}

static void reset_counters(struct display *display)
{
	struct axe_module *module = display_to_module(display);

	module->bytes = 0;
	module->frames = 0;
	module->first_byte_ns = 0;
	module->last_byte_ns = 0;
	module->axe.dropped = 0;
	module->axe.stores = 0;
	module->axe.clock.alarms = 0;
}

static void power_cycle(struct display *display, u64 now)
{
	struct axe_module *module = display_to_module(display);

	axe033_power_up(&module->axe, now);
	drive_pins(module);
}

static int inject(struct display *display, const char *command, int a, int b, u64 now)
{
	struct axe_module *module = display_to_module(display);
	struct axe033 *axe = &module->axe;

	if (a < 0)
		return -EINVAL;

	if (!strcmp(command, "extra-byte") && a <= U8_MAX && module->listener.uart) {
		display->upset = true;
		axe->quiet_since_ns = now;
		axe033_serial_byte(axe, a, now, now);
	} else if (!strcmp(command, "lose-byte")) {
		module->lose_in = a + 1U;
	} else if (!strcmp(command, "set-clock") && axe->clock.fitted) {
		axe->clock.now = a;
		clock_was_set(axe, now);
	} else {
		return -EINVAL;
	}
	return 0;
}

static const struct display_ops axe_display_ops = {
	.show_state = show_state,
	.reset_counters = reset_counters,
	.power_cycle = power_cycle,
	.inject = inject,
};

static ssize_t received_read(struct file *file, char __user *to, size_t size, loff_t *pos)
{
	struct axe_module *module = file->private_data;
	u8 bytes[256];

	spin_lock_irq(&module->lock);
	size = kfifo_out(&module->log, bytes, min(size, sizeof(bytes)));
	spin_unlock_irq(&module->lock);
	return copy_to_user(to, bytes, size) ? -EFAULT : size;
}

static const struct file_operations received_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = received_read,
};

static ssize_t stored_read(struct file *file, char __user *to, size_t size, loff_t *pos)
{
	struct axe033 *axe = file->private_data;

	return simple_read_from_buffer(to, size, pos, axe->stored, sizeof(axe->stored));
}

static ssize_t stored_write(struct file *file, const char __user *from, size_t size, loff_t *pos)
{
	struct axe033 *axe = file->private_data;

	return simple_write_to_buffer(axe->stored, sizeof(axe->stored), pos, from, size);
}

static const struct file_operations stored_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = stored_read,
	.write = stored_write,
};

static u64 read_wire(struct device *dev, const char *name)
{
	u32 pin;

	if (device_property_read_u32(dev, name, &pin) || pin >= BITS_PER_LONG_LONG)
		return 0;
	return BIT_ULL(pin);
}

static int attach_pins(struct device *dev, struct axe_module *module)
{
	int ret;

	module->out_wire = read_wire(dev, "out-pin");
	module->pls_wire = read_wire(dev, "pls-pin");
	module->client.pins = module->out_wire | module->pls_wire;
	module->client.changed = pins_changed;
	if (!module->client.pins)
		return 0;

	ret = devm_sim_wires_attach(dev, &module->client);
	if (ret)
		return ret;
	spin_lock_irq(&module->lock);
	module->host_drives = module->client.wires->host_drives;
	drive_pins(module);
	spin_unlock_irq(&module->lock);
	return 0;
}

static int attach_link(struct device *dev, struct axe_module *module)
{
	if (device_property_present(dev, "uart")) {
		module->listener.receive = serial_receive;
		return devm_uart_listen(dev, &module->listener);
	}
	module->target.start = i2c_start;
	module->target.write = i2c_write;
	module->target.read = i2c_read;
	module->target.stop = i2c_stop;
	return devm_sim_i2c_attach(dev, &module->target);
}

static void init_firmware(struct device *dev, struct axe033 *axe)
{
	u32 gap_us = 5000;

	device_property_read_u32(dev, "byte-gap-us", &gap_us);
	axe->byte_gap_ns = (u64)gap_us * NSEC_PER_USEC;
	axe->clock_was_set = clock_was_set;
	axe->clock.fitted = !device_property_read_bool(dev, "no-clock");
	axe->clock.now = -1;

	/* Appendix A gives the first message as it is shipped. */
	memset(axe->stored, ' ', sizeof(axe->stored));
	memcpy(axe->stored[1], "Serial LCD&Clock", AXE_TEXT_LENGTH);

	axe033_power_up(axe, ktime_get_ns());
	if (device_property_read_bool(dev, "warm"))
		axe->ready_ns = 0;
}

static void stop_ticking(void *timer)
{
	hrtimer_cancel(timer);
}

static int axe_module_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct axe_module *module;
	struct display *display;
	int ret;

	module = devm_kzalloc(dev, sizeof(*module), GFP_KERNEL);
	if (!module)
		return -ENOMEM;

	spin_lock_init(&module->lock);
	INIT_KFIFO(module->log);
	hrtimer_setup(&module->tick, tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	display = &module->axe.display;
	*display = (struct display){
		.ops = &axe_display_ops,
		.lock = &module->lock,
		.columns = AXE_TEXT_LENGTH,
		.rows = 2,
	};
	init_firmware(dev, &module->axe);

	ret = devm_display_register(dev, display);
	if (ret)
		return ret;
	ret = attach_pins(dev, module);
	if (ret)
		return ret;
	/* The link starts the timer, which drives the pins; they are undone in that order. */
	ret = devm_add_action_or_reset(dev, stop_ticking, &module->tick);
	if (ret)
		return ret;
	ret = attach_link(dev, module);
	if (ret)
		return ret;

	platform_set_drvdata(pdev, display);
	display_create_files(display);
	debugfs_create_file("received", 0400, display->model.dir, module, &received_fops);
	debugfs_create_file("stored", 0600, display->model.dir, &module->axe, &stored_fops);
	return 0;
}

static void axe_module_shutdown(struct platform_device *pdev)
{
	display_log_at_shutdown(platform_get_drvdata(pdev));
}

static const struct of_device_id axe_module_of_match[] = {
	{ .compatible = "monolcd,sim-axe033" },
	{ }
};

struct platform_driver sim_axe033_driver = {
	.probe = axe_module_probe,
	.shutdown = axe_module_shutdown,
	.driver = {
		.name = "sim-axe033",
		.of_match_table = axe_module_of_match,
	},
};
