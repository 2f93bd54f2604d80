#include "formats/table/workbook/xls-records.h"

#include "base/grouping.h"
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
    XF = 0xe0,
    LABEL_SST = 0xfd,
    NUMBER = 0x203,
    LABEL = 0x204,
    BOOL_ERR = 0x205,
    STRING = 0x207,
    RK = 0x27e,
    FORMAT = 0x41e,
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

static bool add_format(so_xls_records *book, record format, so_error *error)
{
    book->texts.length = 0;
    return format.length < 4 ||
           !put_characters(book, format, book->has_unicode ? 4 : 3, (unsigned char)format.bytes[2],
                           &book->texts) ||
           so_add_number_format(&book->styles, so_little_16(format.bytes),
                                so_text_string(&book->texts), error);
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
        if ((next.type == BOUND_SHEET && !add_sheet(book, next, error)) ||
            (next.type == FORMAT && !add_format(book, next, error)) ||
            (next.type == XF && next.length >= 4 &&
             !so_add_style(&book->styles, so_little_16(next.bytes + 2), error)))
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

/* `at` is a style's number and then a double, or an RK: the top 30 bits of a double or an integer,
 * with a flag for each of those and a flag for hundredths. */
static void put_number(so_xls_records *book, const char *at, bool is_rk, size_t row, size_t column)
{
    uint32_t low = so_little_32(at + 2);
    uint64_t bits =
        is_rk ? (uint64_t)(low & ~3u) << 32 : (uint64_t)so_little_32(at + 6) << 32 | low;
    double value;
    memcpy(&value, &bits, sizeof value);
    if (is_rk && (low & 2))
        value = (double)(int32_t)(low & ~3u) / 4;
    if (so_is_date_style(&book->styles, so_little_16(at)))
        so_put_stand_in(&book->texts, SO_DATE_IN_CELL, column, row + 1);
    else
        so_put_exact(&book->texts, is_rk && (low & 1) ? value / 100 : value);
}

/* A text that a formula gives is in a record of its own, soon after. A program that cannot compute
 * formulas saves the empty text for them all. */
static bool put_result(so_xls_records *book, record formula, size_t at)
{
    const char *result = formula.bytes + VALUE_AT;
    if (formula.length < VALUE_AT + 10)
        return false;
    if (so_little_16(result + 6) != 0xffff) {
        put_number(book, result - 2, false, so_little_16(formula.bytes),
                   so_little_16(formula.bytes + 2));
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

/* `at` is the place of the record after this one. Only plain texts are left for FreeXL to give. */
static bool add_cells(so_xls_records *book, record cell, size_t at, so_error *error)
{
    bool is_rk = cell.type == RK || cell.type == MUL_RK, is_number = is_rk || cell.type == NUMBER;
    bool is_own = cell.type == FORMULA || cell.type == BOOL_ERR || cell.type == RICH_STRING;
    if (!is_own && !is_number && cell.type != LABEL && cell.type != LABEL_SST)
        return true;
    size_t number_size = is_rk ? 4 : sizeof(double);
    if (cell.length < VALUE_AT + (is_number ? number_size : 2))
        return so_fail_damaged_workbook(book->input, error);
    size_t row = so_little_16(cell.bytes), first = so_little_16(cell.bytes + 2);
    size_t count = cell.type == MUL_RK ? (cell.length - VALUE_AT) / RK_SIZE : 1;
    if (!SO_RESERVE(book->cell, book->cell_capacity, book->cell_count + count, error))
        return false;
    for (size_t i = 0; i < count; i++) {
        size_t text = is_own || is_number ? book->texts.length : SO_NOT_FOUND;
        if (first + i >= SO_XLS_COLUMNS || (is_own && !put_own_text(book, cell, at)))
            return so_fail_damaged_workbook(book->input, error);
        if (is_number)
            put_number(book, cell.bytes + VALUE_AT - 2 + i * RK_SIZE, is_rk, row, first + i);
        so_put_char(&book->texts, '\0');
        book->cell[book->cell_count++] = (so_xls_cell){(uint16_t)row, (uint16_t)(first + i), text};
    }
    return true;
}

static bool sort_by_row(so_xls_records *book, so_error *error)
{
    so_arena arena = {0};
    so_grouping by_row = so_grouping_new(&arena, UINT16_MAX + 1);
    so_xls_cell *listed = SO_TAKE(&arena, book->cell_count, so_xls_cell);
    bool ok = (!arena.failed && !book->texts.failed) || so_fail_memory(error);
    for (size_t i = 0; ok && i < book->cell_count; i++) {
        listed[i] = book->cell[i];
        so_grouping_count(&by_row, listed[i].row);
    }
    if (ok)
        so_grouping_arrange(&by_row);
    for (size_t i = 0; ok && i < book->cell_count; i++)
        book->cell[so_grouping_place(&by_row, listed[i].row)] = listed[i];
    so_arena_free(&arena);
    return ok;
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
    return sort_by_row(book, error);
}

void so_xls_records_free(so_xls_records *book)
{
    so_text_free(&book->stream);
    so_text_free(&book->texts);
    so_sheets_free(&book->sheets);
    so_date_styles_free(&book->styles);
    free(book->start);
    free(book->cell);
}
