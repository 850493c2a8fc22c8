/* Checks an answer of smap_visible by the paper's definitions. */
#ifndef SMAP_TESTS_VISIBILITY_PROOF_H
#define SMAP_TESTS_VISIBILITY_PROOF_H

#include "smap/visibility.h"
#include "visibility/channels.h"

/* What is wrong with the answer, or null. For a channel some ten units across. */
const char *flaw_in_answer(const Outline *outline, Vec target, double threshold,
                           const smap_visibility *answer);

/* Asks smap_visible, and fails the test unless the answer proves itself. */
smap_visibility proven_answer(const Outline *outline, Vec target, double threshold);

#endif
