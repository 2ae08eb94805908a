/* SPDX-License-Identifier: GPL-2.0 */
#ifndef MONOLCD_JUDGE_H
#define MONOLCD_JUDGE_H

#include "../../sim/text/uart.h"
#include "../../sim/sim.h"

/* models.c */
extern u64 now_ns;
extern unsigned int fault_count;
extern struct sim_wires wires;

void models_init(void);
void models_add(const char *node);
void models_receive(const struct uart_frame *frame);
/* Write each model's readable files to PREFIX.LABEL.FILE. */
void models_save(const char *prefix);
/* Let the models judge the state that they are left in. */
void models_remove(void);

/* devices.c: what a store to each of the guest's devices does on the wires */
#define MEMORY_BUS_PINS "data-pins=0,1,2,3,4,5,6,7 a0-pin=8 wr-pin=9 rd-pin=10"

/* The GPIOs that reach their wires through an inverter */
extern u32 gpio_inverted;

void gpio_store(u32 offset, u32 value);
void parport_store(u32 offset, u32 value);
void pl011_store(u32 offset, u32 value);
void memory_bus_access(u32 offset, bool is_store, u32 value, u32 strobe_ns);

#endif
