// SPDX-License-Identifier: GPL-2.0
/* An I2C controller that takes as long as the wire does, counts, and can fail. */
#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>

#include "board.h"

#define CLOCKS_PER_BYTE 9

/* Models come and go apart from their bus, so that they can be there before it is. */
static DEFINE_MUTEX(targets_lock);
static LIST_HEAD(targets);

struct sim_i2c {
	struct i2c_adapter adapter;
	struct sim_model model;
	u32 byte_us;
	u64 transfers;
	u64 bytes;
	/* Acknowledge this many more bytes, addresses included, then refuse @naks. */
	u32 nak_after;
	u32 naks;
};

static void sim_i2c_clock_byte(struct sim_i2c *bus)
{
	usleep_range(bus->byte_us, bus->byte_us + 1);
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
		if (target->bus == dev_fwnode(&bus->adapter.dev) && target->address == address)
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

	mutex_lock(&targets_lock);
	bus->transfers++;
	for (i = 0; i < count && !err; i++)
		err = sim_i2c_message(bus, &messages[i], &addressed);
	if (addressed && addressed->stop)
		addressed->stop(addressed);
	mutex_unlock(&targets_lock);
	return err ?: count;
}

static u32 sim_i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm sim_i2c_algorithm = {
	.master_xfer = sim_i2c_xfer,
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
	int err;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;
	err = devm_sim_model_register(dev, &bus->model);
	if (err)
		return err;

	i2c_parse_fw_timings(dev, &timings, true);
	bus->byte_us = DIV_ROUND_UP(CLOCKS_PER_BYTE * USEC_PER_SEC, timings.bus_freq_hz);
	debugfs_create_u64("transfers", 0600, bus->model.dir, &bus->transfers);
	debugfs_create_u64("bytes", 0600, bus->model.dir, &bus->bytes);
	debugfs_create_u32("nak_after", 0600, bus->model.dir, &bus->nak_after);
	debugfs_create_u32("naks", 0600, bus->model.dir, &bus->naks);

	bus->adapter.owner = THIS_MODULE;
	bus->adapter.algo = &sim_i2c_algorithm;
	bus->adapter.dev.parent = dev;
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
