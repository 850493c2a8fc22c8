#include "api/fitter.h"

#include <stdlib.h>

smap_status smap_fitter_new(double tolerance, smap_fitter **fitter) {
    if (!fitter)
        return SMAP_ERROR_ARGUMENT;
    *fitter = NULL;
    if (!is_tolerance(tolerance))
        return SMAP_ERROR_TOLERANCE;
    smap_fitter *made = calloc(1, sizeof *made);
    if (!made)
        return SMAP_ERROR_MEMORY;
    made->tolerance = tolerance;
    made->options = smap_default_options();
    made->verifier = smap_verifier_new();
    made->adjuster = smap_adjuster_new();
    if (!made->verifier || !made->adjuster) {
        smap_fitter_free(made);
        return SMAP_ERROR_MEMORY;
    }
    *fitter = made;
    return SMAP_OK;
}

void smap_release_drafting(smap_fitter *fitter) {
    ARRAY_RELEASE(fitter->discs.discs);
    ARRAY_RELEASE(fitter->discs.points);
    ARRAY_RELEASE(fitter->run_points);
    ARRAY_RELEASE(fitter->run_tolerances);
    smap_guide_free(&fitter->guide);
    ARRAY_RELEASE(fitter->stations);
    smap_gated_channel_free(&fitter->channel);
    smap_path_free(&fitter->path);
    fitter->path = (Path){0};
    ARRAY_RELEASE(fitter->rounded);
    ARRAY_RELEASE(fitter->block);
    ARRAY_RELEASE(fitter->mended);
    ARRAY_RELEASE(fitter->block_segments);
}

void smap_fitter_free(smap_fitter *fitter) {
    if (!fitter)
        return;
    free(fitter->ring.at);
    free(fitter->ring_tolerances.at);
    free(fitter->ring_pins.at);
    free(fitter->corners.at);
    free(fitter->cuts.at);
    free(fitter->runs.at);
    smap_release_drafting(fitter);
    smap_verifier_free(fitter->verifier);
    smap_adjuster_free(fitter->adjuster);
    free(fitter);
}
