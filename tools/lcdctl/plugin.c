// SPDX-License-Identifier: GPL-2.0
/* Finding and loading a plug-in. */
#include <dlfcn.h>
#include <libgen.h>
#include <stdlib.h>
#include <sys/auxv.h>
#include <unistd.h>

#include "lcdctl.h"
#include "plugin.h"

/* A plug-in is beside the program where that was built, and in lib/lcdctl once installed. */
static const char *plugin_path(const char *name)
{
	static const char *const folders[] = { ".", "../lib/lcdctl" };
	char *program = realpath((const char *)getauxval(AT_EXECFN), NULL);
	const char *home = program ? dirname(program) : NULL;

	for (size_t i = 0; home && i < ARRAY_SIZE(folders); i++) {
		const char *path = format("%s/%s/lcdctl-%s.so", home, folders[i], name);

		if (!access(path, F_OK))
			return path;
	}
	return NULL;
}

void *plugin_find(const struct plugin *plugin, const char *function)
{
	const char *path = plugin_path(plugin->name);
	void *handle, *address;

	if (!path)
		fail("this lcdctl was built without %s, which %s needs\n"
		     "Install it (on Debian: pkgconf %s), and build lcdctl again.",
		     plugin->library, plugin->purpose, plugin->build_package);

	handle = dlopen(path, RTLD_LAZY);
	address = handle ? dlsym(handle, function) : NULL;
	if (!address)
		fail("%s needs %s: %s\nInstall it (on Debian: %s).", plugin->purpose,
		     plugin->library, dlerror(), plugin->package);
	return address;
}
