/* SPDX-License-Identifier: GPL-2.0 */
/* Device properties, as all the drivers read them. */
#ifndef _MONOLCD_PROPERTY_H
#define _MONOLCD_PROPERTY_H

#include <linux/device.h>
#include <linux/property.h>

/**
 * monolcd_property_read_range() - read an optional number that has limits
 * @dev: the device being probed
 * @name: the property
 * @min: the least value allowed
 * @max: the greatest value allowed
 * @value: holds the default, which stays if the property is absent or wrong
 *
 * Return: zero, or -EINVAL with the reason logged.
 */
static inline int monolcd_property_read_range(struct device *dev, const char *name, u32 min,
					      u32 max, u32 *value)
{
	u32 given;

	if (!device_property_present(dev, name))
		return 0;

	if (device_property_count_u32(dev, name) != 1 ||
	    device_property_read_u32(dev, name, &given))
		return dev_err_probe(dev, -EINVAL, "%s must be one 32-bit number\n", name);

	if (given < min || given > max)
		return dev_err_probe(dev, -EINVAL, "%s is %u, but must be from %u to %u\n",
				     name, given, min, max);

	*value = given;

	return 0;
}

#endif
