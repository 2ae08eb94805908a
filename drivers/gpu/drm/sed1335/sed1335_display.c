// SPDX-License-Identifier: GPL-2.0
/* A panel as a whole: what it should show, its power, and its healing. */

#include <linux/device.h>
#include <linux/regulator/consumer.h>
#include <linux/string.h>

#include "sed1335_display.h"
#include "sed1335_update.h"

/* The chip carries on without a status flag that sticks, so that needs no retry. */
static void sed1335_count_status_timeouts(struct sed1335_display *display)
{
	for (; display->chip.status_timeouts; display->chip.status_timeouts--)
		lcdheal_count_error(&display->heal);
}

/* The first failure starts a retry. Later ones are only counted, so as not to delay it. */
static int sed1335_note_result(struct sed1335_display *display, int ret)
{
	sed1335_count_status_timeouts(display);
	if (ret && lcdheal_is_failing(&display->heal))
		lcdheal_count_error(&display->heal);
	else if (ret)
		lcdheal_failed(&display->heal, ret);

	return ret;
}

/* The glass gets its voltage only from a chip that is scanning the right picture. */
static int sed1335_panel_on(struct sed1335_display *display)
{
	int ret;

	ret = sed1335_update_registers(display);
	if (ret)
		return ret;

	ret = sed1335_power_set_lcd(&display->power, true);
	if (ret)
		return ret;

	display->lit = true;
	ret = sed1335_update_changes(display);
	return sed1335_power_set_backlight(&display->power, true) ?: ret;
}

/*
 * Sleep stops the AC drive, so it is safe only once the LCD supply is off (page
 * 21). One that is shared or always on may not be.
 */
static int sed1335_sleep_if_unpowered(struct sed1335_display *display)
{
	struct regulator *supply = display->power.lcd_supply;

	if (supply && !display->chip.asleep && !regulator_is_enabled(supply)) {
		sed1335_chip_sleep(&display->chip);
		/* It may have come on meanwhile, when the notifier saw a chip that was awake. */
		if (regulator_is_enabled(supply))
			sed1335_chip_system_set(&display->chip);
	}

	return sed1335_chip_end(&display->chip);
}

/* Takes every step that is still to do, whichever fails. */
static int sed1335_panel_off(struct sed1335_display *display)
{
	int backlight_ret, supply_ret;

	if (!display->lit && !display->power.supplied && !display->power.backlight_failed)
		return 0;

	backlight_ret = sed1335_power_set_backlight(&display->power, false);

	if (display->lit) {
		display->lit = false;
		display->sent_display = SED1335_UNKNOWN;
		sed1335_chip_display(&display->chip, false, 0);
	}

	supply_ret = sed1335_power_set_lcd(&display->power, false);

	return sed1335_sleep_if_unpowered(display) ?: supply_ret ?: backlight_ret;
}

static bool sed1335_should_be_lit(const struct sed1335_display *display)
{
	if (display->demand == SED1335_UNCLAIMED)
		return display->text_opened;

	return display->demand == SED1335_ENABLED;
}

static int sed1335_flush_locked(struct sed1335_display *display)
{
	if (!sed1335_should_be_lit(display))
		return sed1335_panel_off(display);

	return display->lit ? sed1335_update_changes(display) : sed1335_panel_on(display);
}

/* For a dark panel: a chip that has lost its registers may not be scanning. */
static int sed1335_restart_dark(struct sed1335_display *display)
{
	sed1335_update_forget_ram(display);
	sed1335_chip_system_set(&display->chip);
	return sed1335_sleep_if_unpowered(display);
}

static int sed1335_rewrite_ram(struct sed1335_display *display)
{
	sed1335_update_forget_ram(display);
	return sed1335_update_changes(display);
}

/* Sets @found if RAM was seen to be wrong. */
static int sed1335_repair_picture(struct sed1335_display *display, bool *found)
{
	int ret;

	ret = sed1335_update_registers(display);
	if (ret)
		return ret;

	if (!sed1335_bus_can_read(&display->chip.bus))
		return sed1335_rewrite_ram(display);

	ret = sed1335_update_verify(display);
	if (ret != -EBADMSG)
		return ret;

	*found = true;
	return sed1335_rewrite_ram(display) ?: sed1335_update_verify(display);
}

static int sed1335_repair(struct sed1335_display *display, bool *found)
{
	int backlight_ret, ret;

	/* First, so that the registers are not left waiting behind a picture. */
	ret = sed1335_flush_locked(display);

	/* Above all if its supply would not go off, a dark chip must keep scanning. */
	if (!display->lit)
		return sed1335_restart_dark(display) ?: ret;
	if (ret)
		return ret;

	backlight_ret = sed1335_power_restore_backlight(&display->power);
	return sed1335_repair_picture(display, found) ?: backlight_ret;
}

/* Puts right whatever may have gone wrong in the chip, without clearing the glass. */
static int sed1335_refresh_locked(struct sed1335_display *display)
{
	bool found = false;
	int ret;

	if (display->halted)
		return -EBUSY;

	display->sweep = (struct sed1335_sweep) { };
	ret = sed1335_repair(display, &found);
	sed1335_count_status_timeouts(display);
	if (ret || found)
		lcdheal_failed(&display->heal, ret ?: -EBADMSG);
	if (!ret)
		lcdheal_succeeded(&display->heal);

	return ret == -EBADMSG ? -EIO : ret;
}

static int sed1335_refresh_on_demand(struct lcdheal *heal)
{
	struct sed1335_display *display = container_of(heal, struct sed1335_display, heal);
	int ret;

	mutex_lock(&display->lock);
	ret = sed1335_refresh_locked(display);
	mutex_unlock(&display->lock);

	return ret;
}

/* A sweep is slow but does not flicker, which matters only while a good picture is shown. */
static bool sed1335_should_sweep(const struct sed1335_display *display)
{
	return display->lit && !lcdheal_is_failing(&display->heal) &&
	       READ_ONCE(display->heal.interval_ms);
}

/* At least one scan: allow for the rounded rate, and for a first tick that is nearly over. */
static unsigned long sed1335_scan_jiffies(const struct sed1335_display *display)
{
	return DIV_ROUND_UP(2 * HZ, 2 * sed1335_chip_frame_hz(&display->chip) - 1) + 1;
}

static void sed1335_sweep_work(struct work_struct *work)
{
	struct sed1335_display *display = container_of(work, struct sed1335_display,
						       sweep_work.work);
	int ret;

	mutex_lock(&display->lock);
	if (sed1335_should_sweep(display) && !sed1335_sweep_is_done(&display->sweep)) {
		ret = sed1335_sweep_step(display);
		if (ret == -EBADMSG)
			sed1335_refresh_locked(display);
		else
			sed1335_note_result(display, ret);
		mod_delayed_work(system_dfl_long_wq, &display->sweep_work,
				 sed1335_scan_jiffies(display));
	}
	mutex_unlock(&display->lock);
}

static void sed1335_refresh_due(struct lcdheal *heal)
{
	struct sed1335_display *display = container_of(heal, struct sed1335_display, heal);

	mutex_lock(&display->lock);
	if (sed1335_should_sweep(display)) {
		sed1335_note_result(display, sed1335_power_restore_backlight(&display->power));
		sed1335_sweep_begin(display);
		queue_delayed_work(system_dfl_long_wq, &display->sweep_work, 0);
	} else {
		sed1335_refresh_locked(display);
	}
	mutex_unlock(&display->lock);
}

static const struct lcdheal_policy sed1335_heal_policy = {
	.refresh = sed1335_refresh_on_demand,
	.due = sed1335_refresh_due,
	/* Shorter intervals would leave the bus no time for pictures. */
	.min_interval_ms = 100,
	.first_retry_ms = 100,
	.last_retry_ms = 60000,
};

static int sed1335_flush_unless_halted(struct sed1335_display *display)
{
	return display->halted ? 0 : sed1335_note_result(display, sed1335_flush_locked(display));
}

/* A failure needs no handling: it is logged, counted and retried. */
int sed1335_display_flush(struct sed1335_display *display)
{
	int ret;

	mutex_lock(&display->lock);
	ret = sed1335_flush_unless_halted(display);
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
	sed1335_flush_unless_halted(display);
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
	ret = sed1335_flush_unless_halted(display);
	mutex_unlock(&display->lock);

	return ret;
}

/* Leaves the panel dark and the bus alone, for a suspend, a shutdown or an unbind. */
void sed1335_display_halt(struct sed1335_display *display)
{
	mutex_lock(&display->lock);
	display->halted = true;
	sed1335_note_result(display, sed1335_panel_off(display));
	mutex_unlock(&display->lock);

	lcdheal_stop(&display->heal);
	cancel_delayed_work_sync(&display->sweep_work);
}

/* The module may have been without power. */
void sed1335_display_resume(struct sed1335_display *display)
{
	int ret;

	mutex_lock(&display->lock);
	display->halted = false;
	sed1335_chip_reset(&display->chip);
	ret = sed1335_restart_dark(display);
	if (!ret)
		ret = sed1335_flush_locked(display);
	sed1335_note_result(display, ret);
	lcdheal_start(&display->heal);
	mutex_unlock(&display->lock);
}

static void sed1335_halt_action(void *display)
{
	sed1335_display_halt(display);
}

/* A refresh wakes the chip, and lets it sleep again only if the supply is off. */
static int sed1335_lcd_supply_changed(struct notifier_block *notifier, unsigned long event,
				      void *data)
{
	struct sed1335_display *display = container_of(notifier, struct sed1335_display,
						       lcd_notifier);

	if (event & REGULATOR_EVENT_ENABLE && READ_ONCE(display->chip.asleep))
		lcdheal_hurry(&display->heal);

	return NOTIFY_OK;
}

/* Leaves the panel dark. Unbinding @dev halts it. */
int sed1335_display_init(struct sed1335_display *display, struct device *dev)
{
	struct sed1335_chip *chip = &display->chip;
	int ret;

	mutex_init(&display->lock);
	lcdheal_init(&display->heal, dev, &sed1335_heal_policy);
	INIT_DELAYED_WORK(&display->sweep_work, sed1335_sweep_work);
	display->blend = SED1335_BLEND_XOR;
	display->threshold = SED1335_DEFAULT_THRESHOLD;

	ret = sed1335_chip_init(chip, dev);
	if (ret)
		return ret;

	ret = lcdheal_read_properties(&display->heal, dev);
	if (ret)
		return ret;

	ret = sed1335_power_init(&display->power, dev);
	if (ret)
		return ret;

	/* The check may correct the configuration, so it comes before the planner. */
	sed1335_chip_reset(chip);
	ret = sed1335_check_wiring(chip);
	if (ret)
		return ret;

	ret = sed1335_update_init(display);
	if (ret)
		return ret;

	ret = sed1335_restart_dark(display);
	if (ret)
		return dev_err_probe(dev, ret, "cannot drive the bus\n");

	lcdheal_start(&display->heal);
	ret = devm_add_action_or_reset(dev, sed1335_halt_action, display);
	if (ret || !display->power.lcd_supply)
		return ret;

	display->lcd_notifier.notifier_call = sed1335_lcd_supply_changed;
	return devm_regulator_register_notifier(display->power.lcd_supply, &display->lcd_notifier);
}
