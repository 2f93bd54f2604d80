#include "formats/table/cell.h"

#include "base/memory.h"
#include "base/number.h"
#include "formats/limits.h"
#include "formats/table/headings.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_NUMBER = 80 };

/* Reads the cell by one mark. The other must stand between groups of three digits. */
static bool parse_by(const char *cell, so_decimal decimal, double *value)
{
    const char mark = decimal == SO_DECIMAL_COMMA ? ',' : '.', grouper = mark == ',' ? '.' : ',';
    char plain[LONGEST_NUMBER], *out = plain;
    if (strnlen(cell, sizeof plain) == sizeof plain)
        return mark == '.' && so_parse_real(cell, value);
    if (strncmp(cell, "\u2212", 3) == 0) {
        *out++ = '-';
        cell += 3;
    }
    const char *first = cell + (*cell == '-' || *cell == '+');
    size_t lead = strspn(first, SO_DIGITS);
    bool may_group = lead >= 1 && lead <= 3 && *first != '0';
    for (; *cell; cell++) {
        may_group = may_group && *cell != mark && (*cell | ' ') != 'e';
        if (*cell != grouper)
            *out++ = (char)(*cell == mark ? '.' : *cell);
        else if (!may_group || strspn(cell + 1, SO_DIGITS) != 3)
            return false;
    }
    *out = '\0';
    return so_parse_real(plain, value);
}

void so_learn_decimal(const char *cell, so_decimal *decimal)
{
    double value;
    if (*decimal != SO_UNKNOWN_DECIMAL || !strpbrk(cell, ".,"))
        return;
    bool by_point = parse_by(cell, SO_DECIMAL_POINT, &value);
    if (by_point != parse_by(cell, SO_DECIMAL_COMMA, &value))
        *decimal = by_point ? SO_DECIMAL_POINT : SO_DECIMAL_COMMA;
}

bool so_is_number(const char *cell)
{
    double value;
    return so_parse_real(cell, &value) || parse_by(cell, SO_DECIMAL_POINT, &value) ||
           parse_by(cell, SO_DECIMAL_COMMA, &value);
}

static const char *after(const char *prefix, const char *text)
{
    return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

static bool check_stand_in(const char *cell, const char *what, so_error *error)
{
    const char *date = after(SO_DATE_IN_CELL, cell), *formula = after(SO_FORMULA_IN_CELL, cell);
    if (date)
        return so_fail(error, SO_BAD_DATA,
                       "the %s in cell %.12s is a date, as a spreadsheet makes of SEPT2 or 1.5; "
                       "format the cell as text and type it again",
                       what, date);
    return !formula || so_fail(error, SO_BAD_DATA,
                               "the %s in cell %.12s is a formula with no saved value; open the "
                               "workbook and save it as .xlsx",
                               what, formula);
}

static bool has_mark(const char *cell)
{
    while (*cell && *cell != '.' && *cell != ',')
        cell++;
    return *cell;
}

bool so_cell_real(const char *cell, const char *what, so_decimal *decimal, double *value,
                  so_error *error)
{
    if ((*decimal == SO_DECIMAL_POINT || !has_mark(cell)) && so_parse_real(cell, value))
        return true;
    bool has_option = strcmp(what, "weight") == 0;
    if (!*cell)
        return so_fail(error, SO_BAD_DATA, "the %s is missing; fill it in or remove the row", what);
    if (!check_stand_in(cell, what, error))
        return false;
    if (!so_is_number(cell))
        return so_fail(error, SO_BAD_DATA, "the %s '%.80s' is not a finite number", what, cell);
    so_learn_decimal(cell, decimal);
    if (*decimal == SO_UNKNOWN_DECIMAL && strchr(cell, ','))
        return so_fail(
            error, SO_BAD_DATA,
            "the comma in the %s '%s' may mark decimals or thousands; write it without%s", what,
            cell, has_option ? ", or give `decimal comma` or `decimal point`" : "");
    if (*decimal == SO_UNKNOWN_DECIMAL && strchr(cell, '.'))
        *decimal = SO_DECIMAL_POINT;
    return parse_by(cell, *decimal, value) ||
           so_fail(error, SO_BAD_DATA,
                   "the %s '%.80s' does not fit the decimal %s of this file; use one mark "
                   "throughout",
                   what, cell, *decimal == SO_DECIMAL_COMMA ? "comma" : "point");
}

bool so_is_missing(const char *cell)
{
    return strcmp(cell, "-") == 0 || strcmp(cell, ".") == 0 || strcmp(cell, "\u2013") == 0 ||
           (strpbrk(cell, "Nn") && so_is_one_of(cell, SO_TERM_MISSING));
}

bool so_is_total(const char *cell)
{
    return so_is_one_of(cell, SO_TERM_TOTAL "|" SO_TERM_PERHAPS_TOTAL);
}

bool so_is_text(const char *cell)
{
    return *cell && !so_is_number(cell) && !so_is_missing(cell);
}

bool so_is_truth_value(const char *cell, double *value)
{
    *value = strcasecmp(cell, "true") == 0;
    return *value == 1 || strcasecmp(cell, "false") == 0;
}

bool so_is_whole(const char *cell, double *value)
{
    return so_parse_real(cell, value) && *value >= 0 && *value == floor(*value);
}

/* As in 7.20576E+17, which has too few digits for its size. */
static bool is_rounded_id(const char *name)
{
    if (!strchr(SO_DIGITS, name[0]) || (name[1] != '.' && name[1] != ','))
        return false;
    size_t decimals = strspn(name + 2, SO_DIGITS);
    const char *rest = name + 2 + decimals;
    uint64_t exponent;
    return (rest[0] | ' ') == 'e' && rest[1] == '+' && so_parse_count(rest + 2, &exponent) &&
           exponent >= 11 && (decimals < exponent || exponent >= 16);
}

bool so_is_spreadsheet_error(const char *cell)
{
    if (*cell == '#')
        return so_word_rank("#N/A|#REF!|#VALUE!|#DIV/0!|#NAME?|#NUM!|#NULL!", cell, strlen(cell)) !=
               SO_NOT_FOUND;
    return after(SO_DATE_IN_CELL, cell) || after(SO_FORMULA_IN_CELL, cell);
}

bool so_check_name(const char *name, so_error *error)
{
    if (!*name)
        return so_fail(error, SO_BAD_DATA, "a node's name is empty");
    if (strnlen(name, SO_NAME_LIMIT + 1) > SO_NAME_LIMIT)
        return so_fail(error, SO_BAD_DATA, "the name '%.20s...' is over %d bytes long", name,
                       SO_NAME_LIMIT);
    if (so_is_spreadsheet_error(name))
        return check_stand_in(name, "name", error) &&
               so_fail(error, SO_BAD_DATA, "%s is a spreadsheet's error; mend its formula", name);
    return !is_rounded_id(name) ||
           so_fail(error, SO_BAD_DATA,
                   "the name '%s' is a long id that was stored as a number and lost digits; go "
                   "back to the original file, and keep its ids as text",
                   name);
}
