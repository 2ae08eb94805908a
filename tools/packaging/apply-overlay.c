// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: apply-overlay BASE.dtb OVERLAY.dtbo OUT.dtb [PARAMETER=VALUE...]
 *
 * Apply an overlay with "dtoverlay=" parameters, as the Raspberry Pi's firmware
 * does. Debian 12 has no tool for that. This knows strings, 32-bit cells,
 * booleans, literals, lookups, node names and fragment switches, and refuses
 * anything else.
 */
#include <err.h>
#include <libfdt.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TREE_SIZE 0x100000

static int checked(int result, const char *what)
{
	if (result < 0)
		errx(1, "%s: %s", what, fdt_strerror(result));
	return result;
}

static void *load_tree(const char *path)
{
	void *tree = calloc(1, TREE_SIZE);
	FILE *file = fopen(path, "rb");

	if (!tree || !file || !fread(tree, 1, TREE_SIZE, file))
		err(1, "%s", path);
	fclose(file);
	checked(fdt_open_into(tree, tree, TREE_SIZE), path);
	return tree;
}

static void save_tree(void *tree, const char *path)
{
	FILE *file = fopen(path, "wb");

	checked(fdt_pack(tree), path);
	if (!file || fwrite(tree, fdt_totalsize(tree), 1, file) != 1 || fclose(file))
		err(1, "%s", path);
}

/* A property grows to hold the cell, with zeros in any gap. */
static void set_cell(void *tree, int node, const char *name, unsigned int offset, uint32_t value)
{
	int length;

	while (!fdt_getprop(tree, node, name, &length) || length <= (int)offset)
		checked(fdt_appendprop_u32(tree, node, name, 0), name);
	fdt32_st((char *)fdt_getprop_w(tree, node, name, NULL) + offset, value);
}

static uint32_t label_phandle(const void *base, const char *label)
{
	int symbols = checked(fdt_path_offset(base, "/__symbols__"), "the base's labels");
	const char *path = fdt_getprop(base, symbols, label, NULL);

	if (!path)
		errx(1, "the base has no label %s", label);
	return fdt_get_phandle(base, checked(fdt_path_offset(base, path), path));
}

/* This comes first, so that parameters can copy a reference or rename its node. */
static void resolve_labels(void *overlay, const void *base)
{
	int fixups = fdt_path_offset(overlay, "/__fixups__"), property, length;
	const char *label, *uses, *use;
	char path[256], name[64];
	unsigned int offset;

	if (fixups < 0)
		return;
	fdt_for_each_property_offset(property, overlay, fixups) {
		uses = fdt_getprop_by_offset(overlay, property, &label, &length);
		for (use = uses; use < uses + length; use += strlen(use) + 1) {
			if (sscanf(use, "%255[^:]:%63[^:]:%u", path, name, &offset) != 3)
				errx(1, "bad fixup %s", use);
			set_cell(overlay, checked(fdt_path_offset(overlay, path), path), name,
				 offset, label_phandle(base, label));
		}
	}
	checked(fdt_del_node(overlay, fixups), "__fixups__");
}

static uint32_t parse_number(const char *text)
{
	unsigned long number;
	char *end;

	if (!strcmp(text, "on") || !strcmp(text, "true") || !strcmp(text, "yes") ||
	    !strcmp(text, "y"))
		return 1;
	if (!strcmp(text, "off") || !strcmp(text, "false") || !strcmp(text, "no") ||
	    !strcmp(text, "n"))
		return 0;
	number = strtoul(text, &end, 0);
	if (end == text || *end)
		errx(1, "'%s' is not a number", text);
	return number;
}

/* The overlay lists its references to its own nodes in a tree of the same names. */
static void rename_node(void *overlay, int node, const char *name)
{
	char path[256], mirror[sizeof(path) + 32];

	checked(fdt_get_path(overlay, node, path, sizeof(path)), name);
	checked(fdt_set_name(overlay, node, name), path);
	snprintf(mirror, sizeof(mirror), "/__local_fixups__%s", path);
	node = fdt_path_offset(overlay, mirror);
	if (node >= 0)
		checked(fdt_set_name(overlay, node, name), mirror);
}

/* Such as "+1-2=3!4": on, off, as the value is, and as it is not. */
static void switch_fragments(void *overlay, const char *switches, const char *value)
{
	char operation[2], path[32];
	unsigned int fragment;
	int length, node;
	bool on;

	for (; *switches; switches += length) {
		if (sscanf(switches, "%1[-+=!]%u%n", operation, &fragment, &length) != 2)
			errx(1, "bad fragment switch %s", switches);
		snprintf(path, sizeof(path), "/fragment@%u", fragment);
		node = checked(fdt_path_offset(overlay, path), path);

		if (strchr("=!", *operation))
			on = !!parse_number(value) == (*operation == '=');
		else
			on = *operation == '+';
		node = fdt_subnode_offset(overlay, node, on ? "__dormant__" : "__overlay__");
		if (node >= 0)
			rename_node(overlay, node, on ? "__overlay__" : "__dormant__");
	}
}

static void set_unit_address(void *overlay, int node, uint32_t address)
{
	const char *old = fdt_get_name(overlay, node, NULL);
	char name[64];

	snprintf(name, sizeof(name), "%.*s@%x", (int)strcspn(old, "@"), old, address);
	rename_node(overlay, node, name);
}

/* @target is "name", "name:offset", "name?" or "name!". */
static void set_property(void *overlay, int node, char *target, const char *value)
{
	char *suffix = target + strcspn(target, ":?!.;#[{"), kind = *suffix;

	*suffix = '\0';
	if (kind == ':') {
		if (parse_number(suffix + 1) % sizeof(fdt32_t))
			errx(1, "%s:%s is not on a cell", target, suffix + 1);
		/* "reg" is never added, so that it can serve to rename a node. */
		if (strcmp(target, "reg") || fdt_getprop(overlay, node, target, NULL))
			set_cell(overlay, node, target, parse_number(suffix + 1),
				 parse_number(value));
		if (!strcmp(target, "reg") && !parse_number(suffix + 1))
			set_unit_address(overlay, node, parse_number(value));
	} else if (kind == '?' || kind == '!') {
		if (!!parse_number(value) == (kind == '?'))
			checked(fdt_setprop_empty(overlay, node, target), target);
		else
			fdt_delprop(overlay, node, target);
	} else if (kind) {
		errx(1, "%s: '%c' is not implemented", target, kind);
	} else if (!strcmp(target, "name")) {
		rename_node(overlay, node, value);
	} else {
		if (!strcmp(target, "status") && strcmp(value, "okay") && strcmp(value, "disabled"))
			value = parse_number(value) ? "okay" : "disabled";
		checked(fdt_setprop_string(overlay, node, target, value), target);
	}
}

/* Such as ",on=17,off=0}". An entry with no key stands for all other keys. */
static const char *look_up(char *table, const char *key)
{
	const char *other = NULL;

	while (table && *table != '}') {
		char *value = strsep(&table, ","), *name;

		value[strcspn(value, "}")] = '\0';
		name = strsep(&value, "=");
		if (!strcmp(name, key))
			return value ?: key;
		/* The firmware would match the later entries against this value. */
		if (!*name && value && table)
			errx(1, "a lookup's default must come last");
		if (!*name)
			other = value ?: key;
	}
	if (!other)
		errx(1, "'%s' is not among the parameter's values", key);
	return other;
}

/* A parameter is a list of a phandle and a string each, and then a cell for "name:offset=". */
static void set_parameter(void *overlay, const char *name, const char *given)
{
	int overrides = checked(fdt_path_offset(overlay, "/__overrides__"), "__overrides__");
	char list[1024] = {}, number[16], *next = list;
	const void *property;
	int length;

	property = fdt_getprop(overlay, overrides, name, &length);
	if (!property || length > (int)sizeof(list) - 16)
		errx(1, "no parameter %s, or it is too long", name);
	memcpy(list, property, length);

	while (next < list + length) {
		uint32_t phandle = fdt32_ld((fdt32_t *)next);
		char *target = next + sizeof(phandle), *literal = strpbrk(target, "={");
		const char *value = given;

		next = target + strlen(target) + 1;
		if (!phandle) {
			switch_fragments(overlay, target, value);
			continue;
		}
		if (literal) {
			value = *literal == '{' ? look_up(literal + 1, given) : literal + 1;
			*literal = '\0';
		}
		if (literal && !*value) {
			snprintf(number, sizeof(number), "%u", fdt32_ld((fdt32_t *)next));
			next += sizeof(uint32_t);
			value = number;
		}
		set_property(overlay, checked(fdt_node_offset_by_phandle(overlay, phandle), name),
			     target, value);
	}
}

/*
 * The firmware leaves a target its own phandle, where libfdt would overwrite it.
 * And it keeps an overlay's labels private.
 */
static void drop_labels(void *overlay)
{
	int fragment, node = fdt_path_offset(overlay, "/__symbols__");

	if (node >= 0)
		checked(fdt_del_node(overlay, node), "__symbols__");
	fdt_for_each_subnode(fragment, overlay, 0) {
		node = fdt_subnode_offset(overlay, fragment, "__overlay__");
		if (node >= 0)
			fdt_delprop(overlay, node, "phandle");
	}
}

int main(int argc, char **argv)
{
	void *base, *overlay;

	if (argc < 4)
		errx(2, "usage: apply-overlay BASE.dtb OVERLAY.dtbo OUT.dtb [PARAMETER=VALUE...]");
	base = load_tree(argv[1]);
	overlay = load_tree(argv[2]);

	resolve_labels(overlay, base);
	for (int i = 4; i < argc; i++) {
		const char *name = strsep(&argv[i], "=");

		set_parameter(overlay, name, argv[i] ?: "true");
	}
	drop_labels(overlay);
	checked(fdt_overlay_apply(base, overlay), argv[2]);
	save_tree(base, argv[3]);
	return 0;
}
