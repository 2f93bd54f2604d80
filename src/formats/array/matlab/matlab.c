/* MATLAB's .mat files, of versions 4 to 7.3. */

#include "formats/array/array-file.h"
#include "formats/array/matlab/variables.h"
#include "formats/input/guarded-reading.h"
#include "formats/registry.h"

#include <config.h>

bool so_is_matlab(const so_input *input)
{
    return so_matlab_version_of(&input->text) != SO_NOT_MATLAB;
}

static void send_all(const char *path, void *file, FILE *out)
{
    (void)file;
    so_keep_hdf5_strings_whole();
    so_send_variables(path, so_memory_limit() / 4, out);
}

static bool refuse(const so_array_file *file, so_error *error)
{
    return so_fail_at(error, file->name, 0,
                      "the MATLAB file is damaged or cut short, or holds what matio cannot read, "
                      "such as a function handle; copy it again, or save the matrix alone");
}

static bool receive_dense(so_array_file *file, so_array *array, FILE *in, so_error *error)
{
    double size = so_array_size(array) * (double)array->type.size;
    char *bytes = so_array_file_take(file, size, error);
    if (!bytes)
        return false;
    array->bytes = bytes;
    so_array_lay_out(array, array->type.size, true);
    return fread(bytes, 1, (size_t)size, in) == (size_t)size || refuse(file, error);
}

static bool receive_sparse(so_array_file *file, so_array *array, size_t count, FILE *in,
                           so_error *error)
{
    so_weighted_pairs *entries = &array->entries;
    array->is_sparse = true;
    if (!so_take_entries(file, array->shape[0], array->shape[1], (double)count, entries, error))
        return false;
    entries->count = fread(entries->pair, sizeof *entries->pair, count, in);
    for (size_t k = 0; k < entries->count; k++)
        if (entries->pair[k].from >= array->shape[0] || entries->pair[k].to >= array->shape[1])
            return refuse(file, error);
    return entries->count == count || refuse(file, error);
}

static bool receive_array(so_array_file *file, so_sent_array *sent, FILE *in, so_error *error)
{
    sent->name[sizeof sent->name - 1] = '\0';
    so_array *array = so_add_array(file, sent->name, error);
    if (!array)
        return false;
    array->axes = SO_MIN(sent->axes, SO_MOST_AXES);
    memcpy(array->shape, sent->shape, sizeof array->shape);
    array->type = sent->type;
    if (sent->kind == SO_SENT_DENSE)
        return receive_dense(file, array, in, error);
    if (sent->kind == SO_SENT_SPARSE)
        return receive_sparse(file, array, sent->entries, in, error);
    if (sent->kind == SO_SENT_COMPLEX)
        array->problem = "complex numbers; save their real part";
    else if (sent->kind == SO_SENT_OBJECT)
        array->problem = "an object that only MATLAB opens; save a graph as adjacency(G, "
                         "'weighted'), strings with cellstr, and a table with writetable";
    else
        array->problem = "more than fits in the memory; save it as a sparse matrix";
    return true;
}

static bool receive_all(FILE *in, void *context, so_error *error)
{
    so_array_file *file = context;
    for (so_sent_array sent; fread(&sent, sizeof sent, 1, in) == 1;) {
        if (sent.kind == SO_SENT_END)
            return true;
        if (!receive_array(file, &sent, in, error))
            return false;
    }
    return refuse(file, error);
}

bool so_load_matlab(so_array_file *file, so_input *input, so_error *error)
{
    *file = (so_array_file){.name = input->name, .format = "MATLAB", .stacks_last = true};
    if (!HAVE_MATIO)
        return so_fail_at(error, input->name, 0,
                          "this is a MATLAB file, but selfopt was built without matio; install it "
                          "and build again, or save the matrix as CSV");
    if (so_matlab_version_of(&input->text) != SO_MATLAB_HDF5 &&
        !(so_input_all(input, 4, error) && so_check_matlab_sizes(&input->text, input->name, error)))
        return false;
    if (!so_load_matio(error))
        return false;
    so_load_hdf5();
    return so_read_guarded(input, send_all, receive_all, file, error);
}

bool so_read_matlab(so_parsed_graph *parsed, so_error *error)
{
    so_array_file file;
    bool ok = so_load_matlab(&file, parsed->input, error) && so_read_arrays(parsed, &file, error);
    so_array_file_free(&file);
    return ok;
}
