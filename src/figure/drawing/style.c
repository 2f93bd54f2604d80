#include "figure/drawing/style.h"

#include "base/text.h"

#include <limits.h>
#include <pango/pango.h>
#include <stdarg.h>
#include <stdlib.h>

static const char MINUS[] = "−";

static bool parse_colour(const char *text, size_t length, so_colour *colour)
{
    char name[40];
    PangoColor parsed;
    bool lacks_hash = length == 6 && strspn(text, "0123456789abcdefABCDEF") >= 6;
    snprintf(name, sizeof name, "%s%.*s", lacks_hash ? "#" : "", (int)SO_MIN(length, 32), text);
    if (!pango_color_parse(&parsed, name))
        return false;
    *colour = (so_colour)((parsed.red >> 8) << 16 | (parsed.green >> 8) << 8 | parsed.blue >> 8);
    return true;
}

bool so_palette_parse(so_palette *palette, const char *list)
{
    for (palette->count = 0;; list++) {
        list += strspn(list, " ");
        size_t length = strcspn(list, ",|");
        if (palette->count == SO_MOST_COLOURS ||
            !parse_colour(list, length, &palette->chosen[palette->count++]))
            return false;
        list += length;
        if (!*list)
            return true;
    }
}

/* The least distance from a colour to any of these, summed over red, green and blue. */
static int distance_to(const so_colour *taken, size_t count, so_colour colour)
{
    int least = INT_MAX;
    for (size_t i = 0; i < count; i++) {
        int apart = 0;
        for (int shift = 0; shift < 24; shift += 8)
            apart += abs((int)(taken[i] >> shift & 255) - (int)(colour >> shift & 255));
        least = SO_MIN(least, apart);
    }
    return least;
}

/* The next listed colour that is not taken. After those, it is the one on a grid that is furthest
 * from all that are, and dark enough for a white page. */
static so_colour next_colour(const so_colour *taken, size_t count)
{
    enum { LEVELS = 5, DARKEST = 0x18, STEP = 0x32, LIGHTEST = 10, ALIKE = 60 };
    static const so_colour listed[] = {SO_BLUE,   SO_VERMILION, SO_GREEN, SO_PURPLE,
                                       SO_ORANGE, SO_SKY,       SO_INK,   0x882255,
                                       0x999933,  0x5d3a9b,     0x8c510a, 0xa0a0a0};
    for (size_t i = 0; i < SO_COUNT(listed); i++)
        if (distance_to(taken, count, listed[i]) >= ALIKE)
            return listed[i];
    so_colour best = 0;
    int furthest = -1;
    for (so_colour cell = 0; cell < LEVELS * LEVELS * LEVELS; cell++) {
        so_colour red = cell / LEVELS / LEVELS, green = cell / LEVELS % LEVELS,
                  blue = cell % LEVELS;
        so_colour colour = DARKEST * 0x010101 + STEP * (red << 16 | green << 8 | blue);
        int apart = red + 2 * green + blue / 2 <= LIGHTEST ? distance_to(taken, count, colour) : -1;
        best = apart > furthest ? colour : best;
        furthest = SO_MAX(furthest, apart);
    }
    return best;
}

so_colour so_series_colour(const so_palette *palette, size_t series)
{
    so_colour taken[2 * SO_MOST_COLOURS];
    series %= SO_COUNT(taken);
    for (size_t i = 0; i <= series; i++)
        taken[i] = i < palette->count ? palette->chosen[i] : next_colour(taken, i);
    return taken[series];
}

/* A rule ends at '|', or at a comma that another rule follows with no space. */
static size_t rule_length(const char *list)
{
    size_t length = strcspn(list, "=|");
    for (; list[length] && list[length] != '|'; length++) {
        const char *next = list + length + 1;
        if (list[length] == ',' && *next != ' ' && next[strcspn(next, ",|=")] == '=')
            break;
    }
    return length;
}

bool so_renamings_add(so_renamings *renamings, const char *list)
{
    for (;; list++) {
        so_renaming rule = {0};
        if ((*list == 'x' || *list == 'y') && list[1] == ':') {
            rule.axis = *list;
            list += 2;
        }
        rule.start = list;
        rule.length = rule_length(list);
        if (*list == '=' || !memchr(list, '=', rule.length) ||
            renamings->count == SO_MOST_RENAMINGS)
            return false;
        renamings->rules[renamings->count++] = rule;
        list += rule.length;
        if (!*list)
            return true;
    }
}

static bool ends_word(const char *at)
{
    return !*at || *at == ' ' || (*at == ',' && at[1] == ' ');
}

typedef struct {
    so_renaming *rule;
    size_t old_length; /* in the text */
    size_t new_start;  /* in the rule */
} match;

/* Titles write the part "cluster=11" of a label as "cluster 11", and figures write '-' as a minus
 * sign, so a rule may spell those either way. */
static match longest_match(so_renaming *rule, const char *text)
{
    match best = {0};
    for (size_t i = 0, read = 0; i < rule->length; i++) {
        char wanted = rule->start[i];
        if (wanted == '=' && ends_word(text + read))
            best = (match){rule, read, i + 1};
        if (wanted == text[read] || (wanted == '=' && text[read] == ' '))
            read++;
        else if (wanted == '-' && strncmp(text + read, MINUS, strlen(MINUS)) == 0)
            read += strlen(MINUS);
        else
            break;
    }
    return best;
}

static match best_match(so_renamings *renamings, const char *text, char axis)
{
    match best = {0};
    for (size_t i = 0; i < renamings->count; i++) {
        so_renaming *rule = &renamings->rules[i];
        match found = !rule->axis || rule->axis == axis ? longest_match(rule, text) : (match){0};
        if (found.old_length > best.old_length)
            best = found;
    }
    return best;
}

const char *so_renamed(so_renamings *renamings, const char *text, char axis, so_arena *arena)
{
    so_text renamed = {0};
    const char *copied = text;
    for (const char *at = text; at && *at; at += *at == ' ') {
        match found = best_match(renamings, at, axis);
        if (!found.rule) {
            at += strcspn(at, " ");
            continue;
        }
        found.rule->used = true;
        so_put_bytes(&renamed, copied, (size_t)(at - copied));
        so_put_bytes(&renamed, found.rule->start + found.new_start,
                     found.rule->length - found.new_start);
        copied = at += found.old_length;
    }
    if (copied != text)
        text = so_arena_format(arena, "%s%s", so_text_string(&renamed), copied);
    arena->failed |= renamed.failed;
    so_text_free(&renamed);
    return text;
}

void so_warn_of_unused_renamings(const so_renamings *renamings, so_error *error)
{
    for (const so_renaming *rule = renamings->rules; rule < renamings->rules + renamings->count;
         rule++)
        if (!rule->used)
            so_warn(error,
                    "`rename` matches nothing with '%.*s'; give whole words, as the figure shows "
                    "them",
                    (int)rule->length, rule->start);
}

const char *so_arena_format(so_arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = SO_TAKE(arena, size, char);
    if (!text)
        return "";
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}
