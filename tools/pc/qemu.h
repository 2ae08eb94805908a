/* SPDX-License-Identifier: GPL-2.0 */
/* What the PC's plugin uses of QEMU, beyond what the Pi's does. */
#ifndef MONOLCD_PC_QEMU_H
#define MONOLCD_PC_QEMU_H

#include "../pi/qemu.h"

void *qemu_plugin_insn_haddr(const struct qemu_plugin_insn *instruction);
void qemu_plugin_register_vcpu_insn_exec_cb(struct qemu_plugin_insn *instruction,
					    void (*call)(unsigned int cpu, void *data), int flags,
					    void *data);
/* QEMU exports these two for its own modules. */
extern __thread void *current_cpu;
void icount_update(void *cpu);

#endif
