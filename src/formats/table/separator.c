/* Telling what separates the cells of delimited text, and which of its lines are comments. */
#include "formats/table/rows.h"

#include "formats/table/headings.h"

enum { LINES = 200 };

/* In order of preference: a comma may be decimal, and a space may be padding or part of a name. */
static const char SEPARATORS[] = "\t;|, ";
enum { TAB = 0, COMMA = 3, SPACE = 4, KINDS = 5 };

typedef struct {
    size_t count[KINDS][LINES]; /* of each separator on each line, outside quotes */
    size_t lines;
    size_t numbered_lines; /* that start with a whole number, or have numbers after a word */
    bool has_plain_comma;  /* one that is not between digits */
} census;

so_konect_kind so_konect_kind_of(const char *line)
{
    if (*line != '%')
        return SO_NOT_KONECT;
    line += strspn(line, "% \t");
    size_t rank = so_word_rank("asym|sym|bip", line, strcspn(line, " \t\n"));
    return rank == SO_NOT_FOUND ? SO_NOT_KONECT : (so_konect_kind)(SO_KONECT_DIRECTED + rank);
}

bool so_is_comment(const char *line)
{
    if (*line == '`')
        return strncmp(line, "```", 3) == 0;
    return (*line == '#' || *line == '%') &&
           (!line[1] || strchr(" \t\n#%!", line[1]) || so_konect_kind_of(line) != SO_NOT_KONECT);
}

static bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

/* Where a cell that opens with this quote closes, perhaps on a later line. NULL if none does. */
static const char *closing_quote(const char *quote)
{
    while ((quote = strchr(quote + 1, '"')) && quote[1] == '"')
        quote++;
    return quote && (quote[1] == '\n' || strchr(SEPARATORS, quote[1])) ? quote : NULL;
}

/* The line starts with something other than a space. Returns its end. */
static const char *count_line(census *seen, const char *line)
{
    const char *at = line;
    size_t digits = strspn(line, SO_DIGITS), numbers = digits > 0 && is_blank(line[digits]) ? 2 : 0;
    for (bool quoted = false; *at && *at != '\n'; at++) {
        bool opens_cell = *at == '"' && !quoted && (at == line || strchr(SEPARATORS, at[-1]));
        if (opens_cell && closing_quote(at))
            at = closing_quote(at);
        else
            quoted ^= *at == '"';
        const char *kind = quoted ? NULL : strchr(SEPARATORS, *at);
        if (!kind)
            continue;
        if (*at != ' ')
            seen->count[kind - SEPARATORS][seen->lines]++;
        if (is_blank(*at) && at[1] && at[1] != '\n' && !is_blank(at[1]))
            seen->count[SPACE][seen->lines]++;
        numbers += is_blank(*at) && at[1] && so_is_digit(at[1 + (at[1] == '-')]);
        if (*at == ',' && !(at > line && so_is_digit(at[-1]) && so_is_digit(at[1])))
            seen->has_plain_comma = true;
    }
    seen->numbered_lines += numbers >= 2;
    seen->lines++;
    return at;
}

/* The most lines that agree on how many of a separator they have, if that is `least` or more. */
static size_t agreement(const census *seen, size_t kind, size_t least)
{
    size_t most = 0;
    for (size_t i = 0; i < seen->lines; i++) {
        size_t same = 0;
        for (size_t j = 0; seen->count[kind][i] >= least && j < seen->lines; j++)
            same += seen->count[kind][j] == seen->count[kind][i];
        most = SO_MAX(most, same);
    }
    return most;
}

static size_t coverage(const census *seen, size_t kind)
{
    size_t lines = 0;
    for (size_t i = 0; i < seen->lines; i++)
        lines += seen->count[kind][i] > 0;
    return lines;
}

char so_detect_separator(const char *text, bool is_list)
{
    census seen = {0};
    while (*(text += strspn(text, " \n")) && seen.lines < LINES)
        text = so_is_comment(text) ? text + strcspn(text, "\n") : count_line(&seen, text);

    size_t best = 0, best_score = 0;
    for (size_t kind = 0; kind < SPACE; kind++) {
        size_t score = coverage(&seen, kind) + agreement(&seen, kind, 1);
        /* Commas in a title must not outvote the separator of rows that have decimal commas. */
        if (score > best_score + (kind == COMMA && best_score > seen.lines ? seen.lines / 2 : 0)) {
            best = kind;
            best_score = score;
        }
    }
    size_t covered = coverage(&seen, best);
    bool is_rare = 2 * covered < seen.lines && agreement(&seen, SPACE, 1) > covered &&
                   2 * coverage(&seen, SPACE) > seen.lines + covered;
    bool is_padding =
        best == TAB && covered < seen.lines && agreement(&seen, SPACE, 1) == seen.lines;
    bool is_decimal =
        best == COMMA && !seen.has_plain_comma && agreement(&seen, SPACE, 2) >= covered;
    /* In a list, "Left area 1" is a name, but "Ra 1.5 -2.5 3" and "1 Ra" are rows of a table. */
    bool is_table = !is_list || (covered == 0 && seen.numbered_lines >= SO_MAX(seen.lines, 3) - 1);
    return (char)(is_table && (covered == 0 || is_rare || is_padding || is_decimal)
                      ? ' '
                      : SEPARATORS[best]);
}
