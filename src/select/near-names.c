#include "select/near-names.h"

#include "base/memory.h"

#include <strings.h>

/* Longer names are not compared. */
enum { LONGEST = 63 };

static bool same_letter(const char *a, const char *b)
{
    return strncasecmp(a, b, 1) == 0;
}

/* The fewest letters to add, drop, change or swap with a neighbour that turn one name into the
 * other: the optimal string alignment distance, without regard to letter case. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    size_t cost[LONGEST + 1][LONGEST + 1];
    for (size_t j = 0; j <= b_length; j++)
        cost[0][j] = j;
    for (size_t i = 1; i <= a_length; i++) {
        cost[i][0] = i;
        for (size_t j = 1; j <= b_length; j++) {
            size_t best = SO_MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
            best = SO_MIN(best, cost[i - 1][j - 1] + !same_letter(a + i - 1, b + j - 1));
            if (i > 1 && j > 1 && same_letter(a + i - 1, b + j - 2) &&
                same_letter(a + i - 2, b + j - 1))
                best = SO_MIN(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[a_length][b_length];
}

void so_offer_name(so_near_names *near, const char *column, const char *name)
{
    size_t wanted_length = strlen(near->wanted), length = strlen(name);
    if (wanted_length == 0 || length == 0 || SO_MAX(wanted_length, length) > LONGEST)
        return;
    size_t distance = edit_distance(near->wanted, wanted_length, name, length);
    /* A name that is cut short, as "Kenyon" for "Kenyon cell", is one slip however much it lacks.
     */
    if (distance > 1 && wanted_length > 1 && strncasecmp(near->wanted, name, wanted_length) == 0)
        distance = 1;
    size_t allowed = wanted_length < 6 ? 1 : 2;
    if (distance > allowed || distance >= wanted_length ||
        (near->count > 0 && distance > near->distance))
        return;
    if (distance < near->distance)
        near->count = 0;
    near->distance = distance;
    if (near->count == SO_MOST_NEAR_NAMES)
        return;
    char *shown = near->nearest[near->count];
    snprintf(shown, sizeof *near->nearest, "%.60s%s%s", column ? column : "", column ? "=" : "",
             name);
    for (size_t k = 0; k < near->count; k++)
        if (so_equal(near->nearest[k], shown))
            return;
    near->count++;
}

bool so_put_near_names(so_text *text, const so_near_names *near)
{
    if (near->count == 0)
        return false;
    so_put_format(text, "; did you mean %s", near->nearest[0]);
    for (size_t k = 1; k < near->count; k++)
        so_put_format(text, "%s%s", k + 1 < near->count ? ", " : " or ", near->nearest[k]);
    so_put_char(text, '?');
    return true;
}
