#include "support/progress.h"

bool smap_report_progress(const Progress *progress, double share) {
    Meter *meter = progress->meter;
    if (!meter || meter->is_cancelled)
        return !meter;
    double reached = progress->start + share * progress->width;
    if (reached > meter->share)
        meter->share = reached < 1 ? reached : 1;
    meter->is_cancelled = !meter->callback(meter->context, meter->share);
    /* Once cancelled, every call has to come here. */
    meter->work = meter->is_cancelled ? WORK_PER_REPORT : 0;
    return !meter->is_cancelled;
}
