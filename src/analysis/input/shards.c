#include "analysis/input/shards.h"

#include "base/memory.h"
#include "base/number.h"

#include <inttypes.h>
#include <stdlib.h>

enum { MOST_RANGES_NAMED = 40, SWEEP_SIZE = 128, KEY_SIZE = SWEEP_SIZE + 2 * SO_NUMBER_SIZE };

typedef struct so_shard {
    uint64_t number, count;
    size_t sweep, place;
    size_t inputs; /* SO_NOT_FOUND if the shard does not say */
} shard;

static bool parse(const so_records *mark, shard *found, so_error *error)
{
    char *slash = mark->field_count >= 3 ? strchr(mark->field[1], '/') : NULL;
    if (slash)
        *slash = '\0';
    return (slash && so_parse_count(mark->field[1], &found->number) &&
            so_parse_count(slash + 1, &found->count) && found->number >= 1 &&
            found->number <= found->count && found->count < UINT64_MAX &&
            strlen(mark->field[2]) < SWEEP_SIZE) ||
           so_fail_record(mark, error,
                          "a #shard mark takes K/N, with K from 1 to N, then a tab and the sweep");
}

bool so_shards_add(so_shards *shards, const so_records *mark, so_error *error)
{
    shard found = {.inputs = SO_NOT_FOUND};
    char key[KEY_SIZE], place[sizeof error->message];
    size_t known = shards->seen.count, index;
    if (!parse(mark, &found, error))
        return false;
    snprintf(key, sizeof key, "%" PRIu64 "/%" PRIu64 " %s", found.number, found.count,
             mark->field[2]);
    snprintf(place, sizeof place, "%s:%zu", mark->name, mark->line);
    if (!SO_RESERVE(shards->shards, shards->capacity, known + 1, error) ||
        !so_names_add(&shards->sweeps, mark->field[2], &found.sweep, error) ||
        !so_names_add(&shards->places, place, &found.place, error) ||
        !so_names_add(&shards->seen, key, &index, error))
        return false;
    if (index < known)
        return so_fail_record(
            mark, error,
            "shard %" PRIu64 "/%" PRIu64 " is repeated: it is also at %s; give each shard once",
            found.number, found.count, so_names_at(&shards->places, shards->shards[index].place));
    shards->shards[index] = found;
    return true;
}

bool so_shards_add_inputs(so_shards *shards, const so_records *mark, so_error *error)
{
    if (mark->field_count < 2)
        return so_fail_record(mark, error, "an #inputs mark takes a hash");
    return so_names_add(&shards->inputs, mark->field[1],
                        &shards->shards[shards->seen.count - 1].inputs, error);
}

void so_shards_blame_last(const so_shards *shards, so_error *error)
{
    const shard *last = &shards->shards[shards->seen.count - 1];
    so_error_set(error, error->status, "%s (shard %" PRIu64 "/%" PRIu64 ")", error->message,
                 last->number, last->count);
}

static int compare(const void *first, const void *second)
{
    const shard *a = first, *b = second;
    if (a->sweep != b->sweep)
        return a->sweep < b->sweep ? -1 : 1;
    if (a->count != b->count)
        return a->count < b->count ? -1 : 1;
    return (a->number > b->number) - (a->number < b->number);
}

/* Lists the gaps among one sweep's shards, which are sorted, as in "2/9, 5/9 to 7/9". */
static void put_missing(so_text *text, const shard *present, size_t count)
{
    uint64_t next = 1, total = present->count;
    for (size_t i = 0, ranges = 0; i <= count; i++) {
        uint64_t found = i < count ? present[i].number : total + 1;
        if (found > next && ++ranges > MOST_RANGES_NAMED) {
            so_put(text, " and more");
            return;
        }
        if (found > next)
            so_put_format(text, "%s%" PRIu64 "/%" PRIu64, ranges > 1 ? ", " : "", next, total);
        if (found > next + 1)
            so_put_format(text, " to %" PRIu64 "/%" PRIu64, found - 1, total);
        next = found + 1;
    }
}

static bool check_inputs(const so_shards *shards, const shard *present, size_t count,
                         so_error *error)
{
    const shard *first = NULL;
    for (const shard *other = present; other < present + count; other++) {
        if (other->inputs == SO_NOT_FOUND)
            continue;
        if (first && first->inputs != other->inputs)
            return so_fail(error, SO_BAD_DATA,
                           "%s: shard %" PRIu64 "/%" PRIu64 " was made from other networks or "
                           "clamps than shard %" PRIu64 "/%" PRIu64 " at %s; an input changed "
                           "between them, so run the whole sweep again",
                           so_names_at(&shards->places, other->place), other->number, other->count,
                           first->number, first->count, so_names_at(&shards->places, first->place));
        first = first ? first : other;
    }
    return true;
}

static bool check_complete(const so_shards *shards, const shard *present, size_t count,
                           bool partial, so_error *error)
{
    if (count == present->count)
        return true;
    bool several = present->count - count > 1;
    so_text text = {0};
    so_put(&text, several ? "shards " : "shard ");
    put_missing(&text, present, count);
    so_put_format(&text, " %s missing from the sweep at %s", several ? "are" : "is",
                  so_names_at(&shards->places, present->place));
    if (partial)
        so_note(error, "%s", so_text_string(&text));
    else
        so_error_set(error, SO_BAD_DATA, "%s; %s, or go on without with `partial`",
                     so_text_string(&text),
                     shards->sweeps.count > 1
                         ? "shards belong together only if their networks and options are the same"
                         : "run the sweep again");
    so_text_free(&text);
    return partial;
}

bool so_shards_check(so_shards *shards, bool partial, so_error *error)
{
    size_t count = shards->seen.count;
    shard *all = shards->shards;
    if (count > 0)
        qsort(all, count, sizeof *all, compare);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && all[end].sweep == all[first].sweep &&
               all[end].count == all[first].count)
            end++;
        if (!check_inputs(shards, all + first, end - first, error) ||
            !check_complete(shards, all + first, end - first, partial, error))
            return false;
    }
    return true;
}

void so_shards_free(so_shards *shards)
{
    so_names_free(&shards->sweeps);
    so_names_free(&shards->seen);
    so_names_free(&shards->places);
    so_names_free(&shards->inputs);
    free(shards->shards);
    *shards = (so_shards){0};
}
