// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sed_model.h"

struct signal {
	const char *name;
	enum sed_pin pin;
	bool active_low, wired;
};

/* Print the pins as the model's node has them, or as the driver's does. */
static void print_pins(FILE *out, const struct sed_model *model, bool for_driver)
{
	const struct signal signals[] = {
		{ "a0", SED_PIN_A0, false, true },
		{ "wr", SED_PIN_WR_OR_E, true, !model->m6800 },
		{ "rd", SED_PIN_RD_OR_RW, true, !model->m6800 && model->reads },
		{ "enable", SED_PIN_WR_OR_E, false, model->m6800 },
		{ "rw", SED_PIN_RD_OR_RW, false, model->m6800 && model->reads },
		{ "cs", SED_PIN_CS, true, model->chip_select },
		{ "reset", SED_PIN_RESET, !model->reset_inverted, model->reset },
		{ "vdd", SED_PIN_VDD, false, model->vdd && !for_driver },
		{ "supply", SED_PIN_SUPPLY, false, model->supply && !for_driver },
	};

	fputs(for_driver ? "data-gpios = <" : "data-pins = <", out);
	for (unsigned int bit = 0; bit < 8; bit++) {
		unsigned int pin = model->pin_offset + SED_PIN_DB0 + bit;

		if (for_driver)
			fprintf(out, " &%s %u GPIO_ACTIVE_HIGH", model->gpio, pin);
		else
			fprintf(out, " %u", pin);
	}
	fputs(">;\n", out);

	for (const struct signal *s = signals; s < signals + ARRAY_SIZE(signals); s++) {
		unsigned int pin = model->pin_offset + s->pin;

		if (s->wired && for_driver)
			fprintf(out, "%s-gpios = <&%s %u GPIO_ACTIVE_%s>;\n", s->name, model->gpio,
				pin, s->active_low ? "LOW" : "HIGH");
		else if (s->wired)
			fprintf(out, "%s-pin = <%u>;\n", s->name, pin);
	}
}

static void print_switch(FILE *out, const struct sed_model *model, const char *name,
			 enum sed_pin pin)
{
	fprintf(out, "%s_switch: %s-%s-switch {\n", name, model->label, name);
	fprintf(out, "compatible = \"regulator-fixed\"; regulator-name = \"%s\";\n", name);
	fprintf(out, "gpio = <&%s %u GPIO_ACTIVE_HIGH>; enable-active-high; };\n",
		model->gpio, model->pin_offset + pin);
}

static int add_node(const struct sed_model *model, bool for_driver, const char *properties)
{
	char source[4096];
	FILE *out = fmemopen(source, sizeof(source), "w");

	if (!out)
		return -errno;
	fputs("&{/} {\n", out);
	if (for_driver && model->vdd)
		print_switch(out, model, "vdd", SED_PIN_VDD);
	if (for_driver && model->supply)
		print_switch(out, model, "lcd", SED_PIN_SUPPLY);
	if (for_driver)
		fprintf(out, "%s-lcd { compatible = \"epson,sed1335\";\n", model->label);
	else
		fprintf(out, "%s { compatible = \"monolcd,sim-sed1335\"; wires = <&%s>;\n",
			model->label, model->gpio);
	print_pins(out, model, for_driver);
	fprintf(out, "clock-frequency = <%u>;\n%s\n}; };\n", model->clock_hz, properties);
	if (fclose(out))
		return -E2BIG;
	return overlay_apply("%s", source);
}

int sed_add_model(struct sed_model *model)
{
	const char *properties;

	model->label = model->label ?: SED;
	model->gpio = model->gpio ?: "gpio";
	model->width = model->width ?: 320;
	model->height = model->height ?: 240;
	model->clock_hz = model->clock_hz ?: 8000000;
	model->ram_size = model->ram_size ?: SED_RAM_SIZE;

	properties = format("width = <%u>; height = <%u>; ram-size = <%u>; edge-ns = <%u>; %s",
			    model->width, model->height, model->ram_size, model->edge_ns,
			    model->no_resistors ? "no-resistors;" : "");
	model->model_overlay = add_node(model, false, properties);
	if (model->model_overlay < 0)
		return model->model_overlay;
	return file_exists(format(SIM_DIR "/%s", model->label)) ? 0 : -ENODEV;
}

int sed_add_driver(struct sed_model *model, const char *properties)
{
	model->driver_overlay = add_node(model, true, properties ?: "");
	return model->driver_overlay < 0 ? model->driver_overlay : 0;
}

const char *sed_device_dir(const struct sed_model *model)
{
	return format("/sys/bus/platform/devices/%s-lcd", model->label);
}

int sed_glass_read(const struct sed_model *model, uint8_t *picture)
{
	uint8_t pbm[SED_MAX_BYTES + 32];
	int size = model_read(model->label, "glass", pbm, sizeof(pbm));

	if ((size_t)size <= sed_bytes(model))
		return -EIO;
	memcpy(picture, pbm + size - sed_bytes(model), sed_bytes(model));
	return 0;
}

bool sed_glass_is(const struct sed_model *model, const uint8_t *picture)
{
	uint8_t glass[SED_MAX_BYTES];

	return !sed_glass_read(model, glass) && !memcmp(glass, picture, sed_bytes(model));
}

static void print_difference(const struct sed_model *model, const uint8_t *picture)
{
	uint8_t glass[SED_MAX_BYTES];
	size_t first = 0, wrong = 0;

	if (sed_glass_read(model, glass)) {
		printf("# %s has no glass\n", model->label);
		return;
	}
	for (size_t i = 0; i < sed_bytes(model); i++)
		if (glass[i] != picture[i] && !wrong++)
			first = i;
	printf("# %s (%s): %zu bytes differ; the first, at x %zu y %zu, is %02x and not %02x\n",
	       model->label, model_state(model->label, "lit") ? "lit" : "blank", wrong,
	       first % sed_stride(model) * 8, first / sed_stride(model),
	       glass[first], picture[first]);
	fflush(stdout);
}

bool sed_glass_shows(const struct sed_model *model, const uint8_t *picture, unsigned int ms)
{
	if (eventually(sed_glass_is(model, picture), ms))
		return true;
	print_difference(model, picture);
	return false;
}

const char *sed_glass_text(const struct sed_model *model, unsigned int row)
{
	static __thread char text[16384] = "\n";
	const char *line = text;

	text[1 + model_read(model->label, "text", text + 1, sizeof(text) - 2)] = '\0';
	while (line && row--)
		line = strchr(line + 1, '\n');
	return line ? format("%.*s", (int)strcspn(line + 1, "\n"), line + 1) : "";
}

int sed_ram(const struct sed_model *model, uint8_t ram[SED_RAM_SIZE])
{
	int size = model_read(model->label, "ram", ram, SED_RAM_SIZE);

	return size == SED_RAM_SIZE ? 0 : -EIO;
}
