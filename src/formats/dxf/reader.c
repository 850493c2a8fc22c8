#include "formats/dxf/dxf.h"

#include <stdlib.h>

#include "formats/dxf/assembly.h"
#include "formats/dxf/chains.h"
#include "formats/dxf/strands.h"
#include "geometry/vector.h"

static const double MAX_EXPANSION_MEGABYTES = 256;

/* As shares of the tolerance: how close ends must be to meet without --join, and how far one may
 * be moved. Without a tolerance, they are shares of this share of the longest entity. */
static const double NEAR_SHARE = 0.01, GIVE_SHARE = 0.05, USUAL_TOLERANCE = 1e-5;

typedef struct DxfReading {
    Reading *reading;
    Drawing *drawing;
    DxfLayers layers;
    bool rewrites;
    double tolerance, scale; /* the second is never NaN */
} DxfReading;

static void release_drawing(Cargo *cargo) {
    Drawing *drawing = (Drawing *)cargo;
    dxf_free(&drawing->file);
    free(drawing->facts.referenced.at);
    free(drawing->placements.at);
    free(drawing->strands.at);
    free(drawing->links.at);
    free(drawing->chains.at);
    free(drawing);
}

static void describe_space(const DxfReading *dxf, Space *space) {
    const char *given = dxf->reading->input->options.unit;
    double unit = given ? unit_by_name(given) : dxf->drawing->facts.unit;
    space->is_unit_known = unit > 0;
    space->unit = unit > 0 ? unit : unit_by_name("mm");
    space->custom = CUSTOM_SHARP_CORNERS;
    space->lists[MEASURE_Z] = dxf->drawing->has_heights && !dxf->rewrites;
}

static bool check_expansion(const Blocks *blocks, double limit, const Source *source) {
    double bytes = 0;
    for (size_t i = 0; i < blocks->list.count; i++)
        bytes += blocks->list.at[i].is_model ? blocks->list.at[i].expansion : 0;
    return bytes <= limit * 1e6 ||
           fail(source->problem, (Place){source->name, 0},
                "the inserts expand to more than the limit of %g MB; DXF output keeps them as "
                "blocks and has no such limit",
                limit);
}

static bool find_entities(DxfReading *dxf, double megabytes) {
    Source *source = &dxf->reading->source;
    Input *input = dxf->reading->input;
    Drawing *drawing = dxf->drawing;
    Problem *problem = source->problem;
    Blocks blocks = {0};
    bool ok = dxf_load(&drawing->file, source) &&
              find_facts(&drawing->facts, &drawing->file, problem) &&
              read_layers(&dxf->layers, drawing, input->options.layer, problem) &&
              read_blocks(&blocks, &drawing->file, &dxf->layers, problem) &&
              (dxf->rewrites || check_expansion(&blocks, megabytes, source)) &&
              find_strands(drawing, &blocks, &dxf->layers, dxf->rewrites, &input->notes, problem);
    blocks_free(&blocks);
    return ok;
}

static bool find_contours(DxfReading *dxf, Length join) {
    Reading *reading = dxf->reading;
    describe_space(dxf, reading->space);
    dxf->scale = dxf->tolerance = space_length(reading->space, reading->input->tolerance);
    if (!(dxf->tolerance > 0)) {
        dxf->tolerance = NAN;
        dxf->scale = 0;
        for (size_t i = 0; i < dxf->drawing->strands.count; i++)
            dxf->scale = fmax(dxf->scale, USUAL_TOLERANCE * dxf->drawing->strands.at[i].length);
    }
    double far = space_length(reading->space, join);
    return find_chains(dxf->drawing, (Reach){fmin(NEAR_SHARE * dxf->scale, far), far},
                       &reading->input->notes, reading->source.problem);
}

static bool enter_layer(DxfReading *dxf, size_t layer, bool has_siblings) {
    Reading *reading = dxf->reading;
    if (reading->count > 0)
        reading->space = input_add_space(reading->input);
    if (!reading->space)
        return false;
    describe_space(dxf, reading->space);
    reading->space->has_siblings = has_siblings;
    reading->space->layer = strdup(dxf->layers.list.at[layer].name);
    return reading->space->layer != NULL;
}

static bool complete_curve(DxfReading *dxf, size_t index, const Entity *entity) {
    const Drawing *drawing = dxf->drawing;
    Curve *curve = &dxf->reading->curve;
    char id[24];
    snprintf(id, sizeof id, "%zu", index + 1);
    curve->id = strdup(id);
    curve->may_stay &= dxf->rewrites;
    curve->part = index;
    curve->cargo = dxf->rewrites ? cargo_hold(&dxf->drawing->cargo) : NULL;
    const Strand *lead = &drawing->strands.at[drawing->chains.at[index].lead];
    const Placement *placement = &drawing->placements.at[lead->placement];
    double z = placement->z_shift + placement->z_scale * entity->z;
    bool ok = curve->id != NULL;
    for (size_t i = 0; ok && dxf->reading->space->lists[MEASURE_Z] && i < curve->points.count; i++)
        ok = ARRAY_PUSH(curve->columns[COLUMN_Z], z);
    return ok;
}

static size_t layer_of_chain(const Drawing *drawing, size_t index) {
    return drawing->strands.at[drawing->chains.at[index].lead].layer;
}

static bool has_several_layers(const Drawing *drawing) {
    for (size_t i = 1; i < drawing->chains.count; i++)
        if (layer_of_chain(drawing, i) != layer_of_chain(drawing, 0))
            return true;
    return false;
}

/* A file is rewritten even if it has no contour, so the cargo first travels on its own. */
static bool deliver_contours(DxfReading *dxf) {
    Reading *reading = dxf->reading;
    Problem *problem = reading->source.problem;
    const Drawing *drawing = dxf->drawing;
    reading->curve.cargo = dxf->rewrites ? cargo_hold(&dxf->drawing->cargo) : NULL;
    bool ok = !dxf->rewrites || reading_deliver(reading);
    bool has_siblings = has_several_layers(drawing);
    ChainAssembly assembly = {drawing, dxf->tolerance, .give = GIVE_SHARE * dxf->scale};
    for (size_t i = 0, layer = NONE; ok && i < drawing->chains.count; i++) {
        const Chain *chain = &drawing->chains.at[i];
        if (!dxf->rewrites && layer_of_chain(drawing, i) != layer) {
            layer = layer_of_chain(drawing, i);
            ok = enter_layer(dxf, layer, has_siblings) || fail_for_memory(problem);
        }
        ok = ok && assemble_chain(&assembly, chain, &reading->curve, problem) &&
             (complete_curve(dxf, i, &assembly.entity) || fail_for_memory(problem)) &&
             reading_deliver(reading);
    }
    chain_assembly_free(&assembly);
    return ok;
}

bool read_dxf_within(Reading *reading, double megabytes) {
    const char *given = reading->input->options.join;
    Length join = {NAN, 0};
    if (given && !(parse_length(given, &join) && join.value >= 0 && join.value <= 1e100))
        return fail(reading->source.problem, NOWHERE,
                    "--join takes a distance, such as 0.1 or 0.1mm, not " QUOTED, given);
    DxfReading dxf = {reading, calloc(1, sizeof(Drawing)),
                      .rewrites = reading->input->wanted == FAMILY_DXF};
    if (!dxf.drawing)
        return fail_for_memory(reading->source.problem);
    dxf.drawing->cargo = (Cargo){FAMILY_DXF, release_drawing, .holders = 1};
    bool ok = find_entities(&dxf, megabytes) && find_contours(&dxf, join) && deliver_contours(&dxf);
    layers_free(&dxf.layers);
    cargo_drop(&dxf.drawing->cargo);
    return ok;
}

bool read_dxf(Reading *reading) {
    return read_dxf_within(reading, MAX_EXPANSION_MEGABYTES);
}

bool looks_like_dxf(const char *text) {
    if (strncmp(text, "AutoCAD Binary DXF", 18) == 0 ||
        (strncmp(text, "AC10", 4) == 0 && strlen(text) == 6))
        return true;
    Groups groups = {text, text + strlen(text), 1, strchr(text, '\n') ? '\n' : '\r'};
    Group group = {.code = CODE_COMMENT};
    while (group.code == CODE_COMMENT)
        if (!next_group(&groups, &group))
            return false;
    return group.code == 0 && text_is(group.value, "SECTION");
}
