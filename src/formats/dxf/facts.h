/* What holds for a DXF file as a whole: its header, and its handles. */
#ifndef SMAP_FORMATS_DXF_FACTS_H
#define SMAP_FORMATS_DXF_FACTS_H

#include "formats/dxf/records.h"

typedef struct Facts {
    bool knows_lwpolyline;
    double unit; /* in metres, or 0 */
    Text code_page;
    Text handle_seed;           /* where it stands in the file; null if nowhere */
    uint64_t last_handle;       /* none above it is in use */
    ARRAY(uint64_t) referenced; /* the handles that anything points to, sorted */
} Facts;

/* Free `referenced` also after a failure. */
bool find_facts(Facts *facts, const DxfFile *file, Problem *problem);

bool is_referenced(const Facts *facts, Text handle);

/* A name of the file in UTF-8, to be freed. Null when memory runs out. */
char *decoded_name(const Facts *facts, Text name);

#endif
