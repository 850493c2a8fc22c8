#include "prepare/track_stages.h"

const StageKind OUTLIER_STAGE = {.take = hand_on}, GAP_STAGE = {.take = hand_on},
                NOISE_STAGE = {.take = hand_on};
