#include "response/validation.h"

#include <math.h>
#include <stdlib.h>

/* How far a ROC curve may move, along both axes together, between the points that are kept. */
#define ROC_SPACING 0.004

static int compare_falling(const void *left, const void *right)
{
    return SO_ORDER(((const so_ranked *)right)->value, ((const so_ranked *)left)->value);
}

void so_rank(so_ranked *list, size_t count)
{
    qsort(list, count, sizeof *list, compare_falling);
}

size_t so_end_of_tie(const so_ranked *list, size_t count, size_t first)
{
    size_t end = first + 1;
    while (end < count && list[end].value == list[first].value)
        end++;
    return end;
}

size_t so_count_responders(const so_ranked *list, size_t count)
{
    size_t responders = 0;
    for (size_t k = 0; k < count; k++)
        responders += list[k].responds;
    return responders;
}

double so_auroc(const so_ranked *list, size_t count)
{
    double responders = 0, others = 0, wins = 0;
    for (size_t first = 0, end; first < count; first = end) {
        end = so_end_of_tie(list, count, first);
        double tied = (double)so_count_responders(list + first, end - first);
        double tied_others = (double)(end - first) - tied;
        wins += tied_others * (responders + tied / 2);
        responders += tied;
        others += tied_others;
    }
    return responders > 0 && others > 0 ? wins / (responders * others) : NAN;
}

void so_find_places(const so_ranked *list, size_t count, double *place)
{
    for (size_t first = 0, end; first < count; first = end) {
        end = so_end_of_tie(list, count, first);
        for (size_t k = first; k < end; k++)
            place[list[k].pair] = (double)(first + end - 1) / 2;
    }
}

static double length_to(so_roc_point point)
{
    return point.false_positive_rate + point.true_positive_rate;
}

size_t so_roc_curve(const so_ranked *list, size_t count, so_roc_point *points)
{
    size_t responders = so_count_responders(list, count), hits = 0, kept = 0;
    if (responders == 0 || responders == count)
        return 0;
    so_roc_point last = points[kept++] = (so_roc_point){INFINITY, 0, 0};
    for (size_t first = 0, end; first < count; first = end) {
        end = so_end_of_tie(list, count, first);
        hits += so_count_responders(list + first, end - first);
        so_roc_point next = {list[first].value, (double)(end - hits) / (double)(count - responders),
                             (double)hits / (double)responders};
        /* A point is kept only once the next shows that leaving it out would make too long a step.
         * So both ends of a large tie stay. */
        if (first > 0 && length_to(next) - length_to(points[kept - 1]) > ROC_SPACING)
            points[kept++] = last;
        last = next;
    }
    points[kept++] = last;
    return kept;
}
