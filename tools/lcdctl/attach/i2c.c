// SPDX-License-Identifier: GPL-2.0
/* A module on an I2C backpack, made through sysfs. Only the driver ever touches the bus. */
#include <errno.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../service.h"
#include "../settings.h"
#include "../text/node.h"
#include "attach.h"

#define DRIVER		"ks0070b"
#define DRIVER_DIRECTORY "/sys/bus/i2c/drivers/" DRIVER
#define DEVICES		"/sys/bus/i2c/devices"
#define BUS		"i2c-"

struct place {
	/* "i2c-1" */
	const char *bus;
	unsigned int address;
	/* "0x27 on i2c-1" */
	const char *name;
	/* The kernel's name for a device there: "1-0027". */
	const char *client;
};

/* By its number, or by the start of its name, which holds when the numbers change. */
static const char *find_bus(const char *word)
{
	const char *last = last_component(word), *found = NULL, *known = "";
	const char *number = strncmp(last, BUS, strlen(BUS)) ? last : last + strlen(BUS);
	bool by_number = !number[strspn(number, "0123456789")];
	glob_t buses = {};

	glob(DEVICES "/" BUS "[0-9]*", 0, NULL, &buses);
	for (size_t i = 0; i < buses.gl_pathc; i++) {
		const char *name = read_line(format("%s/name", buses.gl_pathv[i])) ?: "";
		const char *bus = last_component(buses.gl_pathv[i]);

		known = format("%s\n  %s  %s", known, bus, name);
		if (by_number ? strcmp(bus + strlen(BUS), number) :
				strncmp(name, word, strlen(word)))
			continue;
		if (found)
			fail("both %s and %s are named '%s'\nGive one of those.", found, bus, word);
		found = bus;
	}
	if (!found)
		fail("there is no I2C bus '%s'\n%s%s", word,
		     *known ? "Give one of these, or the start of its name:" :
		     "Enable one (on a Raspberry Pi: dtparam=i2c_arm=on), or plug the adapter in.",
		     known);
	return found;
}

/* A PCF8574's, or a PCF8574A's. Anything else might be a chip that writes would harm. */
static bool is_backpack_address(unsigned long address)
{
	return (address & ~7UL) == 0x20 || (address & ~7UL) == 0x38;
}

static unsigned int parse_address(const char *word)
{
	char *end;
	unsigned long address = strtoul(word, &end, 16);

	if (*end || strncasecmp(word, "0x", 2))
		fail_usage("'%s' is no address: give it in hexadecimal, as in 0x27", word);
	if (is_backpack_address(address / 2) && !is_backpack_address(address))
		fail_usage("%s is the 8-bit form of an address: give %#lx", word, address / 2);
	if (!is_backpack_address(address))
		fail_usage("%s is no backpack's address: give 0x20 to 0x27, or 0x38 to 0x3f", word);
	return address;
}

static struct place find_place(const char *bus, const char *address)
{
	struct place place = { .address = parse_address(address) };

	place.bus = find_bus(bus);
	place.name = format("%#x on %s", place.address, place.bus);
	place.client = format("%s-%04x", place.bus + strlen(BUS), place.address);
	return place;
}

static int remove_client(const struct place *place)
{
	return write_line(format(DEVICES "/%s/delete_device", place->bus),
			  format("%#x", place->address));
}

static void add_client(const struct place *place, const char *id)
{
	const char *path = format(DEVICES "/%s/new_device", place->bus);

	if (access(path, W_OK))
		fail_on(path);
	if (access(DRIVER_DIRECTORY, F_OK))
		load_module(DRIVER);
	if (access(DRIVER_DIRECTORY, F_OK))
		fail("the " DRIVER " driver is not available for I2C\n%s",
		     "Run 'sudo modprobe " DRIVER "', and see what 'dmesg' says.");

	if (!write_line(path, format("%s %#x", id, place->address)))
		return;
	if (errno == EBUSY)
		fail("%s is taken already, by '%s'\nSee 'lcdctl list', and 'lcdctl detach'.",
		     place->name, read_line(format(DEVICES "/%s/name", place->client)) ?: "");
	fail_on(path);
}

/* new_device hides a probe's error, but binding gives it. Returns NULL, or what went wrong. */
static const char *ensure_bound(const struct place *place, const char *properties)
{
	const char *path = properties ? DRIVER_DIRECTORY "/describe" : DRIVER_DIRECTORY "/bind";

	if (!access(format(DEVICES "/%s/driver", place->client), F_OK) ||
	    !write_line(path, properties ? format("%s %s", place->client, properties) :
					   place->client))
		return NULL;
	if (errno == ENOENT)
		return "the " DRIVER " driver that is loaded is too old for this size or option\n"
		       "Reboot, or unload it with 'sudo modprobe -r " DRIVER "'.";
	if (errno == EINVAL)
		return "the driver refused this size or these options\n'dmesg' says why.";
	if (errno == ENXIO)
		return format("nothing answers at address %s\n%s\n%s", place->name,
			      "Most backpacks are at 0x27 or 0x3f; the pads A0 to A2 lower that.",
			      "If the address is right, check the power, SDA and SCL.");
	return format("%s: %s\nSee what 'dmesg' says.", place->name, strerror(errno));
}

void attach_i2c(const struct request *request, char **fields, int count)
{
	const char *directory, *refusal;
	struct backpack backpack;
	struct place place;

	if (count > 3)
		fail_usage("'%s' is one argument too many; give options as NAME=VALUE", fields[3]);
	if (count < 3)
		fail_usage("give one port, or a bus, an address and a size, as in 1 0x27 20x4");
	backpack = backpack_describe(request, fields[2]);
	settings_check_names(request);
	place = find_place(fields[0], fields[1]);

	add_client(&place, backpack.id);
	refusal = ensure_bound(&place, backpack.properties);
	directory = first_match(format(DEVICES "/%s/textlcd/lcd*", place.client));
	if (!refusal)
		refusal = set_up_display(request, place.name, directory);
	if (refusal) {
		remove_client(&place);
		fail("%s", refusal);
	}
	if (!backpack.lit && directory)
		node_send(display_named(last_component(directory)), "\033[L-");
}

/* A size is allowed, so that the words that attached a display also detach it. */
void detach_i2c(char **fields, int count)
{
	const char *id;
	struct place place;

	if (count > 3)
		fail_usage("'%s' is one argument too many", fields[3]);
	if (count < 2)
		fail_usage("give a display's name, a port, or a bus and an address");
	place = find_place(fields[0], fields[1]);

	id = read_line(format(DEVICES "/%s/name", place.client)) ?: "";
	if (!strncmp(id, "lcd", strlen("lcd"))) {
		if (!remove_client(&place))
			return;
		if (errno != ENOENT)
			fail_on(place.name);
	}
	fail("no display was attached at %s\nOne from an overlay cannot be detached.", place.name);
}
