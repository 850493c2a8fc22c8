/* Makes one allocation fail. It reaches malloc, calloc and realloc in the project's own code,
 * not inside shared libraries. To fail each allocation of a call in turn:
 *
 *     for (size_t n = 1;; n++) {
 *         fail_allocation(n);
 *         smap_status status = call();
 *         if (!stop_failing_allocations())
 *             break;
 *         CU_ASSERT_EQUAL(status, SMAP_ERROR_MEMORY);
 *     }
 */
#ifndef SMAP_TESTS_SUPPORT_ALLOCATION_H
#define SMAP_TESTS_SUPPORT_ALLOCATION_H

#include <stdbool.h>
#include <stddef.h>

/* The n-th allocation from now returns null, counting from 1. */
void fail_allocation(size_t n);

/* True when that allocation was reached. */
bool stop_failing_allocations(void);

#endif
