#include "table/resaved.h"

#include "base/fields.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/random.h"

#include <stdlib.h>
#include <strings.h>

enum { MOST_TITLE_LINES = 8 };

static bool is_listed(const char *text, const char *const *list, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (strcasecmp(text, list[i]) == 0)
            return true;
    return false;
}

bool so_is_usual_key(const char *heading)
{
    static const char *const keys[] = {
        "network",         "replicate", "run",    "rate",    "scope",  "phase",
        "stimulus",        "group",     "node",   "triad",   "degree", "other",
        "other_replicate", "source",    "target", "measure", "first",  "first_replicate"};
    return is_listed(heading, keys, SO_COUNT(keys));
}

bool so_is_missing_value(const char *cell)
{
    static const char *const spellings[] = {"NA",   "",        "NaN",    "n/a",   "#N/A",
                                            "<NA>", "n.a.",    "null",   "nd",    "-",
                                            ".",    "missing", "\u2013", "\u2014"};
    return is_listed(cell, spellings, SO_COUNT(spellings));
}

/* Skips comments, and the rows of empty cells that a spreadsheet leaves. */
static bool next_line(so_records *records, char **line, so_error *error)
{
    do {
        if (!so_records_next_line(records, line, error))
            return false;
        if (*line && strstr(*line, "#selfopt-"))
            return so_fail_record(records, error,
                                  "a table with marks follows text without them; give the two as "
                                  "separate files");
    } while (*line && (**line == '#' || !(*line)[strspn(*line, " \t,;")]));
    return true;
}

static bool split(so_records *records, char *line, char separator, so_error *error)
{
    if (strchr(line, '"') && so_ends_in_quotes(line, separator, false))
        return so_fail_record(records, error, "a quoted field does not end where it should");
    return so_records_split(records, line, separator, error);
}

/* Where semicolons separate the fields, the comma is the decimal point. */
static void mend_decimal_comma(char *field)
{
    char *comma = strchr(field, ',');
    double number;
    if (!comma)
        return;
    *comma = '.';
    if (!so_parse_real(field, &number))
        *comma = ',';
}

static void tidy_fields(so_records *records, char separator, size_t dropped)
{
    static char missing[] = "NA";
    records->field_count -= dropped;
    for (size_t i = 0; i < records->field_count; i++) {
        char *field = records->field[i + dropped];
        if (separator == ';')
            mend_decimal_comma(field);
        so_decode_field(field);
        records->field[i] = *field ? field : missing;
    }
}

static uint64_t hash_fields(const so_records *records)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < records->field_count; i++)
        hash = so_hash_string(hash, records->field[i]);
    return hash;
}

static bool has_column(const so_records *header, const char *name)
{
    for (size_t i = 0; i < header->field_count; i++)
        if (strcasecmp(header->field[i], name) == 0)
            return true;
    return false;
}

/* An index has no heading when it is first saved, and gets one of these when it is loaded again. */
static bool is_index_heading(const char *heading)
{
    return !*heading || strncmp(heading, "Unnamed: ", strlen("Unnamed: ")) == 0 ||
           so_equal(heading, "...1");
}

static const char *kind_of(const so_records *header)
{
    static const struct {
        const char *kind, *columns[2];
    } kinds[] = {{"states", {"cycle", "step"}},
                 {"trace", {"cycle", "energy"}},
                 {"compare", {"measure", "difference"}},
                 {"histogram", {"measure", "width"}},
                 {"basins", {"state", "basin"}},
                 {"attractors", {"attractors", "networks"}},
                 {"run-attractors", {"attractors", "run"}},
                 {"activity", {"group", "mean"}},
                 {"info", {"scope", "mean_out_degree"}},
                 {"effect", {"energy_change", "networks"}},
                 {"run-effects", {"energy_change", "run"}},
                 {"summary", {"phase", "networks"}},
                 {"runs", {"cycles", "run"}},
                 {"ground", {"energy", "exact"}}};
    for (size_t i = 0; i < SO_COUNT(kinds); i++)
        if (has_column(header, kinds[i].columns[0]) && has_column(header, kinds[i].columns[1]))
            return kinds[i].kind;
    return header->kind ? header->kind : "table";
}

static char separator_of(const char *header)
{
    for (const char *candidate = "\t,;"; *candidate; candidate++)
        if (strchr(header, *candidate))
            return *candidate;
    return ' ';
}

/* Puts the keys in lower case, and every heading if "network" itself is not. The headings after
 * "step" are the names of nodes, and keep their capitals. */
static void lower_headings(so_records *header)
{
    bool lowers_all = true;
    for (size_t i = 0; i < header->field_count; i++)
        lowers_all &= !so_equal(header->field[i], "network");
    for (size_t i = 0; i < header->field_count; i++) {
        char *heading = header->field[i];
        for (char *at = heading; *at && (lowers_all || so_is_usual_key(heading)); at++)
            if (*at >= 'A' && *at <= 'Z')
                *at += 'a' - 'A';
        if (so_equal(heading, "step"))
            break;
    }
}

/* Finds the header row, and leaves it split. A line before it is a title if it has only one cell.
 */
static bool find_header(so_resaved *resaved, so_records *records, char *separator, so_error *error)
{
    so_text first = {0};
    size_t first_line = records->line;
    for (size_t titles = 0; titles <= MOST_TITLE_LINES; titles++) {
        char *line;
        if (!next_line(records, &line, error)) {
            so_text_free(&first);
            return false;
        }
        if (!line)
            break;
        if (titles == 0) {
            so_put(&first, line);
            first_line = records->line;
        }
        resaved->header.length = 0;
        so_put(&resaved->header, line);
        *separator = separator_of(line);
        const char *rest = line + strcspn(line, "\t,;");
        bool is_title = !rest[strspn(rest, " \t,;")];
        if (split(records, line, *separator, &(so_error){0}) && has_column(records, "network") &&
            (*separator != ' ' || has_column(records, "replicate") ||
             has_column(records, "rate"))) {
            so_text_free(&first);
            return !resaved->header.failed || so_fail_memory(error);
        }
        if (!is_title)
            break;
    }
    records->line = first_line;
    so_records_refuse_foreign(records, so_text_string(&first),
                              "it must start with the line that the tool wrote first, or with a "
                              "header row that has the column 'network'",
                              error);
    so_text_free(&first);
    return false;
}

static void count_cell(so_cell_counts *count, char *cell, char separator)
{
    double number;
    if (separator == ';')
        mend_decimal_comma(cell);
    if (so_is_missing_value(cell))
        count->missing++;
    else if (so_parse_real(cell, &number) || strcasecmp(cell, "true") == 0 ||
             strcasecmp(cell, "false") == 0)
        count->numbers++;
    else
        count->words++;
}

/* Counts the kinds of cell in each column, in a copy of the rows that are already in memory. */
static bool count_words(so_resaved *resaved, const so_records *header, so_error *error)
{
    size_t length, width = header->field_count;
    const char *ahead = so_records_ahead(header, &length);
    char *copy = calloc(length + 1 + SO_SPLIT_SLACK, 1), *rest = NULL;
    resaved->cells = calloc(width + 1, sizeof *resaved->cells);
    bool ok = (copy && resaved->cells) || so_fail_memory(error);
    so_fields row = {0};
    for (char *line = ok ? strtok_r(memcpy(copy, ahead, length), "\r\n", &rest) : NULL; ok && line;
         line = strtok_r(NULL, "\r\n", &rest)) {
        char *end = line + strlen(line);
        if (*line == '#' || !line[strspn(line, " \t,;")] ||
            (end == copy + length && !header->at_eof))
            continue;
        ok = so_split_fields(&row, line, end, resaved->separator, error);
        size_t first = resaved->index_columns + (row.count > resaved->width);
        for (size_t i = 0; ok && i < width && first + i < row.count; i++)
            count_cell(&resaved->cells[i], row.field[first + i], resaved->separator);
    }
    free(row.field);
    free(copy);
    return ok;
}

bool so_resaved_begin(so_resaved *resaved, so_records *records, so_error *error)
{
    char separator;
    if (!find_header(resaved, records, &separator, error))
        return false;
    resaved->width = records->field_count;
    while (!*records->field[records->field_count - 1 - resaved->spare_columns])
        resaved->spare_columns++;
    records->field_count -= resaved->spare_columns;
    while (is_index_heading(records->field[resaved->index_columns]))
        resaved->index_columns++;
    lower_headings(records);
    tidy_fields(records, separator, resaved->index_columns);
    resaved->headings_hash = hash_fields(records);
    if (!so_records_accept_kind(records, kind_of(records), error))
        return false;
    resaved->separator = separator;
    so_warn(error,
            "%s has no selfopt marks, so its end cannot be checked; make sure that no rows are "
            "missing",
            records->name);
    return !so_equal(records->found, "table") || count_words(resaved, records, error);
}

static bool read_fields(so_resaved *resaved, so_records *records, char *line, so_error *error)
{
    bool is_plain_header = so_equal(line, so_text_string(&resaved->header));
    if (!split(records, line, resaved->separator, error))
        return false;
    double row_name;
    if (!resaved->has_rows && !is_plain_header) {
        resaved->has_row_names = records->field_count == resaved->width + 1 &&
                                 so_parse_real(records->field[0], &row_name);
        resaved->has_rows = true;
    }
    for (size_t i = 0; i < resaved->spare_columns && records->field_count > 1 &&
                       !*records->field[records->field_count - 1];
         i++)
        records->field_count--;
    size_t dropped = resaved->index_columns + (resaved->has_row_names && !is_plain_header);
    tidy_fields(records, resaved->separator, SO_MIN(dropped, records->field_count));
    return true;
}

/* Tables that were joined by cat, and then loaded as one, have their later headers among the rows.
 */
static bool is_header(const so_records *records)
{
    return records->field_count > 1 && strcasecmp(records->field[0], "network") == 0 &&
           so_is_usual_key(records->field[1]);
}

so_record so_resaved_next(so_resaved *resaved, so_records *records, so_error *error)
{
    for (char *line; next_line(records, &line, error);) {
        if (!line)
            return SO_RECORD_EOF;
        if (!read_fields(resaved, records, line, error))
            break;
        if (!is_header(records))
            return SO_RECORD_ROW;
        lower_headings(records);
        if (hash_fields(records) != resaved->headings_hash) {
            (void)so_fail_record(
                records, error,
                "a table with other columns begins here, and may have been loaded "
                "under the first one's headings; give the file that the tool wrote");
            break;
        }
    }
    return SO_RECORD_FAILED;
}

void so_resaved_free(so_resaved *resaved)
{
    so_text_free(&resaved->header);
    free(resaved->cells);
    resaved->cells = NULL;
}
