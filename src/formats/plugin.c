#include "formats/plugin.h"

#include <dlfcn.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

/* From the program's folder: where it is built, and where it is installed. */
static const char *const LOCATIONS[] = {"smap-gdal.so", "../lib/smap/smap-gdal.so"};

static bool find_module(char path[PATH_MAX]) {
    char program[PATH_MAX] = "";
    char *slash =
        readlink("/proc/self/exe", program, sizeof program - 1) > 0 ? strrchr(program, '/') : NULL;
    for (size_t i = 0; slash && i < sizeof LOCATIONS / sizeof *LOCATIONS; i++)
        if (snprintf(path, PATH_MAX, "%.*s/%s", (int)(slash - program), program, LOCATIONS[i]) <
                PATH_MAX &&
            access(path, F_OK) == 0)
            return true;
    return false;
}

/* The module is never closed, and opening it again only finds it. */
const void *plugin_table(const char *name, const char *purpose, Place place, Problem *problem) {
    char path[PATH_MAX];
    if (!find_module(path)) {
        fail(problem, place,
             "GDAL is needed for %s, but %s is missing; install libgdal-dev and build smap again",
             purpose, LOCATIONS[0]);
        return NULL;
    }
    void *module = dlopen(path, RTLD_LAZY | RTLD_LOCAL);
    const void *table = module ? dlsym(module, name) : NULL;
    if (!table)
        fail(problem, place, "GDAL is needed for %s, but cannot be loaded: %s", purpose, dlerror());
    return table;
}
