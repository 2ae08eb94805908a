/* SPDX-License-Identifier: GPL-2.0 */
/* The commands that take the AXE033 from one state to another. No I/O. */
#ifndef AXE033_PLAN_H
#define AXE033_PLAN_H

#include "axe033_protocol.h"

bool axe033_plan(const struct axe033_state *have, const struct axe033_state *want,
		 unsigned int bridge, struct axe033_command *command);

#endif
