#include "formats/svg/cascade.h"

#include <stdlib.h>
#include <string.h>

#include "formats/svg/sheet.h"
#include "formats/svg/values.h"

/* Rules are looked up by name, so this takes very many that all name the same. */
enum { MAX_COMPARISONS = 100000000 };

typedef struct Winner {
    const char *value;
    uint64_t rank;
} Winner;

typedef struct Cascade {
    Tree *tree;
    Sheet sheet;
    size_t comparisons;
    Winner winners[PROPERTY_COUNT]; /* for the element in hand */
} Cascade;

static int compare_steps(Step a, Step b) {
    if (a.kind != b.kind)
        return a.kind < b.kind ? -1 : 1;
    if (a.length != b.length)
        return a.length < b.length ? -1 : 1;
    return memcmp(a.name, b.name, a.length);
}

static int compare_rules(const void *a, const void *b) {
    return compare_steps(((const Rule *)a)->key, ((const Rule *)b)->key);
}

/* Takes the next word of a list, which may be null. Its length is 0 at the end. */
static Step next_class(const char **list) {
    const char *name = *list ? *list + strspn(*list, " ") : "";
    *list = name + strcspn(name, " ");
    return (Step){STEP_CLASS, name, (size_t)(*list - name)};
}

static Step own_name(const Tree *tree, const Element *element, StepKind kind) {
    const char *name =
        kind == STEP_ID ? attribute_of(tree, element, KEY_ID) : name_of(tree, element);
    return (Step){kind, name ? name : "", name ? strlen(name) : 0};
}

static bool has_name(Cascade *cascade, const Element *element, Step step) {
    if (step.kind != STEP_CLASS)
        return compare_steps(own_name(cascade->tree, element, step.kind), step) == 0;
    const char *list = attribute_of(cascade->tree, element, KEY_CLASS);
    for (Step own = next_class(&list); own.length > 0; own = next_class(&list)) {
        cascade->comparisons++;
        if (compare_steps(own, step) == 0)
            return true;
    }
    return false;
}

static bool matches(Cascade *cascade, const Element *element, Span steps) {
    const Element *root = cascade->tree->elements.at;
    for (; steps.end > steps.start; steps.end--) {
        Step step = cascade->sheet.steps.at[steps.end - 1];
        if (++cascade->comparisons > MAX_COMPARISONS)
            return false;
        if (step.kind <= STEP_ID) {
            if (!has_name(cascade, element, step))
                return false;
            continue;
        }
        if (element == root)
            return false;
        element = root + element->parent;
        if (step.kind == STEP_DESCENDANT && matches(cascade, element, steps))
            return true;
    }
    return true;
}

static void offer(Winner *winner, const char *value, uint64_t rank) {
    if (rank >= winner->rank)
        *winner = (Winner){value, rank};
}

/* A page's size in CSS is mostly meant for the web page round it, unless it is the only true one.
 */
static bool can_set_geometry(const Tree *tree, const Element *element, const Declaration *set) {
    return is_shape(element->tag) ||
           (element == tree->elements.at && physical_unit(set->value) > 0 &&
            !attribute_of(tree, element, set->key));
}

/* Importance counts first, then specificity, and then the place in the file. */
static void declare(Cascade *cascade, Element *element, const Rule *rule) {
    for (uint32_t i = rule->declarations.start; i < rule->declarations.end; i++) {
        const Declaration *declaration = &cascade->sheet.declarations.at[i];
        Key key = declaration->key;
        uint64_t rank = (uint64_t)declaration->is_important << 63 |
                        (uint64_t)(rule->specificity & INT32_MAX) << 32 | i;
        cascade->comparisons++;
        if (key <= KEY_RY && !can_set_geometry(cascade->tree, element, declaration))
            continue;
        if (rule->is_uncertain)
            element->has_uncertain_styles |= key <= KEY_MARKER;
        else if (key == KEY_MARKER)
            for (key = KEY_MARKER_START; key <= KEY_MARKER_END; key++)
                offer(&cascade->winners[key], declaration->value, rank);
        else
            offer(&cascade->winners[key], declaration->value, rank);
    }
}

static void apply_rules_for(Cascade *cascade, Element *element, Step key) {
    const Rule *rules = cascade->sheet.rules.at;
    size_t first = 0, count = cascade->sheet.rules.count;
    for (size_t high = count; first < high;) {
        size_t middle = (first + high) / 2;
        if (compare_steps(rules[middle].key, key) < 0)
            first = middle + 1;
        else
            high = middle;
    }
    for (size_t i = first; i < count && compare_steps(rules[i].key, key) == 0 &&
                           ++cascade->comparisons <= MAX_COMPARISONS;
         i++)
        if (matches(cascade, element, rules[i].steps))
            declare(cascade, element, &rules[i]);
}

static bool apply_style_attribute(Cascade *cascade, Element *element) {
    const char *text = attribute_of(cascade->tree, element, KEY_STYLE);
    if (!text)
        return true;
    char *strings = cascade->tree->strings.at;
    Sheet *sheet = &cascade->sheet;
    uint32_t start = (uint32_t)sheet->declarations.count;
    if (!sheet_add_declarations(sheet, strings + (text - strings)))
        return false;
    Rule rule = {.declarations = {start, (uint32_t)sheet->declarations.count},
                 .specificity = INT32_MAX};
    declare(cascade, element, &rule);
    sheet->declarations.count = start;
    return true;
}

static bool style_element(Cascade *cascade, Element *element) {
    Tree *tree = cascade->tree;
    memset(cascade->winners, 0, sizeof cascade->winners);
    apply_rules_for(cascade, element, (Step){.name = ""});
    apply_rules_for(cascade, element, own_name(tree, element, STEP_TYPE));
    apply_rules_for(cascade, element, own_name(tree, element, STEP_ID));
    const char *list = attribute_of(tree, element, KEY_CLASS);
    for (Step own = next_class(&list); own.length > 0; own = next_class(&list))
        apply_rules_for(cascade, element, own);
    bool ok = apply_style_attribute(cascade, element);
    element->styles.start = (uint32_t)tree->styles.count;
    for (Key key = 0; ok && key <= KEY_MASK; key++)
        if (cascade->winners[key].value)
            ok = ARRAY_PUSH(tree->styles, ((Styled){key, cascade->winners[key].value}));
    element->styles.end = (uint32_t)tree->styles.count;
    return ok;
}

bool apply_styles(Tree *tree, Problem *problem) {
    Cascade cascade = {.tree = tree};
    bool ok = true;
    for (size_t start = 0, next = 0; ok && start < tree->css.count; start = next) {
        next = start + strlen(tree->css.at + start) + 1;
        ok = sheet_add_rules(&cascade.sheet, tree->css.at + start, tree);
    }
    if (ok && cascade.sheet.rules.count > 0)
        qsort(cascade.sheet.rules.at, cascade.sheet.rules.count, sizeof(Rule), compare_rules);
    for (size_t i = 0; ok && i < tree->elements.count; i++)
        ok = style_element(&cascade, &tree->elements.at[i]);
    sheet_free(&cascade.sheet);
    if (!ok)
        return fail_for_memory(problem);
    return cascade.comparisons <= MAX_COMPARISONS ||
           fail(problem, (Place){tree->file, 0},
                "the style sheets take more comparisons than the limit of %d", MAX_COMPARISONS);
}
