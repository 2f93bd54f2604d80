#include "formats/table/workbook/sheets.h"

#include "base/number.h"

#include <stdlib.h>
#include <strings.h>

enum { SHEETS_OPENED = 64, LETTERS = 26 };

bool so_sheets_add(so_sheets *sheets, const char *title, so_sheet sheet, so_error *error)
{
    size_t index;
    if (!SO_RESERVE(sheets->sheet, sheets->capacity, sheets->titles.count + 1, error) ||
        !so_names_add(&sheets->titles, title, &index, error))
        return false;
    sheets->sheet[index] = sheet;
    return true;
}

void so_sheets_free(so_sheets *sheets)
{
    so_names_free(&sheets->titles);
    free(sheets->sheet);
}

static size_t find_sheet(const so_names *titles, const char *wanted)
{
    size_t exact = so_names_find(titles, wanted), length = strlen(wanted);
    if (exact != SO_NOT_FOUND)
        return exact;
    for (size_t i = 0; i < titles->count; i++) {
        const char *title = so_names_at(titles, i);
        if (strncasecmp(title, wanted, length) == 0 && !title[length + strspn(title + length, " ")])
            return i;
    }
    uint64_t number;
    bool is_number = so_parse_count(wanted, &number) && number >= 1 && number <= titles->count;
    return is_number ? number - 1 : SO_NOT_FOUND;
}

static bool refuse(const so_rows *rows, const so_sheets *sheets, so_error *error)
{
    so_text list = {0};
    for (size_t i = 0; i < sheets->titles.count; i++)
        if (!sheets->sheet[i].is_very_hidden)
            so_put_format(&list, "%s'%s'", list.length ? ", " : "",
                          so_names_at(&sheets->titles, i));
    if (rows->sheet)
        so_error_set(error, SO_BAD_DATA, "it has no sheet '%s', only %s", rows->sheet,
                     so_text_string(&list));
    else
        so_error_set(error, SO_BAD_DATA, "it has several sheets; %s: %s",
                     rows->has_options ? "choose one with `sheet NAME`"
                                       : "save the one that you want as a file of its own",
                     so_text_string(&list));
    so_text_free(&list);
    so_error_locate(error, rows->input->name, 0);
    return false;
}

/* Counts the sheets of one visibility that are not blank, up to two, and gives the last of those.
 */
static bool find_filled(const so_sheets *sheets, bool very_hidden, so_sheet_test *test,
                        void *workbook, size_t *filled, size_t *sheet, so_error *error)
{
    for (size_t i = 0; i < sheets->titles.count && *filled < 2; i++) {
        bool is_filled = false;
        if (sheets->sheet[i].is_very_hidden == very_hidden && !test(workbook, i, &is_filled, error))
            return false;
        *sheet = is_filled ? i : *sheet;
        *filled += is_filled;
    }
    return true;
}

bool so_choose_sheet(so_rows *rows, const so_sheets *sheets, so_sheet_test *test, void *workbook,
                     size_t *sheet, so_error *error)
{
    size_t filled = sheets->titles.count;
    *sheet = rows->sheet ? find_sheet(&sheets->titles, rows->sheet) : 0;
    if (!rows->sheet && filled > 1 && filled <= SHEETS_OPENED) {
        filled = 0;
        if (!find_filled(sheets, false, test, workbook, &filled, sheet, error) ||
            (filled == 0 && !find_filled(sheets, true, test, workbook, &filled, sheet, error)))
            return false;
    }
    if (filled == 0)
        return so_fail_at(error, rows->input->name, 0, "no sheet of the workbook holds anything");
    if (rows->sheet ? *sheet == SO_NOT_FOUND : filled > 1)
        return refuse(rows, sheets, error);
    snprintf(rows->kind, sizeof rows->kind, "sheet '%s'", so_names_at(&sheets->titles, *sheet));
    return true;
}

void so_put_stand_in(so_text *text, const char *what, size_t column, size_t row)
{
    char letters[16], *first = letters + sizeof letters - 1;
    *first = '\0';
    for (column++; column > 0; column = (column - 1) / LETTERS)
        *--first = (char)('A' + (column - 1) % LETTERS);
    so_put_format(text, "%s%s%zu", what, first, row);
}
