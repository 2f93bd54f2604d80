#include "formats/readings.h"

#include <stdarg.h>
#include <stdio.h>

void so_offer_reading(so_readings *readings, double evidence, size_t choice, const char *format,
                      ...)
{
    if (evidence == SO_RULED_OUT)
        return;
    so_reading *place = &readings->rival;
    if (readings->count++ == 0 || evidence > readings->best.evidence) {
        readings->rival = readings->best;
        place = &readings->best;
    } else if (readings->count > 2 && evidence <= readings->rival.evidence) {
        return;
    }
    place->evidence = evidence;
    place->choice = choice;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(place->text, sizeof place->text, format, arguments);
    va_end(arguments);
}

bool so_settle_readings(const so_readings *readings, so_doubt_policy policy, const char *file,
                        size_t line, const char *cause, so_error *error)
{
    if (!so_is_in_doubt(readings))
        return true;
    const char *best = readings->best.text, *rival = readings->rival.text;
    if (policy == SO_REFUSE_RIVALS)
        return so_fail_at(error, file, line, "%s; say whether %s, or %s", cause, best, rival);
    so_error warning = {0};
    (void)so_fail_at(&warning, file, line, "%s; assumed that %s, but it may be that %s", cause,
                     best, rival);
    so_warn(error, "%s", warning.message);
    return true;
}
