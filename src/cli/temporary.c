#include "cli/temporary.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const int ENDING_SIGNALS[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGXCPU};

/* Global, because the signal handler needs them. */
static char temporary_path[PATH_MAX];
static volatile sig_atomic_t exists;

void temporary_remove(void) {
    if (exists)
        unlink(temporary_path);
    exists = false;
}

static void remove_and_end(int number) {
    temporary_remove();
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

int temporary_open_beside(const char *path) {
    const char *slash = strrchr(path, '/');
    int folder_length = slash ? (int)(slash - path) + 1 : 0;
    if (snprintf(temporary_path, PATH_MAX, "%.*s.smap-XXXXXX", folder_length, path) >= PATH_MAX) {
        errno = ENAMETOOLONG;
        return -1;
    }
    atexit(temporary_remove); /* OpenMP exits if it cannot start a thread */
    /* No signal may fall between making the file and noting that it exists. */
    sigset_t before, signals = catch_ending_signals();
    sigprocmask(SIG_BLOCK, &signals, &before);
    int descriptor = mkstemp(temporary_path);
    exists = descriptor >= 0;
    sigprocmask(SIG_SETMASK, &before, NULL);
    return descriptor;
}

bool temporary_rename(const char *path) {
    if (rename(temporary_path, path) != 0)
        return false;
    exists = false;
    return true;
}
