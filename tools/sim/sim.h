/* SPDX-License-Identifier: GPL-2.0 */
/* What the test board offers to the chip models that are wired to it. */
#ifndef MONOLCD_SIM_H
#define MONOLCD_SIM_H

#include <linux/device.h>
#include <linux/list.h>
#include <linux/spinlock.h>
#include <linux/types.h>

struct dentry;

/**
 * struct sim_model - a model's name and its directory in debugfs
 * @name: the node's "label" property, or else the node's name
 * @dir: /sys/kernel/debug/monolcd/@name
 */
struct sim_model {
	const char *name;
	struct dentry *dir;
};

int devm_sim_model_register(struct device *dev, struct sim_model *model);

/*
 * Record a breach of the datasheet as "<name>: <kind>: <details>" in
 * /sys/kernel/debug/monolcd/faults, which outlives the model. Any context.
 */
__printf(3, 4)
void sim_fault(const struct sim_model *model, const char *kind, const char *fmt, ...);

/**
 * struct sim_wires - up to 64 wires between a host controller and the models
 * @lock: held, with interrupts off, around every callback and every change;
 *	models guard their own state with it too
 * @levels: the level on each wire
 * @host_drives: the wires that the host drives
 * @host_levels: what the host drives them to
 * @host_pulls_down: the host's weak pulls; it pulls the other wires up
 * @power_on_pulls_down: what those are at first
 * @models_low: the wires that a model drives low
 * @rest_low: the wires that no model drives, and that are low unless the host does
 * @stuck_low: wires shorted to ground
 * @stuck_high: wires shorted to the supply
 * @model_edges: optional; tells the host of levels that a model changed
 * @now: optional; tells the time in place of ktime_get_ns()
 * @dev: the host controller, which a model's "wires" property points at
 * @clients: the attached models
 * @node: in the list of all sets of wires
 */
struct sim_wires {
	spinlock_t lock;	/* see above */
	u64 levels;
	u64 host_drives;
	u64 host_levels;
	u64 host_pulls_down;
	u64 power_on_pulls_down;
	u64 models_low;
	u64 rest_low;
	u64 stuck_low;
	u64 stuck_high;
	void (*model_edges)(struct sim_wires *wires, u64 changed);
	u64 (*now)(void);
	struct device *dev;
	struct list_head clients;
	struct list_head node;
};

/**
 * struct sim_wires_client - a model's end of the wires
 * @pins: the wires that the callbacks are about
 * @pulled_up: the wires on which it has a resistor to the supply, which beats a weak pull
 * @pulled_down: the same, to ground
 * @changed: optional; the host changed the level or the direction of some of
 *	@pins, all at the time @now, in ktime_get_ns()
 * @sampled: optional; the host is about to read @mask, some of which is in @pins
 * @wires: set on attaching
 * @drives: the wires that the model drives; set with sim_wires_drive()
 * @levels: what it drives them to
 * @node: in @wires->clients
 */
struct sim_wires_client {
	u64 pins;
	u64 pulled_up;
	u64 pulled_down;
	void (*changed)(struct sim_wires_client *client, u64 now);
	void (*sampled)(struct sim_wires_client *client, u64 mask, u64 now);
	struct sim_wires *wires;
	u64 drives;
	u64 levels;
	struct list_head node;
};

/* For a host controller. All but the first need @wires->lock. */
int devm_sim_wires_register(struct device *dev, struct sim_wires *wires,
			    const struct sim_model *model);
void sim_wires_host_set(struct sim_wires *wires, u64 drives, u64 levels);
void sim_wires_host_pull(struct sim_wires *wires, u64 pulls_down);
u64 sim_wires_host_get(struct sim_wires *wires, u64 mask);

/* For a model: attach to the node that the "wires" phandle names, or defer. */
int devm_sim_wires_attach(struct device *dev, struct sim_wires_client *client);
/* Drive @drives to @levels and let go of the rest. Needs the wires' lock. */
void sim_wires_drive(struct sim_wires_client *client, u64 drives, u64 levels);

/**
 * struct sim_i2c_target - a model on an I2C bus
 * @address: the 7-bit address, from the "address" property
 * @start: addressed for a read or a write; returns true to acknowledge
 * @write: one byte from the host; returns true to acknowledge
 * @read: one byte for the host
 * @stop: optional; the stop condition of a transfer that addressed this target
 * @bus: the node that the "bus" property points at
 * @node: in the list of all targets
 *
 * The callbacks may sleep. Each runs when its byte ends on the wire.
 */
struct sim_i2c_target {
	u32 address;
	bool (*start)(struct sim_i2c_target *target, bool read);
	bool (*write)(struct sim_i2c_target *target, u8 byte);
	u8 (*read)(struct sim_i2c_target *target);
	void (*stop)(struct sim_i2c_target *target);
	struct fwnode_handle *bus;
	struct list_head node;
};

/* Attach to the bus that the "bus" phandle names, which may be enabled later. */
int devm_sim_i2c_attach(struct device *dev, struct sim_i2c_target *target);

/* A row of a 5x8 character, leftmost dot in bit 4. Blank if no model's ROM has it. */
u8 sim_font_row(u16 unicode, unsigned int row);

#endif
