// SPDX-License-Identifier: GPL-2.0
/* A panel as a whole: what it should show, its power, and its healing. */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/string.h>

#include "sed1335_display.h"
#include "sed1335_update.h"

/* The chip carries on without a status flag that sticks, so that needs no retry. */
static void count_status_timeouts(struct sed1335_display *display)
{
	for (; display->chip.status_timeouts; display->chip.status_timeouts--)
		lcdheal_count_error(&display->heal);
}

/* Only a refresh mends a failure, so further updates must not put that off. */
static int note_result(struct sed1335_display *display, int ret)
{
	count_status_timeouts(display);
	if (ret && lcdheal_is_failing(&display->heal))
		lcdheal_count_error(&display->heal);
	else if (ret)
		lcdheal_failed(&display->heal, ret);

	return ret;
}

static int sed1335_switch_lcd_supply(struct sed1335_display *display, bool on)
{
	struct regulator *supply = display->lcd_supply;
	int ret;

	if (!supply || display->supplied == on)
		return 0;

	ret = on ? regulator_enable(supply) : regulator_disable(supply);
	if (!ret)
		display->supplied = on;

	return ret;
}

static int sed1335_switch_backlight(struct sed1335_display *display, bool on)
{
	int ret = on ? backlight_enable(display->backlight) : backlight_disable(display->backlight);

	display->backlight_failed = ret;
	return ret;
}

/*
 * Blanking any framebuffer can switch the light off, which is undone here. A
 * user who has switched it off with bl_power means it.
 */
static int sed1335_restore_backlight(struct sed1335_display *display)
{
	struct backlight_device *backlight = display->backlight;

	if (display->backlight_failed ||
	    (backlight && !backlight->props.power && backlight->props.state & BL_CORE_FBBLANK))
		return sed1335_switch_backlight(display, true);

	return 0;
}

/* The glass gets its voltage only from a chip that is scanning the right picture. */
static int light(struct sed1335_display *display)
{
	int ret;

	ret = sed1335_update_registers(display);
	if (ret)
		return ret;

	ret = sed1335_switch_lcd_supply(display, true);
	if (ret)
		return ret;

	display->lit = true;
	ret = sed1335_update_changes(display);
	return sed1335_switch_backlight(display, true) ?: ret;
}

/*
 * Sleep stops the AC drive, so it is safe only once the LCD supply is off (page
 * 21). One that is shared or always on may not be.
 */
static int rest(struct sed1335_display *display)
{
	struct regulator *supply = display->lcd_supply;

	if (supply && !display->chip.asleep && !regulator_is_enabled(supply)) {
		sed1335_chip_sleep(&display->chip);
		/* Until now, the notifier would have let this pass. */
		if (regulator_is_enabled(supply))
			sed1335_chip_system_set(&display->chip);
	}

	return sed1335_chip_end(&display->chip);
}

/* Takes every step that is still to do, whichever fails. */
static int darken(struct sed1335_display *display)
{
	int backlight_ret, supply_ret;

	if (!display->lit && !display->supplied && !display->backlight_failed)
		return 0;

	backlight_ret = sed1335_switch_backlight(display, false);

	if (display->lit) {
		display->lit = false;
		display->sent_display = SED1335_UNKNOWN;
		sed1335_chip_display(&display->chip, false, 0);
	}

	supply_ret = sed1335_switch_lcd_supply(display, false);

	return rest(display) ?: supply_ret ?: backlight_ret;
}

static bool should_be_lit(const struct sed1335_display *display)
{
	if (display->demand == SED1335_UNCLAIMED)
		return display->text_opened;

	return display->demand == SED1335_ENABLED;
}

static int flush(struct sed1335_display *display)
{
	if (!should_be_lit(display))
		return darken(display);

	return display->lit ? sed1335_update_changes(display) : light(display);
}

/* For a dark panel: a chip that has lost its registers may not be scanning. */
static int restart_dark(struct sed1335_display *display)
{
	sed1335_update_forget_ram(display);
	sed1335_chip_system_set(&display->chip);
	return rest(display);
}

static int rewrite_ram(struct sed1335_display *display)
{
	sed1335_update_forget_ram(display);
	return sed1335_update_changes(display);
}

/* Sets @found if RAM was seen to be wrong. */
static int sed1335_mend_picture(struct sed1335_display *display, bool *found)
{
	int ret;

	ret = sed1335_update_registers(display);
	if (ret)
		return ret;

	if (!sed1335_bus_can_read(&display->chip.bus))
		return rewrite_ram(display);

	ret = sed1335_update_verify(display);
	if (ret != -EBADMSG)
		return ret;

	*found = true;
	return rewrite_ram(display) ?: sed1335_update_verify(display);
}

static int mend(struct sed1335_display *display, bool *found)
{
	int backlight_ret, ret;

	/* First, so that the registers are not left waiting behind a picture. */
	ret = flush(display);

	/* Above all if its supply would not go off, a dark chip must keep scanning. */
	if (!display->lit)
		return restart_dark(display) ?: ret;
	if (ret)
		return ret;

	backlight_ret = sed1335_restore_backlight(display);
	return sed1335_mend_picture(display, found) ?: backlight_ret;
}

/* Puts right whatever may have gone wrong in the chip, without clearing the glass. */
static int refresh(struct sed1335_display *display)
{
	bool found = false;
	int ret;

	if (display->halted)
		return -EBUSY;

	display->sweep = (struct sed1335_sweep) { };
	ret = mend(display, &found);
	count_status_timeouts(display);
	if (ret || found)
		lcdheal_failed(&display->heal, ret ?: -EBADMSG);
	if (!ret)
		lcdheal_succeeded(&display->heal);

	return ret == -EBADMSG ? -EIO : ret;
}

static int refresh_on_demand(struct lcdheal *heal)
{
	struct sed1335_display *display = container_of(heal, struct sed1335_display, heal);
	int ret;

	mutex_lock(&display->lock);
	ret = refresh(display);
	mutex_unlock(&display->lock);

	return ret;
}

/* Only a picture that is shown, and believed to be right, is worth sparing the flicker. */
static bool should_sweep(const struct sed1335_display *display)
{
	return display->lit && !lcdheal_is_failing(&display->heal) &&
	       READ_ONCE(display->heal.interval_ms);
}

/* No less than a scan, though the rate is rounded and the first tick may be nearly over. */
static unsigned long scan_jiffies(const struct sed1335_display *display)
{
	return DIV_ROUND_UP(2 * HZ, 2 * sed1335_chip_frame_hz(&display->chip) - 1) + 1;
}

static void sweep_work(struct work_struct *work)
{
	struct sed1335_display *display = container_of(work, struct sed1335_display,
						       sweep_work.work);
	int ret;

	mutex_lock(&display->lock);
	if (should_sweep(display) && !sed1335_sweep_is_done(&display->sweep)) {
		ret = sed1335_sweep_step(display);
		if (ret == -EBADMSG)
			refresh(display);
		else
			note_result(display, ret);
		mod_delayed_work(system_dfl_long_wq, &display->sweep_work, scan_jiffies(display));
	}
	mutex_unlock(&display->lock);
}

static void refresh_due(struct lcdheal *heal)
{
	struct sed1335_display *display = container_of(heal, struct sed1335_display, heal);

	mutex_lock(&display->lock);
	if (should_sweep(display)) {
		note_result(display, sed1335_restore_backlight(display));
		sed1335_sweep_begin(display);
		queue_delayed_work(system_dfl_long_wq, &display->sweep_work, 0);
	} else {
		refresh(display);
	}
	mutex_unlock(&display->lock);
}

static const struct lcdheal_policy heal_policy = {
	.refresh = refresh_on_demand,
	.due = refresh_due,
	/* Shorter intervals would leave the bus no time for pictures. */
	.min_interval_ms = 100,
	.first_retry_ms = 100,
	.last_retry_ms = 60000,
};

static int flush_unless_halted(struct sed1335_display *display)
{
	return display->halted ? 0 : note_result(display, flush(display));
}

/* A failure needs no handling: it is logged, counted and retried. */
int sed1335_display_flush(struct sed1335_display *display)
{
	int ret;

	mutex_lock(&display->lock);
	ret = flush_unless_halted(display);
	mutex_unlock(&display->lock);

	return ret;
}

void sed1335_display_draw(struct sed1335_display *display, const struct sed1335_source *source,
			  const struct drm_rect *clip)
{
	const struct sed1335_config *config = &display->chip.config;
	const struct sed1335_conversion how = {
		.width = config->width,
		.height = config->height,
		.rotation = config->rotation,
		.threshold = READ_ONCE(display->threshold),
		.dither = READ_ONCE(display->dither),
		.negative = sed1335_display_is_negative(display),
	};

	mutex_lock(&display->lock);
	sed1335_convert(display->frame, &how, source, clip);
	mutex_unlock(&display->lock);
}

void sed1335_display_set_enabled(struct sed1335_display *display, bool enabled)
{
	mutex_lock(&display->lock);
	display->demand = enabled ? SED1335_ENABLED : SED1335_DISABLED;
	mutex_unlock(&display->lock);
}

/* The last KMS program has gone and left no mode, so text may light the panel again. */
void sed1335_display_release(struct sed1335_display *display)
{
	const struct sed1335_config *config = &display->chip.config;

	mutex_lock(&display->lock);
	display->demand = SED1335_UNCLAIMED;
	memset(display->frame, 0, config->columns * config->height);
	flush_unless_halted(display);
	mutex_unlock(&display->lock);
}

void sed1335_display_set_blend(struct sed1335_display *display, enum sed1335_blend blend)
{
	mutex_lock(&display->lock);
	display->blend = blend;
	mutex_unlock(&display->lock);
}

/* Whether the text layer changes what is seen of the picture. */
bool sed1335_display_text_is_shown(struct sed1335_display *display)
{
	bool shown = false;

	mutex_lock(&display->lock);
	if (display->text_opened && display->blend != SED1335_BLEND_OFF)
		shown = display->blend == SED1335_BLEND_AND ||
			memchr_inv(display->text.wanted, ' ', display->text.glyphs);
	mutex_unlock(&display->lock);

	return shown;
}

/* Flushes, since the planner then knows nothing of the chip. */
int sed1335_display_set_plain(struct sed1335_display *display, bool plain)
{
	int ret;

	mutex_lock(&display->lock);
	display->plain = plain;
	sed1335_plan_set_plain(display->planner, plain);
	ret = flush_unless_halted(display);
	mutex_unlock(&display->lock);

	return ret;
}

/* Leaves the panel dark and the bus alone, for a suspend, a shutdown or an unbind. */
void sed1335_display_halt(struct sed1335_display *display)
{
	mutex_lock(&display->lock);
	display->halted = true;
	note_result(display, darken(display));
	mutex_unlock(&display->lock);

	lcdheal_stop(&display->heal);
	cancel_delayed_work_sync(&display->sweep_work);
}

/* The module may have been without power. */
void sed1335_display_resume(struct sed1335_display *display)
{
	mutex_lock(&display->lock);
	display->halted = false;
	sed1335_chip_reset(&display->chip);
	note_result(display, restart_dark(display) ?: flush(display));
	lcdheal_start(&display->heal);
	mutex_unlock(&display->lock);
}

static void halt_action(void *display)
{
	sed1335_display_halt(display);
}

/* A refresh wakes the chip, and lets it sleep again only if the supply is off. */
static int lcd_supply_changed(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct sed1335_display *display = container_of(notifier, struct sed1335_display,
						       lcd_notifier);

	if (event & REGULATOR_EVENT_ENABLE && READ_ONCE(display->chip.asleep))
		lcdheal_hurry(&display->heal);

	return NOTIFY_OK;
}

/*
 * A regulator is freed when its driver goes, whoever holds it, so be unbound first.
 * After boot, fw_devlink gives up on one that probes in the background, as a fixed one does.
 */
static int link_to_supply(struct device *dev, const char *property)
{
	struct fwnode_handle *node = fwnode_find_reference(dev_fwnode(dev), property, 0);
	struct device *supplier;
	int ret = 0;

	if (IS_ERR(node))
		return 0;

	supplier = bus_find_device_by_fwnode(&platform_bus_type, node);
	if (supplier && supplier->driver &&
	    !device_link_add(dev, supplier, DL_FLAG_AUTOREMOVE_CONSUMER))
		ret = dev_err_probe(dev, -ENOMEM, "cannot link to %s\n", property);
	put_device(supplier);
	fwnode_handle_put(node);

	return ret;
}

static int get_power(struct sed1335_display *display, struct device *dev)
{
	int ret;

	display->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(display->backlight))
		return dev_err_probe(dev, PTR_ERR(display->backlight), "cannot get backlight\n");

	display->lcd_supply = devm_regulator_get_optional(dev, "lcd");
	ret = PTR_ERR_OR_ZERO(display->lcd_supply);
	if (ret == -ENODEV)
		display->lcd_supply = NULL;
	else if (ret)
		return dev_err_probe(dev, ret, "cannot get lcd-supply\n");

	/* Most modules are wired straight to a rail, and deserve no warning for it. */
	if (!device_property_present(dev, "vdd-supply"))
		return 0;

	ret = devm_regulator_get_enable(dev, "vdd");
	if (ret)
		return dev_err_probe(dev, ret, "cannot enable vdd-supply\n");

	return 0;
}

/* Leaves the panel dark. Unbinding @dev halts it. */
int sed1335_display_init(struct sed1335_display *display, struct device *dev)
{
	struct sed1335_chip *chip = &display->chip;
	int ret;

	mutex_init(&display->lock);
	lcdheal_init(&display->heal, dev, &heal_policy);
	INIT_DELAYED_WORK(&display->sweep_work, sweep_work);
	display->blend = SED1335_BLEND_XOR;
	display->threshold = SED1335_DEFAULT_THRESHOLD;

	ret = sed1335_chip_init(chip, dev) ?:
	      lcdheal_read_properties(&display->heal, dev) ?:
	      get_power(display, dev) ?:
	      link_to_supply(dev, "lcd-supply") ?:
	      link_to_supply(dev, "vdd-supply");
	if (ret)
		return ret;

	/* The check may correct the configuration, so it comes before the planner. */
	sed1335_chip_reset(chip);
	ret = sed1335_check_wiring(chip) ?: sed1335_update_init(display);
	if (ret)
		return ret;

	ret = restart_dark(display);
	if (ret)
		return dev_err_probe(dev, ret, "cannot drive the bus\n");

	lcdheal_start(&display->heal);
	ret = devm_add_action_or_reset(dev, halt_action, display);
	if (ret || !display->lcd_supply)
		return ret;

	display->lcd_notifier.notifier_call = lcd_supply_changed;
	return devm_regulator_register_notifier(display->lcd_supply, &display->lcd_notifier);
}
