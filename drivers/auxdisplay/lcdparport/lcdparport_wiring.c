// SPDX-License-Identifier: GPL-2.0
/* The wirings that LCDproc, graphlcd and serdisplib document. */
#include <linux/bitops.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "lcdparport.h"

#define PIN(number)	LCDPARPORT_PIN##number

#define SED1335(name, a0, wr, rd, cs, reset) { "sed1335", name, {			\
	[LCDPARPORT_DB] = LCDPARPORT_DATA, [LCDPARPORT_A0] = a0, [LCDPARPORT_WR] = wr,	\
	[LCDPARPORT_RD] = rd, [LCDPARPORT_CS] = cs, [LCDPARPORT_RESET] = reset } }

#define KS0070B(name, db, rs, e, e2, light) { "ks0070b", name, {			\
	[LCDPARPORT_DB] = db, [LCDPARPORT_RS] = rs, [LCDPARPORT_E] = e,			\
	[LCDPARPORT_E2] = e2, [LCDPARPORT_LIGHT] = light } }

static const struct lcdparport_wiring lcdparport_wirings[] = {
	/* graphlcd and serdisplib: A0, /WR, /RD, /CS, and no /RST */
	SED1335("original",	PIN(16), PIN(14), PIN(1),  PIN(17), 0),
	SED1335("powerlcd",	PIN(16), PIN(1),  PIN(17), PIN(14), 0),
	SED1335("lcdproc",	PIN(17), PIN(14), PIN(16), PIN(1),  0),
	SED1335("tweakers",	PIN(17), PIN(16), PIN(14), PIN(1),  0),
	SED1335("yasedw",	PIN(14), PIN(1),  PIN(16), PIN(17), 0),
	/* LCDproc: A0 and /WR as in the last two, but with /RST in place of /RD and /CS */
	SED1335("classic",	PIN(17), PIN(16), 0,	   0,	    PIN(1)),
	SED1335("bitshaker",	PIN(14), PIN(1),  0,	   0,	    PIN(16)),
	/* LCDproc: the data, RS, E, a second E, and the backlight's switch */
	KS0070B("4bit",		GENMASK(3, 0),	 BIT(4),  BIT(6),  BIT(7),  BIT(5)),
	KS0070B("8bit",		LCDPARPORT_DATA, PIN(1),  PIN(16), 0,	    PIN(17)),
	KS0070B("winamp",	LCDPARPORT_DATA, PIN(16), PIN(1),  PIN(17), PIN(17)),
};

/* What the drivers call each signal. They are not given /RD, since they must never read. */
static const struct {
	const char *con_id;
	bool active_low;
	unsigned int first_index;
} lcdparport_signals[LCDPARPORT_SIGNALS] = {
	[LCDPARPORT_DB] = { "data" },
	[LCDPARPORT_A0] = { "a0" },
	[LCDPARPORT_WR] = { "wr", .active_low = true },
	[LCDPARPORT_RD] = { .active_low = true },
	[LCDPARPORT_CS] = { "cs", .active_low = true },
	[LCDPARPORT_RESET] = { "reset", .active_low = true },
	[LCDPARPORT_RS] = { "rs" },
	[LCDPARPORT_E] = { "enable" },
	[LCDPARPORT_E2] = { "enable", .first_index = 1 },
	[LCDPARPORT_LIGHT] = { "backlight", .active_low = true },
};

static int lcdparport_wiring_vary(unsigned long *lines, unsigned int variants)
{
	if ((variants & LCDPARPORT_WITH_6800 && !lines[LCDPARPORT_RD]) ||
	    (variants & LCDPARPORT_WITH_E2 && !lines[LCDPARPORT_E2]) ||
	    (variants & LCDPARPORT_WITH_LIGHT && !lines[LCDPARPORT_LIGHT]))
		return -EOPNOTSUPP;

	/* On the 6800 bus, /RD's pin is E, and /WR's is R/W, which stays low. */
	if (variants & LCDPARPORT_WITH_6800) {
		lines[LCDPARPORT_E] = lines[LCDPARPORT_RD];
		lines[LCDPARPORT_RD] = 0;
		lines[LCDPARPORT_WR] = 0;
	}
	if (!(variants & LCDPARPORT_WITH_E2))
		lines[LCDPARPORT_E2] = 0;
	/* In "4bit" this line may be R/W instead, and must then never go high. */
	if (!(variants & LCDPARPORT_WITH_LIGHT))
		lines[LCDPARPORT_LIGHT] = 0;

	return lines[LCDPARPORT_E2] & lines[LCDPARPORT_LIGHT] ? -EOPNOTSUPP : 0;
}

/* Returns -ENOENT for an unknown wiring, and -EOPNOTSUPP if it has no lines for @variants. */
int lcdparport_wiring_find(struct lcdparport_wiring *wiring, const char *driver, const char *name,
			   unsigned int variants)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(lcdparport_wirings); i++) {
		*wiring = lcdparport_wirings[i];
		if (!strcmp(driver, wiring->driver) && !strcasecmp(name, wiring->name))
			return lcdparport_wiring_vary(wiring->lines, variants);
	}
	return -ENOENT;
}

ssize_t lcdparport_wiring_list(char *page)
{
	unsigned int i;
	int length = 0;

	for (i = 0; i < ARRAY_SIZE(lcdparport_wirings); i++)
		length += sysfs_emit_at(page, length, "%s%s:%s", i ? " " : "",
					lcdparport_wirings[i].driver, lcdparport_wirings[i].name);
	return length + sysfs_emit_at(page, length, "\n");
}

/* The levels at which no signal is asserted */
unsigned long lcdparport_wiring_idle_levels(const struct lcdparport_wiring *wiring)
{
	unsigned long levels = 0;
	unsigned int signal;

	for (signal = 0; signal < LCDPARPORT_SIGNALS; signal++)
		if (lcdparport_signals[signal].active_low)
			levels |= wiring->lines[signal];
	return levels;
}

/* Fills in up to LCDPARPORT_LINES entries from @lookup on, for the GPIO controller @label. */
void lcdparport_wiring_describe(const struct lcdparport_wiring *wiring, const char *label,
				struct gpiod_lookup *lookup)
{
	unsigned int signal, line, count = 0;

	for (signal = 0; signal < LCDPARPORT_SIGNALS; signal++) {
		const char *con_id = lcdparport_signals[signal].con_id;
		unsigned int index = lcdparport_signals[signal].first_index;
		unsigned long flags = lcdparport_signals[signal].active_low ? GPIO_ACTIVE_LOW : 0;

		if (!con_id)
			continue;
		for_each_set_bit(line, &wiring->lines[signal], LCDPARPORT_LINES)
			lookup[count++] = GPIO_LOOKUP_IDX(label, line, con_id, index++, flags);
	}
}
