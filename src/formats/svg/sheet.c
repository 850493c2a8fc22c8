#include "formats/svg/sheet.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char SPACES[] = " \t\r\n\f";

static const char *const RENAMED[] = {[TAG_PATH] = "path",
                                      [TAG_POLYLINE] = "polyline",
                                      [TAG_POLYGON] = "polygon",
                                      [TAG_ELLIPSE] = "ellipse"};

/* Sets of the above, as bits, that the selectors of one rule name. */
typedef struct Mentions {
    unsigned alone, otherwise;
} Mentions;

/* Past one character, escape or string. */
static char *after_token(char *text) {
    if (*text != '"' && *text != '\'')
        return text + (*text == '\\' && text[1] ? 2 : 1);
    char quote = *text++;
    while (*text && *text != quote)
        text += *text == '\\' && text[1] ? 2 : 1;
    return text + (*text != '\0');
}

static void blank_comments(char *text) {
    for (; *text; text = after_token(text)) {
        if (text[0] == '/' && text[1] == '*') {
            const char *end = strstr(text + 2, "*/");
            memset(text, ' ', end ? (size_t)(end + 2 - text) : strlen(text));
        } else if (strncmp(text, "<!--", 4) == 0 || strncmp(text, "-->", 3) == 0) {
            memset(text, ' ', *text == '<' ? 4 : 3);
        }
    }
}

/* The first of the set outside strings and brackets, or the end. */
static char *find(char *text, const char *set) {
    for (size_t depth = 0; *text && (depth > 0 || !strchr(set, *text)); text = after_token(text)) {
        if (strchr("([{", *text))
            depth++;
        else if (depth > 0 && strchr(")]}", *text))
            depth--;
    }
    return text;
}

/* Ends the text at the first of the set, and returns the rest. */
static char *cut(char *text, const char *set) {
    char *end = find(text, set);
    if (*end)
        *end++ = '\0';
    return end;
}

static char *trimmed(char *text) {
    text += strspn(text, SPACES);
    for (char *end = text + strlen(text); end > text && strchr(SPACES, end[-1]);)
        *--end = '\0';
    return text;
}

bool sheet_add_declarations(Sheet *sheet, char *text) {
    blank_comments(text);
    for (char *rest = NULL; *text; text = rest) {
        rest = cut(text, ";");
        char *value = cut(text, ":"), *flag = cut(value, "!"), *name = trimmed(text);
        for (char *letter = name; *letter; letter++)
            *letter = (char)tolower((unsigned char)*letter);
        Declaration declaration = {key_named(name), trimmed(value),
                                   strcasecmp(trimmed(flag), "important") == 0};
        if (declaration.key <= KEY_MASK && *declaration.value &&
            !ARRAY_PUSH(sheet->declarations, declaration))
            return false;
    }
    return true;
}

static char *after_name(char *text) {
    while (isalnum((unsigned char)*text) || (unsigned char)*text >= 0x80 || *text == '-' ||
           *text == '_' || *text == '\\')
        text = after_token(text);
    return text;
}

/* Counts every word that could be an element's name, also within :not() and the like. */
static void note_mentions(char *selector, Mentions *mentions) {
    if (strchr(selector, '[') || strstr(selector, "-of-type"))
        mentions->otherwise |= 1U << TAG_PATH;
    for (char *word = selector, *end = NULL; *word; word = end + (end == word)) {
        end = after_name(word);
        if (word > selector && strchr(".#", word[-1]))
            continue;
        for (Tag tag = TAG_PATH; tag <= TAG_ELLIPSE; tag++)
            if (strlen(RENAMED[tag]) == (size_t)(end - word) &&
                strncmp(word, RENAMED[tag], (size_t)(end - word)) == 0)
                *(word == selector && !*end ? &mentions->alone : &mentions->otherwise) |= 1U << tag;
    }
}

/* Nothing is known of siblings, so what stands before a + or a ~ is left out. */
static bool add_combinator(Sheet *sheet, Rule *rule, char **cursor) {
    size_t length = strspn(*cursor, " \t\r\n\f>+~");
    bool is_sibling = memchr(*cursor, '+', length) || memchr(*cursor, '~', length);
    Step step = {.kind = memchr(*cursor, '>', length) ? STEP_CHILD : STEP_DESCENDANT};
    *cursor += length;
    rule->key = (Step){.name = ""};
    rule->is_uncertain |= is_sibling;
    if (is_sibling)
        sheet->steps.count = rule->steps.start;
    return is_sibling || ARRAY_PUSH(sheet->steps, step);
}

/* Past a character, or a bracket with all that it holds. */
static char *after_other(char *text) {
    char *last = strchr("[(", *text) ? find(text + 1, "])") : text;
    return last + (*last != '\0');
}

static bool add_name(Sheet *sheet, Rule *rule, char **cursor) {
    char *text = *cursor, *name = text + (strchr(".#:", *text) != NULL), *end = after_name(name);
    Step step = {*text == '.'   ? STEP_CLASS
                 : *text == '#' ? STEP_ID
                                : STEP_TYPE,
                 name, (size_t)(end - name)};
    *cursor = end > text ? end : after_other(text);
    if (step.length == 0 || *text == ':' || *end == '|' || memchr(name, '\\', step.length)) {
        rule->is_uncertain |= *text != '*';
        return true;
    }
    rule->specificity += 1U << (10 * step.kind);
    if (step.kind >= rule->key.kind)
        rule->key = step;
    return ARRAY_PUSH(sheet->steps, step);
}

static bool add_selector(Sheet *sheet, Rule rule, char *text) {
    rule.steps.start = (uint32_t)sheet->steps.count;
    while (*text)
        if (!(strchr(" \t\r\n\f>+~", *text) ? add_combinator : add_name)(sheet, &rule, &text))
            return false;
    rule.steps.end = (uint32_t)sheet->steps.count;
    return ARRAY_PUSH(sheet->rules, rule);
}

static bool add_rule(Sheet *sheet, char *selectors, char *block, bool is_uncertain, Tree *tree) {
    Rule rule = {.key.name = "", .is_uncertain = is_uncertain};
    rule.declarations.start = (uint32_t)sheet->declarations.count;
    bool ok = sheet_add_declarations(sheet, block);
    rule.declarations.end = (uint32_t)sheet->declarations.count;
    Mentions mentions = {0, 0};
    for (char *rest = NULL; ok && *selectors; selectors = rest) {
        rest = cut(selectors, ",");
        char *selector = trimmed(selectors);
        note_mentions(selector, &mentions);
        ok = rule.declarations.start == rule.declarations.end || !*selector ||
             add_selector(sheet, rule, selector);
    }
    for (Tag tag = TAG_POLYLINE; tag <= TAG_ELLIPSE; tag++) {
        unsigned both = 1U << tag | 1U << TAG_PATH, alone = mentions.alone & both;
        tree->css_tells_from_path[tag] |= (mentions.otherwise & both) || (alone && alone != both);
    }
    return ok;
}

static bool starts_condition(const char *text) {
    static const char *const WORDS[] = {"@media", "@supports", "@layer", "@container"};
    for (size_t i = 0; i < sizeof WORDS / sizeof *WORDS; i++)
        if (strncasecmp(text, WORDS[i], strlen(WORDS[i])) == 0)
            return true;
    return false;
}

bool sheet_add_rules(Sheet *sheet, char *text, Tree *tree) {
    blank_comments(text);
    for (size_t conditions = 0; *(text += strspn(text, SPACES));) {
        char *head = text, *end = find(text, *text == '@' ? "{;}" : "{}"), mark = *end;
        tree->has_external_css |= strncasecmp(head, "@import", strlen("@import")) == 0;
        *end = '\0';
        text = end + (mark != '\0');
        if (mark != '{') {
            conditions -= mark == '}' && conditions > 0;
        } else if (starts_condition(head)) {
            conditions++;
        } else {
            char *block = text;
            text = cut(block, "}");
            if (*head != '@' && !add_rule(sheet, head, block, conditions > 0, tree))
                return false;
        }
    }
    return true;
}

void sheet_free(Sheet *sheet) {
    free(sheet->rules.at);
    free(sheet->steps.at);
    free(sheet->declarations.at);
}
