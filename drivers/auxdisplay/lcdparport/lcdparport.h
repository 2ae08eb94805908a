/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDPARPORT_H
#define LCDPARPORT_H

#include <linux/bits.h>
#include <linux/gpio/driver.h>
#include <linux/gpio/machine.h>
#include <linux/parport.h>
#include <linux/spinlock.h>

/* A port's outputs as a mask of GPIOs: D0 to D7, and then the control register's bits. */
#define LCDPARPORT_DATA		GENMASK(7, 0)
#define LCDPARPORT_PIN1		BIT(8)
#define LCDPARPORT_PIN14	BIT(9)
#define LCDPARPORT_PIN16	BIT(10)
#define LCDPARPORT_PIN17	BIT(11)
#define LCDPARPORT_CONTROL	GENMASK(11, 8)
#define LCDPARPORT_LINES	12

/**
 * struct lcdparport_lines - a claimed port, as a GPIO controller
 * @chip: the controller
 * @port: the port
 * @lock: keeps the port in step with @levels
 * @levels: the levels at the connector, so that the port need never be read
 */
struct lcdparport_lines {
	struct gpio_chip chip;
	struct parport *port;
	spinlock_t lock; /* for @levels and the port */
	unsigned long levels;
};

int lcdparport_lines_add(struct lcdparport_lines *lines, struct pardevice *pardev,
			 unsigned long levels);
void lcdparport_lines_restore(struct lcdparport_lines *lines);

enum lcdparport_signal {
	LCDPARPORT_DB,
	LCDPARPORT_A0,
	LCDPARPORT_WR,
	LCDPARPORT_RD,
	LCDPARPORT_CS,
	LCDPARPORT_RESET,
	LCDPARPORT_RS,
	LCDPARPORT_E,
	LCDPARPORT_E2,
	LCDPARPORT_LIGHT,
	LCDPARPORT_SIGNALS
};

/**
 * struct lcdparport_wiring - one way to wire a module to a port
 * @driver: the platform driver for the module's controller
 * @name: what other programs call the wiring
 * @lines: for each signal, a mask of the lines that carry it; the rest stay low
 */
struct lcdparport_wiring {
	const char *driver;
	const char *name;
	unsigned long lines[LCDPARPORT_SIGNALS];
};

/* A wiring's variants */
#define LCDPARPORT_WITH_6800	BIT(0)
#define LCDPARPORT_WITH_E2	BIT(1)
#define LCDPARPORT_WITH_LIGHT	BIT(2)

int lcdparport_wiring_find(struct lcdparport_wiring *wiring, const char *driver, const char *name,
			   unsigned int variants);
ssize_t lcdparport_wiring_list(char *page);
unsigned long lcdparport_wiring_idle_levels(const struct lcdparport_wiring *wiring);
void lcdparport_wiring_describe(const struct lcdparport_wiring *wiring, const char *label,
				struct gpiod_lookup *lookup);

#endif
