// SPDX-License-Identifier: GPL-2.0
/*
 * An I2C controller that takes as long as the wire does, counts, and can fail.
 *
 * clock-frequency	100 kHz unless given
 * no-node		the adapter has no firmware node, as on a PC
 * smbus-only		the I2C_FUNC_ bits of a controller that knows only SMBus
 * max-write-len	a limit that it declares as a quirk
 * hidden-write-len	one that it does not declare, and refuses with EINVAL
 * cut-write-len	one at which it stops, having sent that much, with EIO
 */
#include <linux/debugfs.h>
#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "board.h"

#define CLOCKS_PER_BYTE	9
/* Waking up takes less than this. */
#define SPIN_NS		3000

/* Models come and go apart from their bus, so that they can be there before it is. */
static DEFINE_MUTEX(targets_lock);
static LIST_HEAD(targets);

struct sim_i2c {
	struct i2c_adapter adapter;
	struct sim_model model;
	struct i2c_adapter_quirks quirks;
	u32 functionality;
	u32 hidden_write_len;
	u32 cut_write_len;
	u32 byte_ns;
	u64 transfers;
	u64 bytes;
	/* Acknowledge this many more bytes, addresses included, then refuse @naks. */
	u32 nak_after;
	u32 naks;
};

static void sim_i2c_clock_byte(struct sim_i2c *bus)
{
	ktime_t end = ktime_add_ns(ktime_get(), bus->byte_ns), wake = ktime_sub_ns(end, SPIN_NS);

	set_current_state(TASK_UNINTERRUPTIBLE);
	schedule_hrtimeout(&wake, HRTIMER_MODE_ABS);
	while (ktime_before(ktime_get(), end))
		cpu_relax();
	bus->bytes++;
}

/* Clock out a byte. Returns false if it is to be lost. */
static bool sim_i2c_deliver(struct sim_i2c *bus)
{
	sim_i2c_clock_byte(bus);
	if (!bus->naks)
		return true;
	if (bus->nak_after) {
		bus->nak_after--;
		return true;
	}
	bus->naks--;
	return false;
}

static struct sim_i2c_target *sim_i2c_find(struct sim_i2c *bus, u16 address)
{
	struct sim_i2c_target *target;

	list_for_each_entry(target, &targets, node)
		if (target->bus == dev_fwnode(bus->adapter.dev.parent) &&
		    target->address == address)
			return target;
	return NULL;
}

static int sim_i2c_message(struct sim_i2c *bus, struct i2c_msg *message,
			   struct sim_i2c_target **addressed)
{
	struct sim_i2c_target *target = sim_i2c_find(bus, message->addr);
	bool read = message->flags & I2C_M_RD;
	unsigned int i;

	if (!sim_i2c_deliver(bus) || !target || !target->start(target, read))
		return -ENXIO;
	*addressed = target;

	for (i = 0; i < message->len; i++) {
		if (read) {
			sim_i2c_clock_byte(bus);
			message->buf[i] = target->read(target);
		} else if (bus->cut_write_len && i == bus->cut_write_len) {
			return -EIO;
		} else if (!sim_i2c_deliver(bus) || !target->write(target, message->buf[i])) {
			return -EIO;
		}
	}
	return 0;
}

static int sim_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct sim_i2c *bus = i2c_get_adapdata(adapter);
	struct sim_i2c_target *addressed = NULL;
	int i, err = 0;

	if (bus->hidden_write_len && messages->len > bus->hidden_write_len)
		return -EINVAL;

	mutex_lock(&targets_lock);
	bus->transfers++;
	for (i = 0; i < count && !err; i++)
		err = sim_i2c_message(bus, &messages[i], &addressed);
	if (addressed && addressed->stop)
		addressed->stop(addressed);
	mutex_unlock(&targets_lock);
	return err ?: count;
}

/* Of SMBus's reads, only the single byte is here. */
static int sim_smbus_xfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			  char read_write, u8 command, int size, union i2c_smbus_data *data)
{
	u8 bytes[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	struct i2c_msg message = { .addr = address, .len = 1, .buf = bytes };
	u32 needed = I2C_FUNC_SMBUS_BYTE;

	if (size == I2C_SMBUS_BYTE && read_write == I2C_SMBUS_READ) {
		message.flags = I2C_M_RD;
		message.buf = &data->byte;
	} else if (read_write == I2C_SMBUS_READ) {
		return -EOPNOTSUPP;
	} else if (size == I2C_SMBUS_BYTE_DATA) {
		needed = I2C_FUNC_SMBUS_WRITE_BYTE_DATA;
		bytes[message.len++] = data->byte;
	} else if (size == I2C_SMBUS_WORD_DATA) {
		needed = I2C_FUNC_SMBUS_WRITE_WORD_DATA;
		bytes[message.len++] = data->word;
		bytes[message.len++] = data->word >> 8;
	} else if (size == I2C_SMBUS_I2C_BLOCK_DATA) {
		needed = I2C_FUNC_SMBUS_WRITE_I2C_BLOCK;
		memcpy(bytes + 1, data->block + 1, data->block[0]);
		message.len += data->block[0];
	} else if (size != I2C_SMBUS_BYTE) {
		return -EOPNOTSUPP;
	}

	if (!i2c_check_functionality(adapter, needed))
		return -EOPNOTSUPP;
	return min(sim_i2c_xfer(adapter, &message, 1), 0);
}

static u32 sim_i2c_functionality(struct i2c_adapter *adapter)
{
	struct sim_i2c *bus = i2c_get_adapdata(adapter);

	return bus->functionality;
}

static const struct i2c_algorithm sim_i2c_algorithm = {
	.master_xfer = sim_i2c_xfer,
	.functionality = sim_i2c_functionality,
};

static const struct i2c_algorithm sim_smbus_algorithm = {
	.smbus_xfer = sim_smbus_xfer,
	.functionality = sim_i2c_functionality,
};

static void sim_i2c_detach(void *data)
{
	struct sim_i2c_target *target = data;

	mutex_lock(&targets_lock);
	list_del(&target->node);
	mutex_unlock(&targets_lock);
	fwnode_handle_put(target->bus);
}

int devm_sim_i2c_attach(struct device *dev, struct sim_i2c_target *target)
{
	if (device_property_read_u32(dev, "address", &target->address))
		return dev_err_probe(dev, -EINVAL, "address is missing\n");
	target->bus = fwnode_find_reference(dev_fwnode(dev), "bus", 0);
	if (IS_ERR(target->bus))
		return dev_err_probe(dev, PTR_ERR(target->bus), "bus is missing\n");

	mutex_lock(&targets_lock);
	list_add(&target->node, &targets);
	mutex_unlock(&targets_lock);
	return devm_add_action_or_reset(dev, sim_i2c_detach, target);
}
EXPORT_SYMBOL_GPL(devm_sim_i2c_attach);

static int sim_i2c_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct i2c_timings timings = { };
	struct sim_i2c *bus;
	u32 length;
	int err;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;
	err = devm_sim_model_register(dev, &bus->model);
	if (err)
		return err;

	i2c_parse_fw_timings(dev, &timings, true);
	bus->byte_ns = DIV_ROUND_UP_ULL((u64)CLOCKS_PER_BYTE * NSEC_PER_SEC, timings.bus_freq_hz);
	bus->functionality = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	device_property_read_u32(dev, "smbus-only", &bus->functionality);
	device_property_read_u32(dev, "hidden-write-len", &bus->hidden_write_len);
	device_property_read_u32(dev, "cut-write-len", &bus->cut_write_len);
	if (!device_property_read_u32(dev, "max-write-len", &length)) {
		bus->quirks.max_write_len = length;
		bus->adapter.quirks = &bus->quirks;
	}

	debugfs_create_u64("transfers", 0600, bus->model.dir, &bus->transfers);
	debugfs_create_u64("bytes", 0600, bus->model.dir, &bus->bytes);
	debugfs_create_u32("nak_after", 0600, bus->model.dir, &bus->nak_after);
	debugfs_create_u32("cut_write_len", 0600, bus->model.dir, &bus->cut_write_len);
	debugfs_create_u32("naks", 0600, bus->model.dir, &bus->naks);

	bus->adapter.owner = THIS_MODULE;
	bus->adapter.algo = bus->functionality & I2C_FUNC_I2C ? &sim_i2c_algorithm :
								&sim_smbus_algorithm;
	bus->adapter.dev.parent = dev;
	if (!device_property_read_bool(dev, "no-node"))
		device_set_node(&bus->adapter.dev, dev_fwnode(dev));
	strscpy(bus->adapter.name, bus->model.name, sizeof(bus->adapter.name));
	i2c_set_adapdata(&bus->adapter, bus);
	return devm_i2c_add_adapter(dev, &bus->adapter);
}

static const struct of_device_id sim_i2c_of_match[] = {
	{ .compatible = "monolcd,sim-i2c" },
	{ }
};

struct platform_driver sim_i2c_driver = {
	.driver = {
		.name = "sim-i2c",
		.of_match_table = sim_i2c_of_match,
	},
	.probe = sim_i2c_probe,
};
