// SPDX-License-Identifier: GPL-2.0
/* Whether a display starts lit, and a backlight that is a device of its own. */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/property.h>

#include "core.h"

#define LAST_TRIES	3
#define LAST_TRY_MS	20

/* From the probe of the display's parent. */
int textlcd_backlight_find(struct textlcd *lcd)
{
	struct device *dev = lcd->dev.parent;
	struct backlight_device *backlight = NULL;

	if (!dev || lcd->config.own_backlight)
		return 0;

	if (device_property_present(dev, "backlight")) {
		if (IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE))
			backlight = devm_of_find_backlight(dev);
		if (IS_ERR(backlight))
			return dev_err_probe(dev, PTR_ERR(backlight), "cannot get backlight\n");
		if (!backlight)
			dev_warn(dev, "ignoring backlight: this kernel cannot look it up\n");
	}

	lcd->backlight = backlight;
	lcd->lit = backlight && !backlight_is_blank(backlight);
	if (lcd->lit || lcd->config.backlight_on ||
	    device_property_read_bool(dev, "backlight-default-on"))
		lcd->screen.lights = TEXTLCD_LIGHT_DEFAULT;

	return 0;
}

/* The kernel blanks every backlight along with any framebuffer, even another display's. */
static bool textlcd_backlight_is_fb_blanked(const struct backlight_device *backlight)
{
	return backlight && !backlight->props.power && (backlight->props.state & BL_CORE_FBBLANK);
}

/* Only a change is passed on, so that what the user sets through the class lasts. */
int textlcd_backlight_set(struct textlcd *lcd, bool on)
{
	int ret;

	lockdep_assert_held(&lcd->flush_lock);

	if (on == lcd->lit && !lcd->light_failed &&
	    !(on && textlcd_backlight_is_fb_blanked(lcd->backlight)))
		return 0;

	ret = on ? backlight_enable(lcd->backlight) : backlight_disable(lcd->backlight);
	lcd->lit = on;
	lcd->light_failed = ret;

	return ret;
}

/* For sleep and removal, when no later flush would try again. */
void textlcd_backlight_leave_off(struct textlcd *lcd)
{
	int ret, tries = LAST_TRIES;

	while ((ret = textlcd_backlight_set(lcd, false)) && --tries)
		msleep(LAST_TRY_MS);
	if (ret) {
		lcdheal_count_error(&lcd->heal);
		dev_err(&lcd->dev, "cannot switch the backlight off: %pe\n", ERR_PTR(ret));
	}
}
