// SPDX-License-Identifier: GPL-2.0
/* Reading and checking a panel's properties. */

#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/units.h>

#include <drm/drm_mode.h>

#include <monolcd/property.h>

#include "sed1335_config.h"
#include "sed1335_opcodes.h"

static int sed1335_config_read_size(struct sed1335_config *config, struct device *dev)
{
	const struct {
		const char *name;
		u32 min, max, *value;
	} numbers[] = {
		{ "epson,width", 1, SED1335_MAX_COLUMNS * 8, &config->width },
		{ "epson,height", 1, SED1335_MAX_LINES, &config->height },
		{ "epson,ram-size", SED1335_MIN_RAM_SIZE, SZ_64K, &config->ram_size },
		{ "width-mm", 0, U16_MAX, &config->width_mm },
		{ "height-mm", 0, U16_MAX, &config->height_mm },
	};
	int i, ret;

	for (i = 0; i < ARRAY_SIZE(numbers); i++) {
		ret = monolcd_property_read_range(dev, numbers[i].name, numbers[i].min,
						  numbers[i].max, numbers[i].value);
		if (ret)
			return ret;
	}

	config->columns = DIV_ROUND_UP(config->width, 8);
	config->ram_size = min_t(u32, config->ram_size, SED1335_RAM_SIZE);
	if (sed1335_frame_size(config) > config->ram_size)
		return dev_err_probe(dev, -EINVAL,
				     "epson,height is %u, but %u bytes hold at most %u rows when epson,width is %u\n",
				     config->height, config->ram_size,
				     config->ram_size / config->columns, config->width);

	return 0;
}

static int sed1335_config_read_rotation(struct sed1335_config *config, struct device *dev)
{
	u32 degrees = 0;
	int ret;

	ret = monolcd_property_read_range(dev, "rotation", 0, U32_MAX, &degrees);
	if (ret)
		return ret;

	/* The property is how the glass is mounted, which the picture must undo. */
	switch (degrees) {
	case 0:
		config->rotation = DRM_MODE_ROTATE_0;
		return 0;
	case 90:
		config->rotation = DRM_MODE_ROTATE_270;
		return 0;
	case 180:
		config->rotation = DRM_MODE_ROTATE_180;
		return 0;
	case 270:
		config->rotation = DRM_MODE_ROTATE_90;
		return 0;
	default:
		return dev_err_probe(dev, -EINVAL,
				     "rotation is %u, but must be 0, 90, 180 or 270\n", degrees);
	}
}

int sed1335_config_read(struct sed1335_config *config, struct device *dev)
{
	int ret;

	*config = (struct sed1335_config) {
		.width = 320,
		.height = 240,
		.clock_hz = 8 * HZ_PER_MHZ,
		.ram_size = SED1335_RAM_SIZE,
		.negative = device_property_read_bool(dev, "epson,negative"),
		.plain_writes = device_property_read_bool(dev, "epson,plain-writes"),
		.wait_for_retrace = device_property_read_bool(dev, "epson,wait-for-retrace"),
	};

	ret = sed1335_config_read_size(config, dev);
	if (ret)
		return ret;

	ret = sed1335_config_read_rotation(config, dev);
	if (ret)
		return ret;

	return monolcd_property_read_range(dev, "clock-frequency", HZ_PER_MHZ, 18 * HZ_PER_MHZ,
					   &config->clock_hz);
}
