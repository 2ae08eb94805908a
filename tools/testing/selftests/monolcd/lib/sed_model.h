/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A modelled SED1335 panel, as a program in the guest sees it. Functions that
 * return int give zero or a count on success, and a negative errno on failure.
 */
#ifndef MONOLCD_TEST_SED_MODEL_H
#define MONOLCD_TEST_SED_MODEL_H

#include "model.h"

#define SED		"panel0"
#define SED_RAM_SIZE	0x8000
/* The bytes of the largest glass, 640x256. */
#define SED_MAX_BYTES	(80 * 256)

/* The shipped overlays' pins. Each is moved up by &sed_model.pin_offset. */
enum sed_pin {
	SED_PIN_DB0 = 4,
	SED_PIN_A0 = 12,
	SED_PIN_WR_OR_E = 13,
	SED_PIN_RESET = 16,
	SED_PIN_RD_OR_RW = 17,
	SED_PIN_CS = 18,
	SED_PIN_SUPPLY = 19,
	SED_PIN_VDD = 20,
};

/*
 * How a panel is wired. All zeros is a write-only 320x240 panel at 8 MHz on the
 * 8080 bus; sed_add_model() fills the defaults in.
 */
struct sed_model {
	const char *label;		/* its directory in SIM_DIR; SED */
	const char *gpio;		/* the controller's label; "gpio" */
	unsigned int pin_offset;
	unsigned int width, height;
	unsigned int clock_hz;
	unsigned int ram_size;		/* less than SED_RAM_SIZE repeats */
	unsigned int edge_ns;		/* how late a slow cable may make any edge */
	bool m6800;
	bool no_resistors;		/* the manual's pull-ups are left out */
	bool reads;			/* RD or R/W is wired */
	bool chip_select;
	bool reset;
	bool reset_inverted;		/* the driver's node has its polarity wrong */
	bool vdd;			/* a switch feeds the module while its pin is high */
	bool supply;			/* a switch feeds the LCD supply while its pin is high */

	int model_overlay, driver_overlay;
};

/* Power up the model alone, with garbage in its RAM. */
int sed_add_model(struct sed_model *model);

/*
 * Add the node "<label>-lcd" for the driver, with its compatible string, the
 * GPIOs of this wiring and clock-frequency, and then @properties, which give
 * the size and anything else. Each switch gets a fixed regulator, which
 * @properties can name as <&vdd_switch> or <&lcd_switch>. The caller loads the
 * driver.
 */
int sed_add_driver(struct sed_model *model, const char *properties);

/* The driver's platform device in sysfs, as format() keeps it. */
const char *sed_device_dir(const struct sed_model *model);

/* A picture is rows of this many bytes, leftmost pixel in the top bit, 1 = driven. */
static inline size_t sed_stride(const struct sed_model *model)
{
	return (model->width + 7) / 8;
}

static inline size_t sed_bytes(const struct sed_model *model)
{
	return sed_stride(model) * model->height;
}

static inline bool sed_pixel(const struct sed_model *model, const uint8_t *picture,
			     unsigned int x, unsigned int y)
{
	return picture[y * sed_stride(model) + x / 8] & (0x80 >> x % 8);
}

/* What is visible now: every layer and the cursor, in their present blink phase. */
int sed_glass_read(const struct sed_model *model, uint8_t *picture);
bool sed_glass_is(const struct sed_model *model, const uint8_t *picture);
/* Poll for at most @ms of guest time; if in vain, print where the glass differs. */
bool sed_glass_shows(const struct sed_model *model, const uint8_t *picture, unsigned int ms);

/*
 * Row @row of the text layer as format() keeps it, or "" while no text is
 * visible. Codes outside 20H-7DH, and 5CH, read as \xNN.
 */
const char *sed_glass_text(const struct sed_model *model, unsigned int row);
int sed_ram(const struct sed_model *model, uint8_t ram[SED_RAM_SIZE]);

/*
 * For model_state().
 *
 * Counts since model_zero(), with times as in now_ns(), or 0 for never:
 *   writes              commands, parameters and data
 *   commands, command_XX   all commands, and those with the code XX, as in command_4f
 *   memory_writes       data bytes after MWRITE
 *   snow_writes         those of them outside page 40's window, with the display on
 *   short_csrw          CSRW commands that had only their low byte
 *   reads, status_reads   all reads, and those of the status flag
 *   snow_reads          bytes that MREAD fetched outside that window, with the display on
 *   most_scan_cycles    the most writes and reads in any one scan
 *   first_write_ns, last_write_ns
 *   resets, sleeps
 *   blanks              times that the glass went from lit to blank
 *   longest_blank_ns    the longest of those that ended; injected ones are left out of both
 *   excused             faults not recorded because of an injection
 *
 * The chip, with registers as they were written:
 *   powered, initialised, asleep, display_on, supply_on, lit, upset, frame_hz,
 *   mode (P1 of SYSTEM SET), fx, fy, cr, tcr, lf, ap, attributes (P1 of DISP ON),
 *   sad1, sl1, sad2, sl2, sad3, sad4, crx, cry, cm, sag, hdot, ovlay, csrdir, cursor
 */

/*
 * For model_inject(), each with a number N:
 *
 *   extra-strobe   the Nth write from now is taken twice; 0: a spike now
 *   lost-strobe    the Nth write from now, from 1, is missed
 *   flip-ram       invert the byte at address N
 *   display-off    drop out of DISP ON
 *   power-cycle    garbage in RAM and registers, not initialised
 *   stuck-busy     1: the status flag stays set; 0: it works again
 *   whole-csrw     1: a clone, which ignores CSRW's low byte unless the high one follows
 *   swap-data      N has two bits set: those data wires are crossed; 0: none
 *   unplug         1: the chip neither hears nor answers; 0: it does again
 *   calm           disarm the strobe faults, and be strict again
 *
 * After an injection the model is "upset": a driver cannot know that its bytes
 * now mean something else, so only faults of timing and contention are
 * recorded. That ends with the next whole SYSTEM SET after the fault struck, or
 * with "calm", and lasts while a wire is swapped or stuck.
 */

#endif
