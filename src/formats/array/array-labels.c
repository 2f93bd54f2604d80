/* The names of a matrix's nodes, from the arrays that were saved beside it. */
#include "formats/array/array-file.h"

#include "base/names.h"
#include "formats/readings.h"
#include "formats/table/headings.h"

#include <strings.h>

/* Parts of the names that people give to such arrays. */
static const char *const NAME_WORDS[] = {"name", "label", "neuron", "region", "roi", "node", NULL};
static const char *const ROW_WORDS[] = {"row", "source", "pre", "index", NULL};
static const char *const COLUMN_WORDS[] = {"col", "target", "post", NULL};

static bool is_called(const so_array *array, const char *const *words)
{
    for (; *words; words++)
        for (const char *at = so_array_own_name(array); *at; at++)
            if (strncasecmp(at, *words, strlen(*words)) == 0)
                return true;
    return false;
}

/* Numbers are names if they are whole, and are called "nodes", "body_ids" or the like. */
static bool holds_ids(const so_array *array)
{
    for (size_t i = 0; so_holds_numbers(array) && i < so_vector_length(array); i++)
        if (fmod(so_element_value(array->type, so_vector_element(array, i)), 1) != 0)
            return false;
    const char *name = so_array_own_name(array), *end = name + strlen(name);
    end -= end > name && end[-1] == 's';
    bool ends_in_id = end - name >= 2 && strncasecmp(end - 2, "id", 2) == 0 &&
                      !so_is_one_of(name, "centroid|centroids|grid|valid");
    return so_holds_numbers(array) && (ends_in_id || so_is_one_of(name, SO_TERM_CELL));
}

static bool copy_names(so_label_list *list, const so_array *vector, so_error *error)
{
    so_text name = {0};
    bool ok = true;
    for (size_t i = 0, count = so_vector_length(vector); ok && i < count; i++) {
        name.length = 0;
        so_put_element(&name, vector->type, so_vector_element(vector, i));
        ok = so_label_list_add(list, so_text_string(&name), name.length, error);
    }
    ok = ok && (!name.failed || so_fail_memory(error));
    so_text_free(&name);
    return ok;
}

/* A name may come twice, once for each hemisphere. A class or a role comes more often. */
static bool tells_nodes_apart(const so_array *vector)
{
    so_error ignored = {0};
    so_label_list list = {0};
    so_names distinct = {0};
    bool ok = copy_names(&list, vector, &ignored);
    for (size_t i = 0; ok && i < list.count; i++)
        ok = so_names_add(&distinct, list.names[i], NULL, &ignored);
    ok = ok &&
         (distinct.count == list.count || (distinct.count > 2 && 2 * distinct.count >= list.count &&
                                           is_called(vector, NAME_WORDS)));
    so_names_free(&distinct);
    so_label_list_free(&list);
    return ok;
}

/* How much of the path through structures and cells two arrays share. */
static size_t shared_path(const so_array *a, const so_array *b)
{
    size_t length = 0;
    while (a->name + length < so_array_own_name(a) && a->name[length] == b->name[length])
        length++;
    return length;
}

/* Whether two names start or end with one word, as "left_weights" and "left_labels" do. */
static bool share_word(const char *a, const char *b)
{
    const char *last = strrchr(a, '_'), *other_last = strrchr(b, '_');
    return last && other_last &&
           (strncmp(a, b, strcspn(a, "_") + 1) == 0 || strcmp(last, other_last) == 0);
}

static bool hold_the_same(const so_array *a, const so_array *b)
{
    bool is_same = a->type.size == b->type.size;
    for (size_t i = 0; is_same && i < so_vector_length(a); i++)
        is_same = memcmp(so_vector_element(a, i), so_vector_element(b, i), a->type.size) == 0;
    return is_same;
}

/* Each vector of the right length is a reading of the names. It counts most that it is stored with
 * the matrix, then that it is called like the matrix, and then that it is called like a list of
 * names. `side` is the words of which its name must hold one, or NULL. */
static const so_array *find_names(const so_array_file *file, const so_array *matrix, size_t length,
                                  const char *const *side, so_readings *readings)
{
    *readings = (so_readings){0};
    for (const so_array *array = file->arrays; array < file->arrays + file->count; array++) {
        if (so_vector_length(array) != length || !(so_holds_text(array) || holds_ids(array)) ||
            (side && !is_called(array, side)) || !tells_nodes_apart(array))
            continue;
        size_t points = 4 * shared_path(array, matrix) + is_called(array, NAME_WORDS) +
                        2 * (size_t)share_word(so_array_own_name(array), so_array_own_name(matrix));
        if (!readings->count || !hold_the_same(array, &file->arrays[readings->best.choice]))
            so_offer_reading(
                readings, SO_CLEAR_LEAD * (double)points, (size_t)(array - file->arrays),
                "'%.60s' names the nodes (save it alone, for `names FILE`)", array->name);
    }
    return readings->count ? &file->arrays[readings->best.choice] : NULL;
}

static void warn_of_unread_names(const so_array_file *file, so_error *error)
{
    for (const so_array *array = file->arrays; array < file->arrays + file->count; array++)
        if (array->problem && is_called(array, NAME_WORDS)) {
            so_warn(error, "%s: the nodes are numbered, since '%.60s' holds %s", file->name,
                    array->name, array->problem);
            return;
        }
}

bool so_find_array_labels(so_array_labels *labels, const so_array_file *file,
                          const so_array *matrix, so_error *error)
{
    size_t rows = matrix->shape[0], columns = matrix->shape[1];
    bool is_square = rows == columns;
    so_readings readings;
    const so_array *of_rows =
        find_names(file, matrix, rows, is_square ? ROW_WORDS : NULL, &readings);
    const so_array *of_columns =
        find_names(file, matrix, columns, is_square ? COLUMN_WORDS : NULL, &readings);
    if (!of_rows || !of_columns || of_rows == of_columns) {
        of_rows = is_square ? find_names(file, matrix, rows, NULL, &readings) : NULL;
        of_columns = NULL;
    }
    if (of_rows)
        so_settle_readings(&readings, SO_WARN_OF_RIVAL, file->name, 0, "two lists of names fit",
                           error);
    labels->of_rows = of_rows;
    labels->of_columns = of_columns;
    if (!of_rows && is_square)
        warn_of_unread_names(file, error);
    return (!of_rows || copy_names(&labels->rows, of_rows, error)) &&
           (!of_columns || copy_names(&labels->columns, of_columns, error));
}

bool so_list_array_names(so_label_list *list, const so_array_file *file, so_error *error)
{
    const so_array *found = NULL;
    size_t count = 0;
    if (file->count == 0)
        return so_fail_at(error, file->name, 0, "it holds no array");
    for (const so_array *array = file->arrays; array < file->arrays + file->count; array++)
        if (so_vector_length(array) > 1 && (so_holds_text(array) || file->count == 1)) {
            found = array;
            count++;
        }
    if (count == 0 && file->count == 1 && file->arrays->problem)
        return so_fail_at(error, file->name, 0, "it holds %s", file->arrays->problem);
    if (count != 1)
        return so_fail_at(error, file->name, 0,
                          "it holds %zu lists of names; save the one that you want alone", count);
    return copy_names(list, found, error);
}

void so_array_labels_free(so_array_labels *labels)
{
    so_label_list_free(&labels->rows);
    so_label_list_free(&labels->columns);
}
