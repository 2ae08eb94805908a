// SPDX-License-Identifier: GPL-2.0
/* Apply and remove device-tree overlays from user space, which mainline cannot. */
#include <linux/debugfs.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../compat.h"
#include "board.h"

static DEFINE_MUTEX(overlay_lock);
static int overlay_ids[64];
static unsigned int overlay_count;

static int overlay_apply(const void *blob, size_t size)
{
	int err, id = 0;

	if (overlay_count == ARRAY_SIZE(overlay_ids))
		return -ENOSPC;
	err = of_overlay_fdt_apply(blob, size, &id, NULL);
	if (!err)
		overlay_ids[overlay_count++] = id;
	else if (id)
		of_overlay_remove(&id);
	return err;
}

static ssize_t apply_write(struct file *file, const char __user *data, size_t size, loff_t *pos)
{
	void *blob = memdup_user(data, size);
	int err;

	if (IS_ERR(blob))
		return PTR_ERR(blob);
	mutex_lock(&overlay_lock);
	err = overlay_apply(blob, size);
	mutex_unlock(&overlay_lock);
	kfree(blob);
	wait_for_device_probe();
	return err ?: size;
}

static const struct file_operations apply_fops = {
	.owner = THIS_MODULE,
	.write = apply_write,
};

static int remove_set(void *unused, u64 value)
{
	int err = -ENOENT, id = value;
	unsigned int i;

	mutex_lock(&overlay_lock);
	for (i = 0; i < overlay_count; i++) {
		if (overlay_ids[i] != value)
			continue;
		err = of_overlay_remove(&id);
		if (!id)
			memmove(&overlay_ids[i], &overlay_ids[i + 1],
				(--overlay_count - i) * sizeof(overlay_ids[0]));
		break;
	}
	mutex_unlock(&overlay_lock);
	return err;
}
DEFINE_DEBUGFS_ATTRIBUTE(remove_fops, NULL, remove_set, "%llu\n");

static int newest_get(void *unused, u64 *value)
{
	mutex_lock(&overlay_lock);
	*value = overlay_count ? overlay_ids[overlay_count - 1] : 0;
	mutex_unlock(&overlay_lock);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(newest_fops, newest_get, NULL, "%llu\n");

void sim_overlay_add_files(struct dentry *dir)
{
	debugfs_create_file("overlay_add", 0200, dir, NULL, &apply_fops);
	debugfs_create_file_unsafe("overlay_delete", 0200, dir, NULL, &remove_fops);
	debugfs_create_file_unsafe("overlay_newest", 0400, dir, NULL, &newest_fops);
}
