// SPDX-License-Identifier: GPL-2.0
/* The code under test, built in so that the driver need export nothing. */

#include <linux/module.h>

#include "../sed1335_convert.c"
#include "../sed1335_plan.c"
#include "../sed1335_plan_emit.c"
#include "../sed1335_plan_layers.c"
#include "../sed1335_plan_layout.c"
#include "../sed1335_plan_motion.c"
#include "../sed1335_plan_overlay.c"
#include "../sed1335_plan_runs.c"

MODULE_DESCRIPTION("KUnit tests for the SED1335 planner and pixel conversion");
MODULE_LICENSE("GPL");
