/* Rows from a sheet of an xlsx workbook. A row's line is its number in the sheet. */
#include "formats/table/workbook/sheets.h"

#include "base/number.h"
#include "formats/limits.h"
#include "formats/table/workbook/zip-package.h"

#include <stdlib.h>

enum { LAST_COLUMN = 16384, SHEET_DATA_DEPTH = 2 };

typedef struct {
    so_package package;
    so_date_styles styles;
    so_text strings; /* the shared ones, each with its terminator */
    size_t *string_start, string_count, string_capacity;

    so_text value, cells;
    size_t line, count;
    size_t start[LAST_COLUMN]; /* of each cell in `cells`, whose first byte is an empty one */
    char *cell[LAST_COLUMN];
} workbook;

/* Appends a text with its terminator. Excel writes a control character as _x000D_. */
static void put_unescaped(so_text *out, const char *text)
{
    for (const char *mark; (mark = strstr(text, "_x"));) {
        bool is_code = strspn(mark + 2, "0123456789abcdefABCDEF") == 4 && mark[6] == '_';
        unsigned long code = is_code ? strtoul(mark + 2, NULL, 16) : 0;
        is_code = code > 0 && code < 0x80;
        so_put_bytes(out, text, (size_t)(mark - text) + !is_code);
        if (is_code)
            so_put_char(out, (char)code);
        text = mark + (is_code ? 7 : 1);
    }
    so_put_bytes(out, text, strlen(text) + 1);
}

/* A string may come in runs of different styles. Its phonetic guide is left out. */
static bool read_string(so_xml *xml, so_text *value)
{
    for (size_t depth = xml->depth; so_xml_child(xml, depth);)
        if (so_xml_is(xml, "t") || so_xml_is(xml, "r"))
            so_xml_text(xml, so_xml_is(xml, "r") ? "t" : NULL, value);
    return !xml->failed;
}

static bool read_strings(workbook *book, so_error *error)
{
    so_xml *xml = &book->package.xml;
    if (book->package.strings == SO_NOT_FOUND)
        return true;
    bool ok = so_package_enter(&book->package, book->package.strings, error);
    while (ok && so_xml_child(xml, 1)) {
        if (!so_xml_is(xml, "si"))
            continue;
        book->value.length = 0;
        ok = read_string(xml, &book->value) &&
             SO_RESERVE(book->string_start, book->string_capacity, book->string_count + 1, error);
        if (ok)
            book->string_start[book->string_count++] = book->strings.length;
        put_unescaped(&book->strings, so_text_string(&book->value));
    }
    return so_package_leave(&book->package, ok) && (!book->strings.failed || so_fail_memory(error));
}

/* The number in an attribute, or 0. */
static uint64_t number_in(const so_xml *xml, const char *attribute)
{
    const char *text = so_xml_attribute(xml, attribute);
    uint64_t number;
    return text && so_parse_count(text, &number) ? number : 0;
}

static bool read_styles(workbook *book, so_error *error)
{
    so_xml *xml = &book->package.xml;
    if (book->package.styles == SO_NOT_FOUND)
        return true;
    bool ok = so_package_enter(&book->package, book->package.styles, error);
    while (ok && so_xml_child(xml, 1)) {
        bool lists_formats = so_xml_is(xml, "numFmts"), lists_styles = so_xml_is(xml, "cellXfs");
        while (ok && so_xml_child(xml, 2)) {
            const char *code = so_xml_attribute(xml, "formatCode");
            if (lists_formats && code)
                ok = so_add_number_format(&book->styles, number_in(xml, "numFmtId"), code, error);
            else if (lists_styles)
                ok = so_add_style(&book->styles, number_in(xml, "numFmtId"), error);
        }
    }
    return so_package_leave(&book->package, ok);
}

#define refuse(book, error, ...) so_fail_at(error, (book)->package.name, (book)->line, __VA_ARGS__)

/* "C7" is in column 2. A cell with no reference follows the one before. */
static size_t column_of(const char *reference, size_t next)
{
    size_t column = 0;
    for (; reference && *reference >= 'A' && *reference <= 'Z' && column <= LAST_COLUMN;
         reference++)
        column = column * 26 + (size_t)(*reference - 'A' + 1);
    return column ? column - 1 : next;
}

static bool read_value(workbook *book, size_t column, so_error *error)
{
    so_xml *xml = &book->package.xml;
    const char *type = so_xml_attribute(xml, "t");
    bool is_text = type && strcmp(type, "str") == 0, has_formula = false;
    bool is_date = type && strcmp(type, "n") != 0
                       ? strcmp(type, "d") == 0
                       : so_is_date_style(&book->styles, number_in(xml, "s"));
    book->value.length = 0;
    for (size_t depth = xml->depth; so_xml_child(xml, depth);) {
        has_formula |= so_xml_is(xml, "f");
        if (so_xml_is(xml, "v"))
            so_xml_text(xml, NULL, &book->value);
        else if (so_xml_is(xml, "is"))
            read_string(xml, &book->value);
    }
    if (is_date && book->value.length > 0) {
        book->value.length = 0;
        so_put_stand_in(&book->value, SO_DATE_IN_CELL, column, book->line);
    } else if (has_formula && !is_text && book->value.length == 0) {
        so_put_stand_in(&book->value, SO_FORMULA_IN_CELL, column, book->line);
    }
    return !xml->failed && (!book->value.failed || so_fail_memory(error));
}

static bool read_cell(workbook *book, size_t *column, so_error *error)
{
    so_xml *xml = &book->package.xml;
    const char *type = so_xml_attribute(xml, "t");
    bool is_shared = type && strcmp(type, "s") == 0;
    *column = column_of(so_xml_attribute(xml, "r"), *column);
    if (*column >= LAST_COLUMN || *column < book->count)
        return refuse(book, error, "a cell is out of place; open the workbook and save it again");
    if (!read_value(book, *column, error))
        return false;
    const char *value = so_text_string(&book->value);
    uint64_t index;
    if (!*value)
        return true;
    if (is_shared && (!so_parse_count(value, &index) || index >= book->string_count))
        return refuse(book, error, "a cell's text is lost; open the workbook and save it again");
    while (book->count < *column)
        book->start[book->count++] = 0;
    book->start[book->count++] = book->cells.length;
    if (is_shared) {
        value = book->strings.bytes + book->string_start[index];
        so_put_bytes(&book->cells, value, strlen(value) + 1);
    } else {
        put_unescaped(&book->cells, value);
    }
    return book->cells.length <= SO_LINE_LIMIT ||
           refuse(book, error, "the row is over %s long", so_bytes(SO_LINE_LIMIT).text);
}

static bool read_cells(workbook *book, so_error *error)
{
    so_xml *xml = &book->package.xml;
    const char *number = so_xml_attribute(xml, "r");
    uint64_t line;
    book->line = number && so_parse_count(number, &line) ? line : book->line + 1;
    book->count = book->cells.length = 0;
    so_put_char(&book->cells, '\0');
    for (size_t column = 0; so_xml_child(xml, SHEET_DATA_DEPTH + 1);)
        if (so_xml_is(xml, "c")) {
            if (!read_cell(book, &column, error))
                return false;
            column++;
        }
    return !xml->failed && (!book->cells.failed || so_fail_memory(error));
}

static bool read_row(void *state, so_row *row, so_error *error)
{
    workbook *book = state;
    so_xml *xml = &book->package.xml;
    xml->error = error;
    if (!book->package.is_in_part)
        return true;
    if (!so_xml_child(xml, SHEET_DATA_DEPTH))
        return so_package_leave(&book->package, true);
    if (!read_cells(book, error))
        return false;
    for (size_t column = 0; column < book->count; column++) {
        char *text = book->cells.bytes + book->start[column];
        book->cell[column] = so_trim(text, text + strlen(text));
    }
    *row = (so_row){book->cell, book->count, book->line};
    return true;
}

static bool enter_sheet(workbook *book, size_t sheet, so_error *error)
{
    so_xml *xml = &book->package.xml;
    book->line = 0;
    if (!so_package_enter(&book->package, book->package.sheets.sheet[sheet].place, error))
        return false;
    while (so_xml_child(xml, 1) && !so_xml_is(xml, "sheetData"))
        continue;
    return !xml->failed;
}

static bool test_sheet(void *state, size_t sheet, bool *is_filled, so_error *error)
{
    workbook *book = state;
    so_row row;
    bool ok = enter_sheet(book, sheet, error);
    do {
        row = (so_row){0};
        ok = ok && read_row(book, &row, error);
    } while (row.cell && row.count == 0);
    so_package_leave(&book->package, false);
    *is_filled = row.cell != NULL;
    return ok;
}

static void close_workbook(void *state)
{
    workbook *book = state;
    so_package_close(&book->package);
    so_text_free(&book->strings);
    so_text_free(&book->value);
    so_text_free(&book->cells);
    free(book->string_start);
    so_date_styles_free(&book->styles);
    free(book);
}

static bool open_xlsx(so_rows *rows, so_error *error)
{
    workbook *book = calloc(1, sizeof *book);
    if (!book)
        return so_fail_memory(error);
    rows->state = book;
    rows->read = read_row;
    rows->close = close_workbook;
    size_t sheet;
    return so_package_open(&book->package, rows->input, error) && read_strings(book, error) &&
           read_styles(book, error) &&
           so_choose_sheet(rows, &book->package.sheets, test_sheet, book, &sheet, error) &&
           enter_sheet(book, sheet, error);
}

bool so_open_workbook(so_rows *rows, so_error *error)
{
    bool is_zip = *rows->input->text.bytes == 'P';
    return is_zip ? open_xlsx(rows, error) : so_open_xls(rows, error);
}
