// SPDX-License-Identifier: GPL-2.0
/* When a display is refreshed or retried, and what the log and sysfs say of it. */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/minmax.h>
#include <linux/module.h>

#include <monolcd/lcdheal.h>
#include <monolcd/property.h>

#define DEFAULT_INTERVAL_MS	60000
#define MAX_INTERVAL_MS		(24U * 60 * 60 * 1000)

static void lcdheal_restart_timer(struct lcdheal *heal)
{
	unsigned int ms = min_not_zero(heal->retry_ms, heal->interval_ms);

	lockdep_assert_held(&heal->lock);

	if (ms && heal->running)
		mod_delayed_work(system_dfl_long_wq, &heal->work, msecs_to_jiffies(ms));
	else
		cancel_delayed_work(&heal->work);
}

static void lcdheal_timer_expired(struct work_struct *work)
{
	struct lcdheal *heal = container_of(to_delayed_work(work), struct lcdheal, work);

	mutex_lock(&heal->lock);
	/* A retry's result starts the next delay, however long the retry takes. */
	if (!heal->error)
		lcdheal_restart_timer(heal);
	mutex_unlock(&heal->lock);

	heal->policy->due(heal);
}

/**
 * lcdheal_init() - prepare a display's healing, with the timer stopped
 * @heal: what to prepare
 * @dev: names the display in the log
 * @policy: how it is healed; must outlive @heal
 */
void lcdheal_init(struct lcdheal *heal, struct device *dev, const struct lcdheal_policy *policy)
{
	*heal = (struct lcdheal) {
		.dev = dev,
		.policy = policy,
		.interval_ms = DEFAULT_INTERVAL_MS,
	};
	mutex_init(&heal->lock);
	INIT_DELAYED_WORK(&heal->work, lcdheal_timer_expired);
}
EXPORT_SYMBOL_GPL(lcdheal_init);

static bool lcdheal_is_too_short(const struct lcdheal *heal, unsigned int ms)
{
	return ms && ms < heal->policy->min_interval_ms;
}

/**
 * lcdheal_read_properties() - take the interval from "refresh-interval-ms"
 * @heal: the display, before lcdheal_start()
 * @dev: the device that may have the property
 *
 * Return: zero, or -EINVAL with the reason logged.
 */
int lcdheal_read_properties(struct lcdheal *heal, struct device *dev)
{
	u32 ms = heal->interval_ms;
	int ret;

	ret = monolcd_property_read_range(dev, "refresh-interval-ms", 0, MAX_INTERVAL_MS, &ms);
	if (ret)
		return ret;

	if (lcdheal_is_too_short(heal, ms))
		return dev_err_probe(dev, -EINVAL,
				     "refresh-interval-ms is %u, but must be 0 or from %u to %u\n",
				     ms, heal->policy->min_interval_ms, MAX_INTERVAL_MS);

	heal->interval_ms = ms;
	return 0;
}
EXPORT_SYMBOL_GPL(lcdheal_read_properties);

static void lcdheal_set_running(struct lcdheal *heal, bool running)
{
	mutex_lock(&heal->lock);
	heal->running = running;
	lcdheal_restart_timer(heal);
	mutex_unlock(&heal->lock);
}

/**
 * lcdheal_start() - let the timer run, from now
 * @heal: the display
 */
void lcdheal_start(struct lcdheal *heal)
{
	lcdheal_set_running(heal, true);
}
EXPORT_SYMBOL_GPL(lcdheal_start);

/**
 * lcdheal_stop() - stop the timer, and wait for a call that it has begun
 * @heal: the display
 */
void lcdheal_stop(struct lcdheal *heal)
{
	lcdheal_set_running(heal, false);
	cancel_delayed_work_sync(&heal->work);
}
EXPORT_SYMBOL_GPL(lcdheal_stop);

/**
 * lcdheal_hurry() - make a refresh due at once
 * @heal: the display
 */
void lcdheal_hurry(struct lcdheal *heal)
{
	mutex_lock(&heal->lock);
	if (heal->running)
		mod_delayed_work(system_dfl_long_wq, &heal->work, 0);
	mutex_unlock(&heal->lock);
}
EXPORT_SYMBOL_GPL(lcdheal_hurry);

/**
 * lcdheal_failed() - count a failure, and retry after twice the last delay
 * @heal: the display
 * @error: a negative errno; -EBADMSG says that the chip's RAM read back wrong
 *
 * It is logged only if it differs from the last, for a module may be missing for ever.
 */
void lcdheal_failed(struct lcdheal *heal, int error)
{
	const struct lcdheal_policy *policy = heal->policy;

	lcdheal_count_error(heal);

	mutex_lock(&heal->lock);
	if (error != heal->error) {
		if (error == -EBADMSG)
			dev_err_ratelimited(heal->dev, "display RAM reads back wrong\n");
		else
			dev_err_ratelimited(heal->dev, "cannot update the display: %pe\n",
					    ERR_PTR(error));
	}
	WRITE_ONCE(heal->error, error);
	heal->retry_ms = clamp(2 * heal->retry_ms, policy->first_retry_ms, policy->last_retry_ms);
	lcdheal_restart_timer(heal);
	mutex_unlock(&heal->lock);
}
EXPORT_SYMBOL_GPL(lcdheal_failed);

/**
 * lcdheal_succeeded() - say that the display is right
 * @heal: the display
 *
 * Return: whether that ends a failure, which is then counted and logged as a recovery.
 */
bool lcdheal_succeeded(struct lcdheal *heal)
{
	if (!lcdheal_is_failing(heal))
		return false;

	dev_info_ratelimited(heal->dev, "the display works again\n");
	lcdheal_count_recovery(heal);

	mutex_lock(&heal->lock);
	WRITE_ONCE(heal->error, 0);
	heal->retry_ms = 0;
	lcdheal_restart_timer(heal);
	mutex_unlock(&heal->lock);

	return true;
}
EXPORT_SYMBOL_GPL(lcdheal_succeeded);

static ssize_t errors_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcdheal *heal = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", atomic_read(&heal->errors));
}
static DEVICE_ATTR_RO(errors);

static ssize_t recoveries_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcdheal *heal = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", atomic_read(&heal->recoveries));
}
static DEVICE_ATTR_RO(recoveries);

static ssize_t refresh_interval_ms_show(struct device *dev, struct device_attribute *attr,
					char *buf)
{
	struct lcdheal *heal = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(heal->interval_ms));
}

static ssize_t refresh_interval_ms_store(struct device *dev, struct device_attribute *attr,
					 const char *buf, size_t count)
{
	struct lcdheal *heal = dev_get_drvdata(dev);
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms) || ms > MAX_INTERVAL_MS)
		return -EINVAL;

	if (lcdheal_is_too_short(heal, ms)) {
		if (dev == heal->dev)
			return -EINVAL;
		/* A panel's text layer takes whatever any other text display does. */
		ms = heal->policy->min_interval_ms;
	}

	mutex_lock(&heal->lock);
	WRITE_ONCE(heal->interval_ms, ms);
	lcdheal_restart_timer(heal);
	mutex_unlock(&heal->lock);

	return count;
}
static DEVICE_ATTR_RW(refresh_interval_ms);

static ssize_t refresh_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct lcdheal *heal = dev_get_drvdata(dev);
	bool wanted;
	int ret;

	if (kstrtobool(buf, &wanted) || !wanted)
		return -EINVAL;

	ret = heal->policy->refresh(heal);

	return ret ? ret : (ssize_t)count;
}
static DEVICE_ATTR_WO(refresh);

static struct attribute *lcdheal_attrs[] = {
	&dev_attr_errors.attr,
	&dev_attr_recoveries.attr,
	&dev_attr_refresh_interval_ms.attr,
	&dev_attr_refresh.attr,
	NULL
};

const struct attribute_group lcdheal_group = {
	.attrs = lcdheal_attrs,
};
EXPORT_SYMBOL_GPL(lcdheal_group);

MODULE_DESCRIPTION("Refreshes and retries for LCD modules");
MODULE_LICENSE("GPL");
