// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: judge [-i MASK] [-m ADDRESS,STROBE_NS] TRACE DIR NODE...
 *
 * Replay a guest's accesses to its devices into the chip models of tools/sim, and
 * fail if they find a fault. Each NODE adds a model, with the properties that it
 * takes from a device tree: "ks0070b data-pins=22,23,24,25 rs-pin=26 enable-pin=27".
 * They are wired to a Raspberry Pi's GPIOs and PL011, or to a PC's parallel port.
 * With -i, the GPIOs in MASK pass through inverters. With -m, a SED1335 is on a
 * memory bus whose strobes are that long, and its node names no pins.
 *
 * When the guest logs "look NAME" on its console, each model's files are kept as
 * DIR/NAME.MODEL.FILE, and the work of the memory bus or the GPIO block since the
 * last look is printed.
 */
#include <err.h>
#include <unistd.h>

#include "judge.h"

#define PAGE_MASK	0xfff

/* A Zero has its devices at 20000000H and a 3B at 3F000000H. */
#define PI_DEVICES	0x20000000
#define PI_OFFSET_MASK	0xffffff
#define PI_GPIO		0x200000
#define PI_PL011	0x201000
#define PI_CONSOLE	0x215040
#define VIRT_CONSOLE	0x9000000
#define PC_PARPORT	0x378
#define PC_CONSOLE	0x3f8

static const char *directory;

static struct {
	u32 address, strobe_ns;
	u64 accesses, first_ns, last_ns;
} bus;

static void look(const char *name)
{
	char prefix[4096];

	snprintf(prefix, sizeof(prefix), "%s/%s", directory, name);
	models_save(prefix);
	if (bus.accesses)
		printf("%s: %lu accesses in %.3f ms\n", name, bus.accesses,
		       (double)(bus.last_ns - bus.first_ns) / NSEC_PER_MSEC);
	bus.accesses = 0;
}

static void console_store(char byte)
{
	static char line[256];
	static size_t length;
	char name[64];

	if (byte != '\n') {
		if (length < sizeof(line) - 1)
			line[length++] = byte;
		return;
	}
	line[length] = '\0';
	length = 0;
	if (sscanf(line, "[%*[^]]] look %63s", name) == 1)
		look(name);
}

static void count_access(u64 started_ns)
{
	if (!bus.accesses++)
		bus.first_ns = started_ns;
	bus.last_ns = now_ns;
}

static void access_device(u32 address, bool is_store, u32 value)
{
	u32 page = address & ~PAGE_MASK, offset = address & PAGE_MASK;
	u64 started_ns = now_ns;

	if (bus.address && page == bus.address) {
		memory_bus_access(offset, is_store, value, bus.strobe_ns);
		count_access(started_ns);
	} else if (!is_store) {
		return;
	} else if (address < PI_DEVICES) {
		if (address == VIRT_CONSOLE || address == PC_CONSOLE)
			console_store(value);
		else if (address == PC_PARPORT || address == PC_PARPORT + 2)
			parport_store(address - PC_PARPORT, value);
	} else if ((address & PI_OFFSET_MASK) == PI_CONSOLE) {
		console_store(value);
	} else if ((page & PI_OFFSET_MASK) == PI_GPIO) {
		gpio_store(offset, value);
		count_access(started_ns);
	} else if ((page & PI_OFFSET_MASK) == PI_PL011) {
		pl011_store(offset, value);
	}
}

/* QEMU logs a store's value, and then the plugin logs its time. */
static void replay(FILE *trace)
{
	char line[256], kind[8], *field;
	u64 address, ns;
	u32 value = 0;

	while (fgets(line, sizeof(line), trace)) {
		field = strstr(line, " value ");
		if (field) {
			value = strtoul(field + strlen(" value "), NULL, 16);
		} else if (sscanf(line, "%7s %lx %lu", kind, &address, &ns) == 3) {
			now_ns = max(now_ns, ns);
			access_device(address, !strcmp(kind, "store"), value);
			value = 0;
		}
	}
}

int main(int argc, char **argv)
{
	FILE *trace;
	char *node;
	int option;

	while ((option = getopt(argc, argv, "i:m:")) != -1) {
		if (option == 'i')
			gpio_inverted = strtoul(optarg, NULL, 16);
		else if (option != 'm' ||
			 sscanf(optarg, "%x,%u", &bus.address, &bus.strobe_ns) != 2)
			argc = 0;
	}
	if (argc - optind < 3)
		errx(2, "usage: judge [-i MASK] [-m ADDRESS,STROBE_NS] TRACE DIR NODE...");
	trace = fopen(argv[optind], "r");
	if (!trace)
		err(2, "%s", argv[optind]);
	directory = argv[optind + 1];

	models_init();
	for (int i = optind + 2; i < argc; i++) {
		if (asprintf(&node, "%s %s", argv[i], bus.address ? MEMORY_BUS_PINS : "") < 0)
			err(2, "%s", argv[i]);
		models_add(node);
	}
	replay(trace);
	models_remove();

	if (fault_count)
		printf("%u faults\n", fault_count);
	return !!fault_count;
}
