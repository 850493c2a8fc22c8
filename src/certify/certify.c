#include "certify/certify.h"

bool smap_lower_bound(const Claim *claim, size_t *bound) {
    *bound = claim->closed ? 2 : 1;
    return true;
}
