#include "formats/table/workbook/xls-records.h"

#include "formats/table/workbook/compound-file.h"

#include <stdlib.h>

/* The types of record, under the names that the specification gives them. */
enum {
    FORMULA = 0x6,
    END_OF_FILE = 0xa,
    FILE_PASS = 0x2f,
    BOUND_SHEET = 0x85,
    MUL_RK = 0xbd,
    RICH_STRING = 0xd6,
    LABEL_SST = 0xfd,
    NUMBER = 0x203,
    LABEL = 0x204,
    BOOL_ERR = 0x205,
    STRING = 0x207,
    RK = 0x27e,
    BEGIN_OF_FILE = 0x809
};

enum { EXCEL_97 = 0x600, WORKSHEET = 0, VERY_HIDDEN = 2 };

/* A cell's record starts with its row, column and style. */
enum { VALUE_AT = 6, RK_SIZE = 6 };

/* What the result of a formula is, where it is no number. */
enum { GIVES_TEXT, GIVES_TRUTH, GIVES_ERROR };

typedef struct {
    uint32_t type;
    const char *bytes;
    size_t length;
} record;

static bool next_record(const so_text *stream, size_t *at, record *next)
{
    if (*at > stream->length || stream->length - *at < 4)
        return false;
    const char *head = stream->bytes + *at;
    *next = (record){so_little_16(head), head + 4, so_little_16(head + 2)};
    *at += 4 + next->length;
    return *at <= stream->length;
}

/* Appends the characters that start at `at`. Narrow ones are taken as Latin-1. */
static bool put_characters(const so_xls_records *book, record from, size_t at, size_t count,
                           so_text *out)
{
    if (at + book->has_unicode > from.length)
        return false;
    size_t width = book->has_unicode && (from.bytes[at] & 1) ? 2 : 1;
    const char *text = from.bytes + at + book->has_unicode, *end = text + count * width;
    if (count * width > from.length - at - book->has_unicode)
        return false;
    for (; text < end; text += width) {
        char bytes[4];
        uint32_t code = width == 2 ? so_little_16(text) : (unsigned char)*text;
        if (code >> 10 == 0x36 && text + 2 < end && so_little_16(text + 2) >> 10 == 0x37) {
            text += 2;
            code = 0x10000 + ((code & 0x3ff) << 10 | (so_little_16(text) & 0x3ff));
        }
        so_put_bytes(out, bytes, so_utf8_encode(bytes, code && code >> 11 != 0x1b ? code : 0xfffd));
    }
    return true;
}

static bool add_sheet(so_xls_records *book, record sheet, so_error *error)
{
    book->texts.length = 0;
    if (sheet.length < 8 ||
        !put_characters(book, sheet, 7, (unsigned char)sheet.bytes[6], &book->texts))
        return so_fail_damaged_workbook(book->input, error);
    if (!SO_RESERVE(book->start, book->start_capacity, book->start_count + 1, error))
        return false;
    so_sheet added = {book->start_count, (sheet.bytes[4] & 3) == VERY_HIDDEN};
    book->start[book->start_count++] = so_little_32(sheet.bytes);
    return sheet.bytes[5] != WORKSHEET ||
           so_sheets_add(&book->sheets, so_text_string(&book->texts), added, error);
}

bool so_xls_records_open(so_xls_records *book, so_error *error)
{
    if (!so_extract_workbook(book->input, &book->stream, error))
        return false;
    record next;
    for (size_t at = 0; next_record(&book->stream, &at, &next);) {
        if (next.type == END_OF_FILE)
            return true;
        if (next.type == BEGIN_OF_FILE && next.length >= 2)
            book->has_unicode = so_little_16(next.bytes) == EXCEL_97;
        if (next.type == FILE_PASS)
            return so_fail_at(error, book->input->name, 0,
                              "the workbook has a password; save it without one");
        if (next.type == BOUND_SHEET && !add_sheet(book, next, error))
            return false;
    }
    return so_fail_damaged_workbook(book->input, error);
}

static void put_truth_or_error(so_text *out, bool is_error, unsigned char code)
{
    static const char *const errors[] = {[0x00] = "#NULL!", [0x07] = "#DIV/0!", [0x0f] = "#VALUE!",
                                         [0x17] = "#REF!",  [0x1d] = "#NAME?",  [0x24] = "#NUM!"};
    if (!is_error)
        so_put(out, code ? "1" : "0");
    else
        so_put(out, code < SO_COUNT(errors) && errors[code] ? errors[code] : "#N/A");
}

static bool put_counted_text(so_xls_records *book, record from, size_t at)
{
    return from.length >= at + 2 &&
           put_characters(book, from, at + 2, so_little_16(from.bytes + at), &book->texts);
}

/* A text that a formula gives is in a record of its own, soon after. A program that cannot compute
 * formulas saves the empty text for them all. */
static bool put_result(so_xls_records *book, record formula, size_t at)
{
    const char *result = formula.bytes + VALUE_AT;
    if (formula.length < VALUE_AT + 10)
        return false;
    if (so_little_16(result + 6) != 0xffff) {
        uint64_t bits = (uint64_t)so_little_32(result + 4) << 32 | so_little_32(result);
        double value;
        memcpy(&value, &bits, sizeof value);
        so_put_exact(&book->texts, value);
    } else if (*result == GIVES_TRUTH || *result == GIVES_ERROR) {
        put_truth_or_error(&book->texts, *result == GIVES_ERROR, (unsigned char)result[2]);
    } else if (*result == GIVES_TEXT) {
        record next;
        for (int i = 0; i < 2 && next_record(&book->stream, &at, &next); i++)
            if (next.type == STRING)
                return put_counted_text(book, next, 0);
        return false;
    } else if (!book->has_results) {
        so_put_stand_in(&book->texts, SO_FORMULA_IN_CELL, so_little_16(formula.bytes + 2),
                        so_little_16(formula.bytes) + 1);
    }
    return true;
}

static bool put_own_text(so_xls_records *book, record cell, size_t at)
{
    if (cell.type == FORMULA)
        return put_result(book, cell, at);
    if (cell.type == RICH_STRING)
        return put_counted_text(book, cell, VALUE_AT);
    put_truth_or_error(&book->texts, cell.bytes[VALUE_AT + 1], (unsigned char)cell.bytes[VALUE_AT]);
    return true;
}

/* `at` is the place of the record after this one. */
static bool add_cells(so_xls_records *book, record cell, size_t at, so_error *error)
{
    bool is_own = cell.type == FORMULA || cell.type == BOOL_ERR || cell.type == RICH_STRING;
    if (!is_own && cell.type != NUMBER && cell.type != RK && cell.type != MUL_RK &&
        cell.type != LABEL && cell.type != LABEL_SST)
        return true;
    if (cell.length < VALUE_AT + 2)
        return so_fail_damaged_workbook(book->input, error);
    size_t first = so_little_16(cell.bytes + 2), text = is_own ? book->texts.length : SO_NOT_FOUND;
    size_t count = cell.type == MUL_RK ? (cell.length - VALUE_AT) / RK_SIZE : 1;
    if (first + count > SO_XLS_COLUMNS || (is_own && !put_own_text(book, cell, at)))
        return so_fail_damaged_workbook(book->input, error);
    if (is_own)
        so_put_char(&book->texts, '\0');
    if (!SO_RESERVE(book->cell, book->cell_capacity, book->cell_count + count, error))
        return false;
    for (size_t column = first; column < first + count; column++)
        book->cell[book->cell_count++] =
            (so_xls_cell){(uint16_t)so_little_16(cell.bytes), (uint16_t)column, text};
    return true;
}

static int compare_cells(const void *first, const void *second)
{
    const so_xls_cell *a = first, *b = second;
    return a->row != b->row ? a->row - b->row : a->column - b->column;
}

/* Whether a formula of the sheet has a result other than the empty text. */
static bool find_result(const so_xls_records *book, size_t at)
{
    for (record next; next_record(&book->stream, &at, &next) && next.type != END_OF_FILE;)
        if (next.type == FORMULA && next.length >= VALUE_AT + 8 &&
            (so_little_16(next.bytes + VALUE_AT + 6) != 0xffff ||
             (unsigned char)next.bytes[VALUE_AT] <= GIVES_ERROR))
            return true;
    return false;
}

bool so_xls_list_cells(so_xls_records *book, size_t sheet, so_error *error)
{
    size_t at = book->start[book->sheets.sheet[sheet].place], depth = 0;
    book->cell_count = book->texts.length = 0;
    book->has_results = find_result(book, at);
    /* A chart within the sheet has its own beginning and end. */
    do {
        record next;
        if (!next_record(&book->stream, &at, &next) || (depth == 0 && next.type != BEGIN_OF_FILE))
            return so_fail_damaged_workbook(book->input, error);
        depth += next.type == BEGIN_OF_FILE;
        depth -= next.type == END_OF_FILE;
        if (depth == 1 && !add_cells(book, next, at, error))
            return false;
    } while (depth > 0);
    if (book->cell_count > 0)
        qsort(book->cell, book->cell_count, sizeof *book->cell, compare_cells);
    return !book->texts.failed || so_fail_memory(error);
}

void so_xls_records_free(so_xls_records *book)
{
    so_text_free(&book->stream);
    so_text_free(&book->texts);
    so_sheets_free(&book->sheets);
    free(book->start);
    free(book->cell);
}
