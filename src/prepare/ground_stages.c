#include "prepare/ground_stages.h"

const StageKind SPACE_STAGE = {.take = hand_on}, PLANE_STAGE = {.take = hand_on};
