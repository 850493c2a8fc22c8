#include "cli/progress.h"

#include <math.h>
#include <time.h>
#include <unistd.h>

#include "cli/command.h"

/* In seconds. A short run shows nothing. */
static const double FIRST_DELAY = 0.5, INTERVAL = 0.2;

double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void progress_begin(Progress *progress) {
    double now = seconds_now();
    *progress = (Progress){.is_shown = isatty(STDERR_FILENO),
                           .lock = PTHREAD_MUTEX_INITIALIZER,
                           .start = now,
                           .next_drawing = now + FIRST_DELAY,
                           .total = NAN};
}

void progress_read(Progress *progress, size_t points, double share) {
    if (!progress->is_shown)
        return;
    pthread_mutex_lock(&progress->lock);
    progress->read += (double)points;
    progress->total = progress->read / share;
    pthread_mutex_unlock(&progress->lock);
}

void progress_extend(Progress *progress, double points) {
    pthread_mutex_lock(&progress->lock);
    progress->total = progress->done + points;
    pthread_mutex_unlock(&progress->lock);
}

static bool is_in_background(void) {
    pid_t foreground = tcgetpgrp(STDERR_FILENO);
    return foreground > 0 && foreground != getpgrp();
}

static void word_estimate(char *line, size_t room, double share, double elapsed) {
    double left = ceil(elapsed * (1 - share) / share);
    bool is_long = left > 90;
    snprintf(line, room, "smap: %.0f %%, about %.0f %s left", floor(100 * share),
             is_long ? round(left / 60) : left, is_long ? "min" : "s");
}

/* Carriage returns and spaces work on every terminal, which escape sequences do not. */
static void draw(Progress *progress, double elapsed) {
    char line[80];
    if (isnan(progress->total))
        snprintf(line, sizeof line, "smap: %.0f points in %.0f s", progress->done, elapsed);
    else
        word_estimate(line, sizeof line, fmin(progress->done / progress->total, 1), elapsed);
    progress->width = fprintf(stderr, "\r%-*s", progress->width, line) - 1;
}

static void erase(Progress *progress) {
    if (progress->width > 0)
        fprintf(stderr, "\r%*s\r", progress->width, "");
    progress->width = 0;
}

void progress_advance(Progress *progress, double points) {
    if (!progress->is_shown || points <= 0)
        return;
    double now = seconds_now();
    pthread_mutex_lock(&progress->lock);
    progress->done += points;
    if (now >= progress->next_drawing) {
        progress->next_drawing = now + INTERVAL;
        if (!is_in_background())
            draw(progress, now - progress->start);
    }
    pthread_mutex_unlock(&progress->lock);
}

void progress_complain(Progress *progress, const Problem *problem) {
    pthread_mutex_lock(&progress->lock);
    erase(progress);
    complain(problem);
    pthread_mutex_unlock(&progress->lock);
}

void progress_end(Progress *progress) {
    erase(progress);
    pthread_mutex_destroy(&progress->lock);
}
