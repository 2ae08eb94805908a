// SPDX-License-Identifier: GPL-2.0
/*
 * A plugin for QEMU that logs "time NS" before each byte that a PC writes to an I/O
 * port. QEMU's own line, with the address and the value, follows.
 */
#include <stdio.h>

#include "qemu.h"

#define OPCODE_OUT_DX_AL	0xee

int qemu_plugin_version = QEMU_RELEASE < 9 ? 1 : 2;

/*
 * QEMU aborts if a CPU reads the clock within a block, since the whole block has been
 * counted already. Here that count is right, because an OUT ends its block.
 */
static int64_t time_at_end_of_block(void)
{
	void *cpu = current_cpu;
	int64_t ns;

	icount_update(cpu);
	current_cpu = NULL;
	ns = qemu_clock_get_ns(CLOCK_VIRTUAL);
	current_cpu = cpu;
	return ns;
}

static void log_time(unsigned int cpu, void *data)
{
	char line[32];

	snprintf(line, sizeof(line), "time %ld\n", time_at_end_of_block());
	qemu_plugin_outs(line);
}

static void watch_block(uint64_t id, struct qemu_plugin_tb *block)
{
	struct qemu_plugin_insn *last =
		qemu_plugin_tb_get_insn(block, qemu_plugin_tb_n_insns(block) - 1);
	const uint8_t *code = qemu_plugin_insn_haddr(last);

	if (code && *code == OPCODE_OUT_DX_AL)
		qemu_plugin_register_vcpu_insn_exec_cb(last, log_time, CALLBACK_NO_REGISTERS, NULL);
}

int qemu_plugin_install(uint64_t id, const void *info, int argc, char **argv)
{
	qemu_plugin_register_vcpu_tb_trans_cb(id, watch_block);
	return 0;
}
