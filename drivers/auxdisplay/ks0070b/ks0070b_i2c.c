// SPDX-License-Identifier: GPL-2.0
/*
 * A KS0070B behind a PCF8574, which puts each byte that it is sent on its eight
 * pins. Edges are queued, a byte each, and the I2C clock times them: where a
 * chip needs longer, the last byte is repeated. A byte lasts for at least 2.6 us,
 * which covers every limit of a cycle.
 */
#include <linux/bitops.h>
#include <linux/i2c.h>
#include <linux/jiffies.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/module.h>

#include <monolcd/property.h>

#include "ks0070b_core.h"
#include "ks0070b_drivers.h"

#define CLOCKS_PER_BYTE	9
#define MIN_HZ		1000
/* Every cell and glyph of one chip, or every cell of two, at 1 MHz. */
#define QUEUE_SIZE	2048U
/* For a longer wait the bus is left to others. */
#define MAX_PADDING_NS	500000
#define DATA_LINES	4
/* More than any one write of that check */
#define WIRING_CHECK_LENGTH	256U

/* A bus of unknown rate is taken to be fast, since too much padding does no harm. */
static unsigned int i2c_hz = I2C_MAX_FAST_MODE_PLUS_FREQ;
module_param(i2c_hz, uint, 0644);
MODULE_PARM_DESC(i2c_hz, "Highest clock rate of an I2C adapter that states none (1000000)");

/**
 * struct ks0070b_i2c - a backpack
 * @bus: as the chip code sees it
 * @client: the PCF8574
 * @masks: the pin of each line, as a mask of the port; 0 where not wired
 * @light: the backlight's pin
 * @light_low: a low level lights it
 * @lit: it should be on
 * @port: the last byte queued
 * @byte_ns: the least time that a byte takes
 * @clock: the soonest that the last byte queued can have reached the pins
 * @ready: when each chip will be idle, if the bytes go at that speed
 * @stated_length: the most bytes that one transfer takes, if the adapter is to be believed
 * @max_length: the most that it has not refused
 * @length: the bytes in @queue
 * @queue: what is still to be sent
 * @trial: a write that only tries its length out
 */
struct ks0070b_i2c {
	struct ks0070b_bus bus;
	struct i2c_client *client;
	u8 masks[KS0070B_NUM_LINES];
	u8 light;
	bool light_low;
	bool lit;
	u8 port;
	u32 byte_ns;
	ktime_t clock;
	ktime_t ready[KS0070B_MAX_CHIPS];
	unsigned int stated_length;
	unsigned int max_length;
	unsigned int length;
	u8 queue[QUEUE_SIZE];
	u8 trial[QUEUE_SIZE];
};

static struct ks0070b_i2c *to_i2c(struct ks0070b_bus *bus)
{
	return container_of(bus, struct ks0070b_i2c, bus);
}

/* The pins that carry the top half of @value. */
static u8 data_pins(const struct ks0070b_i2c *i2c, u8 value)
{
	unsigned int line;
	u8 pins = 0;

	for (line = KS0070B_DB4; line <= KS0070B_DB7; line++)
		if (value & BIT(line))
			pins |= i2c->masks[line];
	return pins;
}

/* To a PCF8574, an SMBus command is a byte like any other. */
static int ks0070b_i2c_transfer(struct i2c_client *client, const u8 *bytes, unsigned int length)
{
	if (i2c_check_functionality(client->adapter, I2C_FUNC_I2C)) {
		int sent = i2c_master_send(client, bytes, length);

		if (sent < 0)
			return sent;
		return sent == length ? 0 : -EIO;
	}
	if (length == 1)
		return i2c_smbus_write_byte(client, bytes[0]);
	if (i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return i2c_smbus_write_i2c_block_data(client, bytes[0], length - 1, bytes + 1);
	if (length == 2)
		return i2c_smbus_write_byte_data(client, bytes[0], bytes[1]);
	return i2c_smbus_write_word_data(client, bytes[0], bytes[2] << 8 | bytes[1]);
}

/* The port's latches. In a read, the levels of the data lines are the chip's own. */
static int ks0070b_i2c_read_latches(struct ks0070b_i2c *i2c)
{
	int port = i2c_smbus_read_byte(i2c->client);

	if (port >= 0 && (port & i2c->masks[KS0070B_RW]))
		port |= data_pins(i2c, U8_MAX);
	return port;
}

/* Whether a write of @length bytes gets through. It holds the port at @port, so it does nothing. */
static bool ks0070b_i2c_try_length(struct ks0070b_i2c *i2c, u8 port, unsigned int length)
{
	return !ks0070b_i2c_transfer(i2c->client, memset(i2c->trial, port, length), length);
}

/*
 * Many USB adapters refuse a long write, declare no limit, and give the same
 * errno as for a module that does not answer. So if the module does answer, try
 * lengths up to @length out. Returns whether that lowered the limit.
 */
static bool ks0070b_i2c_find_max_length(struct ks0070b_i2c *i2c, unsigned int length)
{
	int port = length > 1 ? ks0070b_i2c_read_latches(i2c) : -EIO;
	unsigned int good = 0, bad = length;

	if (port < 0 || ks0070b_i2c_try_length(i2c, port, length))
		return false;

	while (bad - good > 1) {
		length = (good + bad) / 2;
		if (ks0070b_i2c_try_length(i2c, port, length))
			good = length;
		else
			bad = length;
	}
	if (!good)
		return false;

	dev_dbg(&i2c->client->dev, "the adapter takes %u bytes at a time\n", good);
	i2c->max_length = good;
	return true;
}

static int ks0070b_i2c_send_queue(struct ks0070b_i2c *i2c)
{
	unsigned int sent = 0, length, chip;
	ktime_t late;
	int ret = 0;

	if (!i2c->length)
		return 0;

	while (sent < i2c->length && !ret) {
		length = min(i2c->length - sent, i2c->max_length);
		ret = ks0070b_i2c_transfer(i2c->client, i2c->queue + sent, length);
		if (!ret)
			sent += length;
		else if (ks0070b_i2c_find_max_length(i2c, length))
			/* Only these two errors say that nothing went out. */
			ret = ret == -EINVAL || ret == -EOPNOTSUPP ? 0 : KS0070B_CUT_SHORT;
	}
	i2c->length = 0;

	late = ktime_sub(ktime_get(), i2c->clock);
	for (chip = 0; chip < KS0070B_MAX_CHIPS; chip++)
		i2c->ready[chip] = ktime_add(i2c->ready[chip], late);
	return ret;
}

/* Queues one byte, in which the pins in @mask have the levels in @levels. */
static int ks0070b_i2c_queue(struct ks0070b_i2c *i2c, u8 mask, u8 levels)
{
	int ret = i2c->length < i2c->max_length ? 0 : ks0070b_i2c_send_queue(i2c);

	if (ret)
		return ret;

	i2c->clock = ktime_add_ns(i2c->length ? i2c->clock : ktime_get(), i2c->byte_ns);
	i2c->port = (i2c->port & ~mask) | (levels & mask);
	i2c->queue[i2c->length++] = i2c->port;
	return 0;
}

static int ks0070b_i2c_queue_change(struct ks0070b_i2c *i2c, u8 mask, u8 levels)
{
	return (i2c->port ^ levels) & mask ? ks0070b_i2c_queue(i2c, mask, levels) : 0;
}

static int ks0070b_i2c_read_port(struct ks0070b_i2c *i2c)
{
	return ks0070b_i2c_send_queue(i2c) ?: i2c_smbus_read_byte(i2c->client);
}

static u8 light_level(const struct ks0070b_i2c *i2c)
{
	return i2c->lit != i2c->light_low ? i2c->light : 0;
}

/* After this, the next byte will find the chip idle. */
static int ks0070b_i2c_wait_ready(struct ks0070b_i2c *i2c, unsigned int chip)
{
	int ret = 0;

	while (i2c->length && !ret) {
		s64 early_ns = ktime_sub(i2c->ready[chip], i2c->clock) - i2c->byte_ns;

		if (early_ns <= 0)
			return 0;
		if (early_ns <= MAX_PADDING_NS && i2c->length < i2c->max_length)
			ret = ks0070b_i2c_queue(i2c, 0, 0);
		else
			ret = ks0070b_i2c_send_queue(i2c);
	}
	ks0070b_wait_since(i2c->ready[chip], 0);
	return ret;
}

/* RS and R/W must not move with E. A high pin is a weak one, which the chip can pull down. */
static int ks0070b_i2c_begin_cycle(struct ks0070b_i2c *i2c, unsigned int chip, bool rs, bool read)
{
	u8 reading = i2c->masks[KS0070B_RW] | (read ? data_pins(i2c, U8_MAX) : 0);

	return ks0070b_i2c_queue_change(i2c, i2c->masks[KS0070B_RS] | reading,
					(rs ? i2c->masks[KS0070B_RS] : 0) | (read ? reading : 0)) ?:
	       ks0070b_i2c_wait_ready(i2c, chip);
}

/* Data is latched as E falls, so it may change as E rises. */
static int ks0070b_i2c_write_nibble(struct ks0070b_i2c *i2c, unsigned int chip, u8 value)
{
	u8 enable = i2c->masks[KS0070B_E + chip];

	return ks0070b_i2c_queue(i2c, data_pins(i2c, U8_MAX) | enable,
				 data_pins(i2c, value) | enable) ?:
	       ks0070b_i2c_queue(i2c, enable, 0);
}

static int ks0070b_i2c_read_nibble(struct ks0070b_i2c *i2c, unsigned int chip)
{
	u8 enable = i2c->masks[KS0070B_E + chip];
	int port = ks0070b_i2c_queue(i2c, enable, enable) ?: ks0070b_i2c_read_port(i2c);
	unsigned int line;
	u8 value = 0;

	if (port < 0)
		return port;

	for (line = KS0070B_DB4; line <= KS0070B_DB7; line++)
		if (port & i2c->masks[line])
			value |= BIT(line);
	return ks0070b_i2c_queue(i2c, enable, 0) ?: value;
}

/*
 * A transfer can fail at any byte, and the port powers up high. So read where the
 * port is, in order to lower E while RS and R/W stay still.
 */
static int ks0070b_i2c_restart(struct ks0070b_target *target)
{
	struct ks0070b_i2c *i2c = to_i2c(target->bus);
	u8 enables = i2c->masks[KS0070B_E] | i2c->masks[KS0070B_E + 1];
	int port = ks0070b_i2c_send_queue(i2c) ?: ks0070b_i2c_read_latches(i2c);

	if (port < 0)
		return port;

	/* A loose cable may have passed for a limit. */
	if (i2c->max_length < i2c->stated_length &&
	    ks0070b_i2c_try_length(i2c, port, i2c->max_length + 1))
		i2c->max_length = i2c->stated_length;

	i2c->port = port;
	return ks0070b_i2c_queue(i2c, enables | i2c->light, light_level(i2c)) ?:
	       ks0070b_i2c_send_queue(i2c);
}

static int ks0070b_i2c_strobe(struct ks0070b_target *target, u8 value)
{
	struct ks0070b_i2c *i2c = to_i2c(target->bus);
	int ret;

	ret = ks0070b_i2c_begin_cycle(i2c, target->index, false, false);
	if (!ret)
		ret = ks0070b_i2c_write_nibble(i2c, target->index, value);
	if (!ret)
		ret = ks0070b_i2c_send_queue(i2c);
	return ret;
}

static int ks0070b_i2c_write(struct ks0070b_target *target, bool rs, u8 value,
			     const struct ks0070b_duration *duration)
{
	struct ks0070b_i2c *i2c = to_i2c(target->bus);
	unsigned int chip = target->index;
	int ret;

	ret = ks0070b_i2c_begin_cycle(i2c, chip, rs, false);
	if (!ret)
		ret = ks0070b_i2c_write_nibble(i2c, chip, value);
	if (!ret)
		ret = ks0070b_i2c_write_nibble(i2c, chip, value << 4);
	i2c->ready[chip] = ktime_add_ns(i2c->clock, duration->latest_ns);
	return ret;
}

static int ks0070b_i2c_read(struct ks0070b_target *target, bool rs)
{
	struct ks0070b_i2c *i2c = to_i2c(target->bus);
	unsigned int chip = target->index;
	int high, low;

	if (!rs)
		i2c->ready[chip] = ktime_add_ns(i2c->ready[chip], i2c->bus.settle_ns);

	high = ks0070b_i2c_begin_cycle(i2c, chip, rs, true) ?: ks0070b_i2c_read_nibble(i2c, chip);
	low = high < 0 ? high : ks0070b_i2c_read_nibble(i2c, chip);
	if (rs)
		i2c->ready[chip] = ktime_add_ns(i2c->clock, i2c->bus.ram_read.latest_ns);
	return low < 0 ? low : high | low >> 4;
}

static int ks0070b_i2c_sense(struct ks0070b_bus *bus, enum ks0070b_line line, bool level)
{
	struct ks0070b_i2c *i2c = to_i2c(bus);
	int port = ks0070b_i2c_queue(i2c, ~i2c->light, level ? i2c->masks[line] : 0) ?:
		   ks0070b_i2c_read_port(i2c);

	return port < 0 ? port : !!(port & i2c->masks[line]);
}

static int ks0070b_i2c_park(struct ks0070b_bus *bus)
{
	struct ks0070b_i2c *i2c = to_i2c(bus);

	return ks0070b_i2c_queue(i2c, ~i2c->light, 0);
}

static int ks0070b_i2c_backlight(struct ks0070b_bus *bus, bool on)
{
	struct ks0070b_i2c *i2c = to_i2c(bus);

	i2c->lit = on;
	return ks0070b_i2c_queue_change(i2c, i2c->light, light_level(i2c));
}

static int ks0070b_i2c_commit(struct ks0070b_bus *bus)
{
	return ks0070b_i2c_send_queue(to_i2c(bus));
}

static const struct ks0070b_bus_ops ks0070b_i2c_ops = {
	.restart = ks0070b_i2c_restart,
	.strobe = ks0070b_i2c_strobe,
	.write = ks0070b_i2c_write,
	.read = ks0070b_i2c_read,
	.sense = ks0070b_i2c_sense,
	.park = ks0070b_i2c_park,
	.backlight = ks0070b_i2c_backlight,
	.commit = ks0070b_i2c_commit,
};

/* 0 if it cannot both send and receive a single byte. */
static unsigned int ks0070b_i2c_longest_write(struct i2c_adapter *adapter)
{
	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		return QUEUE_SIZE;
	if (!i2c_check_functionality(adapter, I2C_FUNC_SMBUS_BYTE))
		return 0;
	if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return 1 + I2C_SMBUS_BLOCK_MAX;
	if (!i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		return 1;
	return i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_WORD_DATA) ? 3 : 2;
}

static int ks0070b_i2c_fit_to_adapter(struct ks0070b_i2c *i2c, struct device *dev)
{
	struct i2c_adapter *adapter = i2c->client->adapter, *root = adapter;
	u32 hz = READ_ONCE(i2c_hz);
	int ret;

	while (i2c_parent_is_i2c_adapter(root))
		root = i2c_parent_is_i2c_adapter(root);

	ret = monolcd_property_read_range(dev, "linux,i2c-hz", MIN_HZ, I2C_MAX_HIGH_SPEED_MODE_FREQ,
					  &hz);
	if (ret)
		return ret;

	device_property_read_u32(&root->dev, "clock-frequency", &hz);
	if (hz < MIN_HZ || hz > I2C_MAX_HIGH_SPEED_MODE_FREQ)
		return dev_err_probe(dev, -EINVAL, "the I2C clock must be %u to %u Hz, not %u\n",
				     MIN_HZ, I2C_MAX_HIGH_SPEED_MODE_FREQ, hz);
	i2c->byte_ns = div_u64((u64)CLOCKS_PER_BYTE * NSEC_PER_SEC, hz);

	i2c->max_length = ks0070b_i2c_longest_write(adapter);
	if (!i2c->max_length)
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter cannot move single bytes\n");
	if (adapter->quirks)
		i2c->max_length = min_not_zero(i2c->max_length,
					       (unsigned int)adapter->quirks->max_write_len);
	/* Many adapters allow the same time for a transfer of any length. */
	i2c->max_length = clamp_t(u64, div_u64(jiffies_to_nsecs(root->timeout), 2 * i2c->byte_ns),
				  1, i2c->max_length);
	i2c->stated_length = i2c->max_length;
	return 0;
}

/*
 * Replaces the @count default @masks with the pins that the property @name lists,
 * if it is there, and adds them to @taken.
 */
static int ks0070b_i2c_get_pins(struct device *dev, const char *name, u8 *masks,
				unsigned int count, u8 *taken)
{
	bool given = device_property_present(dev, name);
	u32 pins[DATA_LINES];
	unsigned int i;

	if (given && (device_property_count_u32(dev, name) != count ||
		      device_property_read_u32_array(dev, name, pins, count)))
		return dev_err_probe(dev, -EINVAL, "%s has the wrong number of pins\n", name);

	for (i = 0; i < count; i++) {
		u32 pin = given ? pins[i] : __ffs(masks[i]);

		if (pin >= BITS_PER_BYTE || *taken & BIT(pin))
			return dev_err_probe(dev, -EINVAL, "%s: P%u is taken or does not exist\n",
					     name, pin);
		masks[i] = BIT(pin);
		*taken |= masks[i];
	}
	return 0;
}

static int ks0070b_i2c_get_wiring(struct ks0070b_i2c *i2c, struct device *dev)
{
	static const u8 common[KS0070B_NUM_LINES] = {
		[KS0070B_RS] = BIT(0), [KS0070B_RW] = BIT(1), [KS0070B_E] = BIT(2),
		[KS0070B_DB4] = BIT(4), BIT(5), BIT(6), BIT(7),
	};
	u8 *masks = memcpy(i2c->masks, common, sizeof(common)), taken = 0;
	int ret;

	i2c->light = BIT(3);
	i2c->light_low = device_property_read_bool(dev, "samsung,backlight-active-low");
	i2c->bus.chips = device_property_count_u32(dev, "samsung,enable-pins") > 1 ? 2 : 1;

	ret = ks0070b_i2c_get_pins(dev, "samsung,data-pins", &masks[KS0070B_DB4], DATA_LINES,
				   &taken);
	if (!ret)
		ret = ks0070b_i2c_get_pins(dev, "samsung,rs-pin", &masks[KS0070B_RS], 1, &taken);
	if (!ret)
		ret = ks0070b_i2c_get_pins(dev, "samsung,enable-pins", &masks[KS0070B_E],
					   i2c->bus.chips, &taken);
	if (ret)
		return ret;

	/* No pin is spare, so a second E replaces R/W or the light. */
	taken &= ~masks[KS0070B_E + 1];
	ret = ks0070b_i2c_get_pins(dev, "samsung,rw-pin", &masks[KS0070B_RW], 1, &taken) ?:
	      ks0070b_i2c_get_pins(dev, "samsung,backlight-pin", &i2c->light, 1, &taken);
	masks[KS0070B_RW] &= ~masks[KS0070B_E + 1];
	i2c->light &= ~masks[KS0070B_E + 1];

	if (!ret && i2c->bus.readable && !masks[KS0070B_RW])
		return dev_err_probe(dev, -EINVAL, "samsung,read-enable needs a pin for R/W\n");
	return ret;
}

static const struct i2c_device_id ks0070b_i2c_ids[] = {
	{ .name = "lcd0802", .driver_data = KS0070B_SIZE(8, 2) },
	{ .name = "lcd1602", .driver_data = KS0070B_SIZE(16, 2) },
	{ .name = "lcd1604", .driver_data = KS0070B_SIZE(16, 4) },
	{ .name = "lcd2002", .driver_data = KS0070B_SIZE(20, 2) },
	{ .name = "lcd2004", .driver_data = KS0070B_SIZE(20, 4) },
	{ .name = "lcd2402", .driver_data = KS0070B_SIZE(24, 2) },
	{ .name = "lcd4002", .driver_data = KS0070B_SIZE(40, 2) },
	{ .name = KS0070B_CUSTOM_NAME },
	{ }
};
MODULE_DEVICE_TABLE(i2c, ks0070b_i2c_ids);

static bool is_backpack_address(u16 address)
{
	return (address >= 0x20 && address <= 0x27) || (address >= 0x38 && address <= 0x3f);
}

static int ks0070b_i2c_probe(struct i2c_client *client)
{
	const struct i2c_device_id *id = i2c_match_id(ks0070b_i2c_ids, client);
	struct device *dev = &client->dev;
	struct ks0070b_i2c *i2c;
	int ret;

	/* It has no size until it has been described. */
	if (id && !id->driver_data && !dev_fwnode(dev))
		return -ENODEV;

	/* A mistyped address must not write to an EEPROM or a clock. */
	if (id && !is_backpack_address(client->addr))
		return dev_err_probe(dev, -EADDRNOTAVAIL,
				     "a backpack's address is 0x20 to 0x27, or 0x38 to 0x3f\n");

	i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;

	i2c->client = client;
	i2c->bus.ops = &ks0070b_i2c_ops;
	i2c->bus.slow = true;
	ret = ks0070b_bus_init(&i2c->bus, dev);
	if (!ret)
		ret = ks0070b_i2c_get_wiring(i2c, dev);
	if (!ret)
		ret = ks0070b_i2c_fit_to_adapter(i2c, dev);
	if (ret)
		return ret;

	/* Adapters differ in what they return for a missing acknowledge. */
	ret = ks0070b_i2c_read_port(i2c);
	if (ret < 0)
		return dev_err_probe(dev, -ENXIO, "no backpack answers at address %#x (%pe)\n",
				     client->addr, ERR_PTR(ret));
	i2c->port = ret;

	/* The wiring check comes before any flush, and is not tried again. */
	if (i2c->bus.readable)
		ks0070b_i2c_find_max_length(i2c, min(i2c->max_length, WIRING_CHECK_LENGTH));

	return devm_ks0070b_register(dev, &i2c->bus, id ? id->driver_data : 0);
}

static void ks0070b_i2c_shutdown(struct i2c_client *client)
{
	ks0070b_shutdown(&client->dev);
}

static const struct attribute_group *ks0070b_i2c_groups[] = { &ks0070b_describe_group, NULL };

static struct i2c_driver ks0070b_i2c_driver = {
	.driver = {
		.name = "ks0070b",
		.groups = ks0070b_i2c_groups,
		.of_match_table = ks0070b_of_match,
		.pm = pm_sleep_ptr(&ks0070b_pm_ops),
	},
	.COMPAT_I2C_PROBE = ks0070b_i2c_probe,
	.shutdown = ks0070b_i2c_shutdown,
	.id_table = ks0070b_i2c_ids,
};

int ks0070b_i2c_register(void)
{
	return i2c_add_driver(&ks0070b_i2c_driver);
}

void ks0070b_i2c_unregister(void)
{
	i2c_del_driver(&ks0070b_i2c_driver);
}
