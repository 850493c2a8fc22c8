#include "support/allocation.h"

#include <errno.h>

static size_t countdown;
static bool has_failed;

void fail_allocation(size_t n) {
    countdown = n;
    has_failed = false;
}

bool stop_failing_allocations(void) {
    countdown = 0;
    return has_failed;
}

static bool fails_now(void) {
    if (countdown == 0 || --countdown > 0)
        return false;
    has_failed = true;
    errno = ENOMEM;
    return true;
}

/* The linker's --wrap option dictates the symbols' names. */
void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *block, size_t size) __asm__("__real_realloc");
void *failing_malloc(size_t size) __asm__("__wrap_malloc");
void *failing_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *failing_realloc(void *block, size_t size) __asm__("__wrap_realloc");

void *failing_malloc(size_t size) {
    return fails_now() ? NULL : real_malloc(size);
}

void *failing_calloc(size_t count, size_t size) {
    return fails_now() ? NULL : real_calloc(count, size);
}

void *failing_realloc(void *block, size_t size) {
    return fails_now() ? NULL : real_realloc(block, size);
}
