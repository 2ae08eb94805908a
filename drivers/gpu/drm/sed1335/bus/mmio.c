// SPDX-License-Identifier: GPL-2.0
/* The SED1335 on a CPU's memory bus, whose controller makes the strobes. */

#include <linux/io.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "ops.h"

/**
 * struct sed1335_mmio - the chip's two addresses
 * @ports: those with A0 low and high
 * @port: the one in use
 */
struct sed1335_mmio {
	void __iomem *ports[2];
	void __iomem *port;
};

static void sed1335_mmio_prepare(struct sed1335_bus *bus, bool a0, bool reading)
{
	struct sed1335_mmio *mmio = bus->link;

	mmio->port = mmio->ports[a0];
}

static void sed1335_mmio_write(struct sed1335_bus *bus, const u8 *data, size_t len)
{
	struct sed1335_mmio *mmio = bus->link;

	while (len--) {
		sed1335_bus_wait(bus, bus->ended_at, bus->strobe_ns + bus->gap_ns);
		writeb(*data++, mmio->port);
		/* The store must leave the CPU before it is timed. Its strobe may then follow. */
		mb();
		bus->ended_at = ktime_get_ns();
	}
}

static u8 sed1335_mmio_read(struct sed1335_bus *bus)
{
	struct sed1335_mmio *mmio = bus->link;
	u8 byte;

	sed1335_bus_wait(bus, bus->ended_at, bus->strobe_ns + bus->gap_ns);
	byte = readb(mmio->port);
	bus->ended_at = ktime_get_ns();
	return byte;
}

static const struct sed1335_bus_ops sed1335_mmio_ops = {
	.prepare = sed1335_mmio_prepare,
	.write = sed1335_mmio_write,
	.read = sed1335_mmio_read,
};

int sed1335_mmio_init(struct sed1335_bus *bus, struct device *dev)
{
	struct sed1335_mmio *mmio = devm_kzalloc(dev, sizeof(*mmio), GFP_KERNEL);
	int i;

	if (!mmio)
		return -ENOMEM;

	for (i = 0; i < ARRAY_SIZE(mmio->ports); i++) {
		mmio->ports[i] = devm_platform_ioremap_resource(to_platform_device(dev), i);
		if (IS_ERR(mmio->ports[i]))
			return dev_err_probe(dev, PTR_ERR(mmio->ports[i]),
					     "reg must give the data address, then the command address\n");
	}

	bus->name = "memory-mapped";
	bus->can_read = device_property_read_bool(dev, "epson,read-enable");
	bus->link = mmio;
	bus->ops = &sed1335_mmio_ops;
	return 0;
}
