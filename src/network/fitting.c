/* Fits a chain in sections, between the stops at which it has a kink or a heading. */
#include <stdlib.h>

#include "network/draft.h"
#include "network/junctions.h"
#include "network/narrowing.h"

/* A long chain that must be fitted again is first given a heading after every so many links. Each
 * costs a segment or two, and later rounds then fit only what has changed. */
enum { LINKS_BETWEEN_HEADINGS = 256 };

/* The chain's last fit, and how far it has been looked through. */
typedef struct Former {
    Links links;
    Sections sections;
    size_t link, section;
} Former;

/* Whether the last review has narrowed an edge at this stop. */
static bool has_changed(const Network *network, const Chain *chain, size_t stop) {
    size_t before = chain->closed ? stop + chain->edges - 1 : stop - (stop > 0);
    return stop_at(chain, before)->round == network->round ||
           stop_at(chain, stop)->round == network->round;
}

/* At the stop that is nearest to the link, so that passing through it changes least. */
static void add_heading(const Network *network, Chain *chain, const Link *link) {
    size_t nearest = NONE;
    double least = INFINITY;
    for (size_t stop = (size_t)link->from + 1; (double)stop < link->to; stop++) {
        double found = arc_distance(link->arc, node_at(network, chain, stop)->at);
        nearest = found < least ? stop : nearest;
        least = lesser(found, least);
    }
    if (nearest != NONE)
        give_heading(stop_at(chain, nearest), link->arc, node_at(network, chain, nearest)->at);
}

static void revise_headings(const Network *network, Chain *chain) {
    const Link *links = chain->links.at;
    for (size_t i = 0, start = 0; i + LINKS_BETWEEN_HEADINGS < chain->links.count; i++) {
        start = links[i].section == links[start].section ? start : i;
        if (i - start >= LINKS_BETWEEN_HEADINGS &&
            links[i + LINKS_BETWEEN_HEADINGS].section == links[i].section) {
            add_heading(network, chain, &links[i]);
            start = i;
        }
    }
    for (size_t i = 0; i <= chain->edges; i++)
        if (has_changed(network, chain, i))
            stop_at(chain, i)->heading = NAN;
}

/* The former section that the draft would only repeat, or null. */
static const Section *find_unchanged(const Draft *draft, Former *former) {
    const Section *sections = former->sections.at;
    while (former->section < former->sections.count &&
           sections[former->section].first < draft->first)
        former->section++;
    if (former->section == former->sections.count ||
        sections[former->section].first != draft->first ||
        sections[former->section].last != draft->last || draft->closed)
        return NULL;
    for (size_t stop = draft->first; stop <= draft->last; stop++)
        if (has_changed(draft->network, draft->chain, stop))
            return NULL;
    return &sections[former->section];
}

static bool copy_links(Former *former, size_t section, Links *links) {
    for (; former->link < former->links.count; former->link++) {
        Link link = former->links.at[former->link];
        link.wants_halving = false;
        if (link.section > section)
            break;
        if (link.section == section && !ARRAY_PUSH(*links, link))
            return false;
    }
    return true;
}

static smap_status add_section(Draft *draft, Former *former) {
    Chain *chain = draft->chain;
    const Section *unchanged = find_unchanged(draft, former);
    size_t count = chain->links.count;
    smap_status status = !unchanged                                        ? draft_section(draft)
                         : copy_links(former, draft->first, &chain->links) ? SMAP_OK
                                                                           : SMAP_ERROR_MEMORY;
    for (size_t i = count; i < chain->links.count; i++)
        chain->links.at[i].section = draft->first;
    Section section = unchanged
                          ? *unchanged
                          : (Section){draft->first, draft->last, draft->repairs, draft->deviation};
    chain->repairs += section.repairs;
    chain->deviation = greater(chain->deviation, section.deviation);
    return ARRAY_PUSH(chain->sections, section) ? status : SMAP_ERROR_MEMORY;
}

static bool ends_section(const Draft *draft, size_t stop) {
    return is_kinked_at(draft->network, draft->chain, stop) ||
           !isnan(stop_at(draft->chain, stop)->heading);
}

static smap_status add_sections(Draft *draft, Former former) {
    Chain *chain = draft->chain;
    chain->links.count = chain->sections.count = chain->repairs = 0;
    chain->deviation = 0;
    size_t start = 0;
    while (chain->closed && start < chain->edges && !ends_section(draft, start))
        start++;
    draft->closed = start == chain->edges;
    draft->last = start = draft->closed ? 0 : start;
    smap_status status = SMAP_OK;
    while (status == SMAP_OK && draft->last < start + chain->edges) {
        draft->first = draft->last++;
        while (draft->last < start + chain->edges && !ends_section(draft, draft->last))
            draft->last++;
        status = add_section(draft, &former);
    }
    return status;
}

smap_status network_fit_chain(Network *network, size_t index, smap_fitter *fitter, Spot *spot) {
    Chain *chain = &network->chains.at[index];
    revise_headings(network, chain);
    Former former = {chain->links, chain->sections, 0, 0};
    chain->links = (Links){0};
    chain->sections = (Sections){0};
    Draft draft = {.network = network, .chain = chain, .fitter = fitter};
    smap_status status;
    do {
        draft.is_missed = false;
        status = add_sections(&draft, former);
    } while (status == SMAP_OK && draft.is_missed);
    ARRAY_TRIM(chain->links);
    ARRAY_TRIM(chain->sections);
    index_joints(chain);
    chain->waits = false;
    chain->is_fresh = true;
    *spot = node_at(network, chain, draft.culprit)->spot;
    draft_free(&draft);
    free(former.links.at);
    free(former.sections.at);
    return status;
}
