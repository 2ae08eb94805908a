// SPDX-License-Identifier: GPL-2.0
/*
 * What DKMS installs as sed1335.ko where the driver does not compile. The panel's
 * device loads it, so the log says why the glass is blank.
 */
#include <linux/errno.h>
#include <linux/module.h>
#include <linux/printk.h>

static int __init sed1335_placeholder_init(void)
{
	pr_err("sed1335: the driver did not compile for this kernel, so the panel will stay blank. Update monolcd, or boot an older kernel.\n");
	return -ENODEV;
}
module_init(sed1335_placeholder_init);

MODULE_ALIAS("of:N*T*Cepson,sed1335*");
MODULE_ALIAS("of:N*T*Craio,ra8835*");
MODULE_DESCRIPTION("Placeholder for the SED1335 driver, which did not compile");
MODULE_LICENSE("GPL");
