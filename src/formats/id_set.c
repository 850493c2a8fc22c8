/* An id that is greater than all before it is new. So the table is filled only when another kind
 * comes, and a file whose ids count upwards never needs it. */
#include "formats/id_set.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef struct Entry {
    uint64_t hash; /* 0 in a free slot */
    uint64_t text;
} Entry;

/* A bucket is read at one go. Its slots fill from the front, and it overflows into the next. */
enum { BUCKET_SLOTS = 16 };

typedef struct Bucket {
    Entry slots[BUCKET_SLOTS];
} Bucket;

/* FNV-1a, with the high bits folded into the low ones that choose the bucket. */
static uint64_t hash_of(const char *id) {
    uint64_t hash = 0xCBF29CE484222325;
    for (; *id; id++)
        hash = (hash ^ (unsigned char)*id) * 0x100000001B3;
    return (hash ^ hash >> 32) | UINT64_C(1) << 63;
}

static bool has_text(const IdSet *set, uint64_t offset, const char *id, bool *is_same) {
    size_t left = strlen(id) + 1;
    *is_same = left <= spill_size(&set->texts) - offset;
    while (left > 0 && *is_same) {
        char part[256];
        size_t size = left < sizeof part ? left : sizeof part;
        left -= size;
        if (!spill_read(&set->texts, offset + left, part, size))
            return false;
        *is_same = memcmp(part, id + left, size) == 0;
    }
    return true;
}

/* Puts the entry in the table unless its id is there. The id is null if it is known to be new. */
static bool index_entry(IdSet *set, Entry entry, const char *id, bool *is_known) {
    uint64_t size = spill_size(&set->table);
    *is_known = false;
    for (uint64_t at = entry.hash * sizeof(Bucket) % size;; at = (at + sizeof(Bucket)) % size) {
        Bucket bucket;
        if (!spill_read(&set->table, at, &bucket, sizeof bucket))
            return false;
        for (size_t i = 0; i < BUCKET_SLOTS; i++) {
            Entry slot = bucket.slots[i];
            if (slot.hash == 0) {
                set->indexed++;
                return spill_replace(&set->table, at + i * sizeof entry, &entry, sizeof entry);
            }
            if (id && slot.hash == entry.hash && !has_text(set, slot.text, id, is_known))
                return false;
            if (*is_known)
                return true;
        }
    }
}

/* An empty table of at least this size in bytes. */
static bool renew_table(IdSet *set, uint64_t least_size) {
    static const Bucket EMPTY;
    uint64_t size = sizeof EMPTY;
    while (size < least_size)
        size *= 2;
    spill_free(&set->table);
    set->indexed = 0;
    while (spill_size(&set->table) < size)
        if (!spill_append(&set->table, &EMPTY, sizeof EMPTY))
            return false;
    return true;
}

/* Indexes all entries so far, in a table that is at most three quarters full. */
static bool update_table(IdSet *set) {
    uint64_t used = spill_size(&set->entries);
    if (4 * used >= 3 * spill_size(&set->table) && !renew_table(set, 4 * used))
        return false;
    while (set->indexed * sizeof(Entry) < used) {
        Entry block[256];
        uint64_t offset = set->indexed * sizeof(Entry);
        size_t size = used - offset < sizeof block ? (size_t)(used - offset) : sizeof block;
        if (!spill_read(&set->entries, offset, block, size))
            return false;
        bool is_known = false;
        for (size_t i = 0; i < size / sizeof(Entry); i++)
            if (!index_entry(set, block[i], NULL, &is_known))
                return false;
    }
    return true;
}

static bool is_greatest(const IdSet *set, const char *id, size_t size) {
    if (size != set->greatest.count)
        return size > set->greatest.count;
    return strcmp(id, set->greatest.at) > 0;
}

static bool keep_as_greatest(IdSet *set, const char *id, size_t size) {
    if (!ARRAY_RESERVE(set->greatest, size)) {
        errno = ENOMEM;
        return false;
    }
    memcpy(set->greatest.at, id, size);
    set->greatest.count = size;
    return true;
}

bool id_set_add(IdSet *set, const char *id, bool *is_new) {
    size_t size = strlen(id) + 1;
    Entry entry = {hash_of(id), spill_size(&set->texts)};
    bool is_known = false;
    bool ok = is_greatest(set, id, size)
                  ? keep_as_greatest(set, id, size)
                  : update_table(set) && index_entry(set, entry, id, &is_known);
    *is_new = !is_known;
    return ok && (is_known || (spill_append(&set->texts, id, size) &&
                               spill_append(&set->entries, &entry, sizeof entry)));
}

void id_set_free(IdSet *set) {
    spill_free(&set->texts);
    spill_free(&set->entries);
    spill_free(&set->table);
    free(set->greatest.at);
}
