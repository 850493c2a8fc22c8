#include "adjust/backup.h"

#include <stdlib.h>

bool smap_back_up(Backup *backup, const Segments *segments) {
    if (!ARRAY_RESERVE(backup->starts, segments->count))
        return false;
    backup->starts.count = segments->count;
    backup->ends.count = 0;
    for (size_t k = 0; k < segments->count; k++) {
        const smap_segment *segment = &segments->at[k], *next = segment + 1;
        bool joins = k + 1 < segments->count && same_point(segment->arc.end, next->arc.start) &&
                     segment->last_point - next->first_point <= 1;
        backup->starts.at[k] =
            (SavedStart){segment->arc.start, segment->arc.bulge, segment->first_point, !joins,
                         joins && segment->last_point > next->first_point};
        if (!joins &&
            !ARRAY_PUSH(backup->ends, ((SavedEnd){segment->arc.end, segment->last_point})))
            return false;
    }
    return true;
}

void smap_restore(const Backup *backup, Segments *segments) {
    segments->count = backup->starts.count;
    for (size_t k = 0, ends = 0; k < segments->count; k++) {
        const SavedStart *saved = &backup->starts.at[k], *next = saved + 1;
        SavedEnd end = saved->has_own_end
                           ? backup->ends.at[ends++]
                           : (SavedEnd){next->start, (size_t)next->first_point + saved->overlap};
        segments->at[k] = (smap_segment){.arc = {saved->start, end.end, saved->bulge},
                                         .first_point = saved->first_point,
                                         .last_point = end.last_point};
    }
}

void smap_backup_free(Backup *backup) {
    free(backup->starts.at);
    free(backup->ends.at);
}
