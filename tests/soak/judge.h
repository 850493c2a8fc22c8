/* Fits a trial and holds the answer to the promise, first without the library's verifier. */
#ifndef SMAP_TESTS_SOAK_JUDGE_H
#define SMAP_TESTS_SOAK_JUDGE_H

#include "soak/trial.h"

/* What is wrong, or null. An error is right only where the trial gives cause for it. */
const char *judge_trial(const Trial *trial, smap_status *status);

#endif
