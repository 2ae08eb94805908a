/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Code that needs an optional library is a plug-in, built from plugins/NAME*.c. It is loaded
 * only when it is used, so the other commands start quickly, and a small system can do without.
 */
#ifndef LCDCTL_PLUGIN_H
#define LCDCTL_PLUGIN_H

struct plugin {
	/* Its file is lcdctl-NAME.so. */
	const char *name;
	/* For messages: what it is for, its library, and that library's packages on Debian. */
	const char *purpose, *library, *package, *build_package;
};

/* The address of a plug-in's @function. Fails with what to install. */
void *plugin_find(const struct plugin *plugin, const char *function);

#define PLUGIN_FUNCTION(plugin, name)	((typeof(name) *)plugin_find(plugin, #name))

#endif
