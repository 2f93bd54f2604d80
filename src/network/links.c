#include "network/links.h"

#include <float.h>
#include <math.h>
#include <string.h>

so_links so_links_take(so_arena *arena, size_t nodes, size_t capacity)
{
    arena->failed |= nodes > INT32_MAX;
    return (so_links){.link = SO_TAKE(arena, capacity, so_link), .nodes = nodes};
}

static void counting_sort(const so_links *in, bool by_from, size_t *start, so_link *out)
{
    memset(start, 0, (in->nodes + 1) * sizeof *start);
    for (size_t k = 0; k < in->count; k++)
        start[1 + (by_from ? in->link[k].from : in->link[k].to)]++;
    for (size_t node = 1; node < in->nodes; node++)
        start[node] += start[node - 1];
    for (size_t k = 0; k < in->count; k++)
        out[start[by_from ? in->link[k].from : in->link[k].to]++] = in->link[k];
}

bool so_links_sort(so_links *links, so_error *error)
{
    so_arena arena = {0};
    so_links by_to = {SO_TAKE(&arena, links->count, so_link), links->count, links->nodes};
    size_t *start = SO_TAKE(&arena, links->nodes + 1, size_t);
    bool ok = !arena.failed || so_fail_memory(error);
    if (ok) {
        counting_sort(links, false, start, by_to.link);
        counting_sort(&by_to, true, start, links->link);
    }
    so_arena_free(&arena);
    return ok;
}

bool so_links_merge(so_links *links, so_error *error)
{
    if (!so_links_sort(links, error))
        return false;
    so_link *link = links->link;
    size_t kept = 0;
    for (size_t k = 0; k < links->count;) {
        so_link sum = {link[k].from, link[k].to, 0};
        double size = 0;
        for (; k < links->count && link[k].from == sum.from && link[k].to == sum.to; k++) {
            sum.weight += link[k].weight;
            size += fabs(link[k].weight);
        }
        if (fabs(sum.weight) > 4 * DBL_EPSILON * size)
            link[kept++] = sum;
    }
    links->count = kept;
    return true;
}
