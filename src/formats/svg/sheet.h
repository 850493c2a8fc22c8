/* As much of CSS as bears on geometry. The text is cut up in place, and the results point into it.
 * The functions are false when memory runs out. */
#ifndef SMAP_FORMATS_SVG_SHEET_H
#define SMAP_FORMATS_SVG_SHEET_H

#include "formats/svg/tree.h"

/* The first three are in order of specificity. */
typedef enum StepKind { STEP_TYPE, STEP_CLASS, STEP_ID, STEP_CHILD, STEP_DESCENDANT } StepKind;

/* One name or combinator of a selector. */
typedef struct Step {
    StepKind kind;
    const char *name;
    size_t length;
} Step;

typedef struct Declaration {
    Key key;
    const char *value;
    bool is_important;
} Declaration;

typedef struct Rule {
    Span steps, declarations; /* in the sheet's arrays */
    Step key;                 /* the rarest name that its element must have; may be empty */
    uint32_t specificity;
    bool is_uncertain; /* whether it has conditions beyond its steps */
} Rule;

/* Zeroed, it is empty. Rules and declarations of other properties are left out. */
typedef struct Sheet {
    ARRAY(Rule) rules;
    ARRAY(Step) steps;
    ARRAY(Declaration) declarations;
} Sheet;

/* Also tells the tree whether its CSS imports more, and which shapes it tells from a path. */
bool sheet_add_rules(Sheet *sheet, char *text, Tree *tree);

/* Those of a style attribute. */
bool sheet_add_declarations(Sheet *sheet, char *text);

void sheet_free(Sheet *sheet);

#endif
