/* The one rule for every guess about a file.
 *
 * For each open question, such as which column is the weight, a reader lists the readings that the
 * data does not rule out, and gives each points for the evidence in its favour. The one with the
 * most points is taken. Any that it does not lead by SO_CLEAR_LEAD is still left, and the user is
 * then told of both, and of how to ask for each. */
#ifndef SO_FORMATS_READINGS_H
#define SO_FORMATS_READINGS_H

#include "base/error.h"

#include <math.h>

enum { SO_CLEAR_LEAD = 3 };

/* The evidence for a reading that the data contradicts. It stays so whatever is added to it. */
#define SO_RULED_OUT (-(double)INFINITY)

typedef struct {
    double evidence;
    size_t choice; /* what it means to the reader, such as the number of a column */
    char text[256];
} so_reading;

/* Start from {0}. Of readings that tie, the one that was offered first leads. */
typedef struct {
    size_t count;
    so_reading best, rival;
} so_readings;

/* The text describes the reading, and ends with its remedy in parentheses, as in
 * "'size' is the weight (`columns weight=3`)". */
void so_offer_reading(so_readings *readings, double evidence, size_t choice, const char *format,
                      ...) SO_PRINTF(4);

/* Whether more than one reading is left. */
static inline bool so_is_in_doubt(const so_readings *readings)
{
    return readings->count > 1 &&
           readings->best.evidence - readings->rival.evidence < SO_CLEAR_LEAD;
}

/* What to do where more than one is left. Refuse where neither is the likelier by nature. */
typedef enum { SO_WARN_OF_RIVAL, SO_REFUSE_RIVALS } so_doubt_policy;

/* Does nothing if one reading leads clearly. Otherwise it warns or fails, at this line of the file
 * unless that is 0. `cause` says what raised the doubt. */
bool so_settle_readings(const so_readings *readings, so_doubt_policy policy, const char *file,
                        size_t line, const char *cause, so_error *error);

#endif
