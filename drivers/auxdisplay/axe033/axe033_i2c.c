// SPDX-License-Identifier: GPL-2.0
/* An AXE033 in I2C mode, where it is a display and no more ("i2c programming details"). */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "axe033.h"

#define BUFFER_ADDRESS	0
#define END_OF_FRAME	255
#define FRAME_MS	10U

struct axe033_i2c {
	struct axe033 axe;
	struct i2c_client *client;
};

/*
 * One command to a frame, as in the datasheet's examples. Text comes in runs of
 * at most 16, well inside the buffer's 20.
 */
static int axe033_i2c_send(struct axe033 *axe, const struct axe033_command *command)
{
	struct i2c_client *client = container_of(axe, struct axe033_i2c, axe)->client;
	unsigned long settle_us = max(FRAME_MS, axe033_settle_ms(command)) * USEC_PER_MSEC;
	u8 frame[sizeof(command->bytes) + 1];
	int err;

	memcpy(frame, command->bytes, command->length);
	frame[command->length] = END_OF_FRAME;
	err = i2c_smbus_write_i2c_block_data(client, BUFFER_ADDRESS, command->length + 1, frame);
	usleep_range(settle_us, settle_us + 100);

	return err;
}

static const struct axe033_link axe033_i2c_link = {
	.name = "i2c",
	/* A whole line is quicker than the wait after one more frame. */
	.bridge = AXE033_COLUMNS,
	.send = axe033_i2c_send,
};

static int axe033_i2c_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct axe033_i2c *link;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter cannot write blocks\n");

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;

	link->client = client;
	link->axe.link = &axe033_i2c_link;

	return devm_axe033_register(&link->axe, dev);
}

static const struct i2c_device_id axe033_i2c_ids[] = {
	{ .name = "axe033" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, axe033_i2c_ids);

static struct i2c_driver axe033_i2c_driver = {
	.driver = {
		.name = "axe033",
		.of_match_table = axe033_of_match,
		.pm = pm_sleep_ptr(&axe033_pm_ops),
	},
	.COMPAT_I2C_PROBE = axe033_i2c_probe,
	.id_table = axe033_i2c_ids,
};

int axe033_i2c_init(void)
{
	return i2c_add_driver(&axe033_i2c_driver);
}

void axe033_i2c_exit(void)
{
	i2c_del_driver(&axe033_i2c_driver);
}
