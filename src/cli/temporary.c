#include "cli/temporary.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const int ENDING_SIGNALS[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGXCPU};

/* Global, because the signal handler needs them. */
static char temporary_path[PATH_MAX], folder_path[PATH_MAX];
static volatile sig_atomic_t exists;
static _Atomic(DIR *) folder; /* opened beforehand, since a handler may not allocate */
static atomic_int is_deferring, deferred_signal;

/* Another thread may still be making files, so one pass need not be enough. */
static void remove_folder(DIR *listing) {
    enum { MAX_PASSES = 100 };
    for (int pass = 0; pass < MAX_PASSES; pass++) {
        rewinddir(listing);
        for (const struct dirent *entry; (entry = readdir(listing));)
            unlinkat(dirfd(listing), entry->d_name, 0);
        if (rmdir(folder_path) == 0 || errno == ENOENT)
            return;
    }
}

static void remove_all(DIR *listing) {
    if (exists)
        unlink(temporary_path);
    exists = false;
    if (listing)
        remove_folder(listing);
}

void temporary_remove(void) {
    is_deferring = true;
    DIR *listing = atomic_exchange(&folder, NULL);
    remove_all(listing);
    if (listing)
        closedir(listing);
    is_deferring = false;
    if (deferred_signal)
        raise(deferred_signal);
}

void temporary_defer_signals(void) {
    is_deferring = true;
}

static void remove_and_end(int number) {
    deferred_signal = number;
    if (atomic_exchange(&is_deferring, true))
        return;
    remove_all(folder);
    signal(number, SIG_DFL);
    raise(number);
}

static sigset_t catch_ending_signals(void) {
    sigset_t signals;
    sigemptyset(&signals);
    for (size_t i = 0; i < sizeof ENDING_SIGNALS / sizeof *ENDING_SIGNALS; i++) {
        struct sigaction before, action = {.sa_handler = remove_and_end};
        sigfillset(&action.sa_mask);
        sigaction(ENDING_SIGNALS[i], NULL, &before);
        if (before.sa_handler != SIG_IGN) /* as nohup asks */
            sigaction(ENDING_SIGNALS[i], &action, NULL);
        sigaddset(&signals, ENDING_SIGNALS[i]);
    }
    return signals;
}

static bool name_beside(const char *path, char name[PATH_MAX]) {
    const char *slash = strrchr(path, '/');
    int folder_length = slash ? (int)(slash - path) + 1 : 0;
    if (snprintf(name, PATH_MAX, "%.*s.smap-XXXXXX", folder_length, path) >= PATH_MAX) {
        errno = ENAMETOOLONG;
        return false;
    }
    atexit(temporary_remove); /* OpenMP exits if it cannot start a thread */
    return true;
}

int temporary_open_beside(const char *path) {
    if (!name_beside(path, temporary_path))
        return -1;
    /* No signal may fall between making the file and noting that it exists. */
    sigset_t before, signals = catch_ending_signals();
    sigprocmask(SIG_BLOCK, &signals, &before);
    int descriptor = mkstemp(temporary_path);
    exists = descriptor >= 0;
    sigprocmask(SIG_SETMASK, &before, NULL);
    return descriptor;
}

const char *temporary_folder_beside(const char *path) {
    if (!name_beside(path, folder_path))
        return NULL;
    sigset_t before, signals = catch_ending_signals();
    sigprocmask(SIG_BLOCK, &signals, &before);
    if (mkdtemp(folder_path)) {
        folder = opendir(folder_path);
        if (!folder)
            rmdir(folder_path);
    }
    sigprocmask(SIG_SETMASK, &before, NULL);
    return folder ? folder_path : NULL;
}

bool temporary_rename(const char *path) {
    if (rename(temporary_path, path) != 0)
        return false;
    exists = false;
    return true;
}
