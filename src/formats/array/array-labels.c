#include "formats/array/array-labels.h"

#include "base/names.h"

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

static bool holds_ids(const so_array *array)
{
    const char *name = so_array_own_name(array), *end = name + strlen(name);
    end -= end > name && end[-1] == 's';
    return so_holds_numbers(array) && end - name >= 2 && strncasecmp(end - 2, "id", 2) == 0;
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

/* The vector nearest to the matrix, and of those the first that is called like a list of names.
 * `side` is the words of which its name must hold one, or NULL. */
static const so_array *find_names(const so_array_file *file, const so_array *matrix, size_t length,
                                  const char *const *side)
{
    const so_array *best = NULL;
    size_t best_score = 0;
    for (const so_array *array = file->arrays; array < file->arrays + file->count; array++) {
        if (so_vector_length(array) != length || !(so_holds_text(array) || holds_ids(array)) ||
            (side && !is_called(array, side)))
            continue;
        size_t score = 1 + 2 * shared_path(array, matrix) + is_called(array, NAME_WORDS);
        if (score > best_score && tells_nodes_apart(array)) {
            best = array;
            best_score = score;
        }
    }
    return best;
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
    const so_array *of_rows = find_names(file, matrix, rows, is_square ? ROW_WORDS : NULL);
    const so_array *of_columns = find_names(file, matrix, columns, is_square ? COLUMN_WORDS : NULL);
    if (!of_rows || !of_columns || of_rows == of_columns) {
        of_rows = is_square ? find_names(file, matrix, rows, NULL) : NULL;
        of_columns = NULL;
    }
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
