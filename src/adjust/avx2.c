/* Surveys and plans once more, for processors with AVX2. */
#include "adjust/avx2.h"

#if HAS_AVX2_VARIANTS

#pragma GCC target("avx2")

#define smap_survey smap_survey_avx2
#define smap_plan smap_plan_avx2

/* NOLINTBEGIN(bugprone-suspicious-include) */
#include "adjust/plan.c"
#include "adjust/survey.c"
/* NOLINTEND(bugprone-suspicious-include) */

#endif
