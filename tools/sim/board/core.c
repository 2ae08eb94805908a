// SPDX-License-Identifier: GPL-2.0
/* The test board's debugfs directory, and the log of faults that models find. */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/property.h>
#include <linux/seq_file.h>

#include "board.h"

#define FAULTS_KEPT 32

static struct dentry *sim_root;
static DEFINE_SPINLOCK(fault_lock);
static char faults[FAULTS_KEPT][160];
static unsigned int fault_count;

void sim_fault(const struct sim_model *model, const char *kind, const char *fmt, ...)
{
	va_list args;
	struct va_format details = { .fmt = fmt, .va = &args };
	unsigned long flags;

	va_start(args, fmt);
	spin_lock_irqsave(&fault_lock, flags);
	if (fault_count < FAULTS_KEPT)
		snprintf(faults[fault_count], sizeof(faults[0]), "%s: %s: %pV",
			 model->name, kind, &details);
	fault_count++;
	spin_unlock_irqrestore(&fault_lock, flags);
	va_end(args);
}
EXPORT_SYMBOL_GPL(sim_fault);

static int faults_show(struct seq_file *file, void *unused)
{
	unsigned int i;

	spin_lock_irq(&fault_lock);
	for (i = 0; i < fault_count && i < FAULTS_KEPT; i++)
		seq_printf(file, "%s\n", faults[i]);
	if (fault_count > FAULTS_KEPT)
		seq_printf(file, "and %u more\n", fault_count - FAULTS_KEPT);
	spin_unlock_irq(&fault_lock);
	return 0;
}

static int faults_open(struct inode *inode, struct file *file)
{
	return single_open(file, faults_show, NULL);
}

static ssize_t faults_clear(struct file *file, const char __user *text, size_t size, loff_t *pos)
{
	spin_lock_irq(&fault_lock);
	fault_count = 0;
	spin_unlock_irq(&fault_lock);
	return size;
}

static const struct file_operations faults_fops = {
	.owner = THIS_MODULE,
	.open = faults_open,
	.read = seq_read,
	.write = faults_clear,
	.release = single_release,
};

static void sim_model_unregister(void *dir)
{
	debugfs_remove(dir);
}

int devm_sim_model_register(struct device *dev, struct sim_model *model)
{
	if (device_property_read_string(dev, "label", &model->name))
		model->name = fwnode_get_name(dev_fwnode(dev));
	model->dir = debugfs_create_dir(model->name, sim_root);
	if (IS_ERR(model->dir))
		return dev_err_probe(dev, PTR_ERR(model->dir), "cannot add %s\n", model->name);
	return devm_add_action_or_reset(dev, sim_model_unregister, model->dir);
}
EXPORT_SYMBOL_GPL(devm_sim_model_register);

/* Results leave through virtio ports, and in some kernels those do not survive a suspend. */
static void __init keep_virtio_awake(void)
{
	struct platform_device *pdev;
	struct device_node *node;

	for_each_compatible_node(node, NULL, "virtio,mmio") {
		pdev = of_find_device_by_node(node);
		if (pdev)
			dev_pm_syscore_device(&pdev->dev, true);
		platform_device_put(pdev);
	}
}

static int __init sim_board_init(void)
{
	static struct platform_driver *const drivers[] = {
		&sim_gpio_driver, &sim_i2c_driver, &sim_power_driver,
	};
	int err;

	err = sim_clock_start();
	if (err)
		return err;

	keep_virtio_awake();
	sim_root = debugfs_create_dir("monolcd", NULL);
	debugfs_create_file("faults", 0600, sim_root, NULL, &faults_fops);
	sim_overlay_add_files(sim_root);
	sim_wires_add_files(sim_root);

	err = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (err) {
		debugfs_remove(sim_root);
		sim_clock_stop();
	}
	return err;
}
module_init(sim_board_init);

MODULE_DESCRIPTION("Simulated board for display models");
MODULE_LICENSE("GPL");
