/* The three stages of a step once more, for processors with AVX2. */
#include "adjust/avx2.h"

#if HAS_AVX2_VARIANTS

#pragma GCC target("avx2")

#define smap_band_add smap_band_add_avx2
#define smap_band_clear smap_band_clear_avx2
#define smap_band_solve smap_band_solve_avx2
#define smap_follow_joint smap_follow_joint_avx2
#define smap_move smap_move_avx2
#define smap_plan smap_plan_avx2
#define smap_shoot smap_shoot_avx2
#define smap_survey smap_survey_avx2

/* NOLINTBEGIN(bugprone-suspicious-include) */
#include "adjust/band.c"
#include "adjust/follow.c"
#include "adjust/move.c"
#include "adjust/plan.c"
#include "adjust/shoot.c"
#include "adjust/survey.c"
/* NOLINTEND(bugprone-suspicious-include) */

#endif
