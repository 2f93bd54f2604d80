#include "analysis/input/resaved.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/random.h"

static bool is(const char *a, const char *b)
{
    return strcmp(a, b) == 0;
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

/* Removes the quotes around the field at `text`, in which "" is a quote. Returns what follows the
 * closing one, or NULL if there is none. */
static char *unquote(char *text)
{
    char *out = text;
    for (char *at = text + 1; *at; at++) {
        if (*at == '"' && *++at != '"') {
            *out = '\0';
            return at;
        }
        *out++ = *at;
    }
    return NULL;
}

static bool split(so_records *records, char *line, char separator, so_error *error)
{
    records->field_count = 0;
    for (char *at = line;; at++) {
        if (!so_records_add_field(records, at, error))
            return false;
        if (*at == '"')
            at = unquote(at);
        else
            while (*at && *at != separator)
                at++;
        if (!at || (*at && *at != separator))
            return so_fail_record(records, error, "a quoted field does not end where it should");
        if (!*at)
            return true;
        *at = '\0';
    }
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
        if (is(header->field[i], name))
            return true;
    return false;
}

/* An index has no heading when it is first saved, and gets one of these when it is loaded again. */
static bool is_index_heading(const char *heading)
{
    return !*heading || strncmp(heading, "Unnamed: ", strlen("Unnamed: ")) == 0 ||
           is(heading, "...1");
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

bool so_resaved_begin(so_resaved *resaved, so_records *records, so_error *error)
{
    char *line, separator = '\t';
    if (!next_line(records, &line, error))
        return false;
    if (line) {
        so_put(&resaved->header, line);
        separator = separator_of(line);
    }
    if (resaved->header.failed)
        return so_fail_memory(error);
    if (!line || !strstr(line, "network") || !split(records, line, separator, &(so_error){0}) ||
        !has_column(records, "network"))
        return so_records_refuse_foreign(records, so_text_string(&resaved->header),
                                         "it must start with the line that the tool wrote first, "
                                         "or with a header row that has the column 'network'",
                                         error);
    resaved->width = records->field_count;
    while (is_index_heading(records->field[resaved->index_columns]))
        resaved->index_columns++;
    tidy_fields(records, separator, resaved->index_columns);
    resaved->headings_hash = hash_fields(records);
    if (!so_records_accept_kind(records, kind_of(records), error))
        return false;
    resaved->separator = separator;
    so_warn(error,
            "%s has no selfopt marks, so its end cannot be checked; make sure that no rows are "
            "missing",
            records->name);
    return true;
}

static bool read_fields(so_resaved *resaved, so_records *records, char *line, so_error *error)
{
    bool is_plain_header = is(line, so_text_string(&resaved->header));
    if (!split(records, line, resaved->separator, error))
        return false;
    double row_name;
    if (!resaved->has_rows && !is_plain_header) {
        resaved->has_row_names = records->field_count == resaved->width + 1 &&
                                 so_parse_real(records->field[0], &row_name);
        resaved->has_rows = true;
    }
    size_t dropped = resaved->index_columns + (resaved->has_row_names && !is_plain_header);
    tidy_fields(records, resaved->separator, SO_MIN(dropped, records->field_count));
    return true;
}

/* Tables that were joined by cat, and then loaded as one, have their later headers among the rows.
 */
static bool is_header(const so_records *records)
{
    return records->field_count > 1 && is(records->field[0], "network") &&
           (is(records->field[1], "replicate") || is(records->field[1], "rate"));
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
}
