/* NumPy's .npy, and .npz, which is a zip archive of those. */

#include "formats/array/array-file.h"
#include "formats/array/numpy/npy.h"
#include "formats/registry.h"

static const char EXTENSION[] = ".npy";

static bool is_npy(const so_input *input)
{
    return strncmp(input->text.bytes, SO_NPY_MAGIC, strlen(SO_NPY_MAGIC)) == 0;
}

static bool is_npz(const so_input *input)
{
    for (size_t i = 0; input->archive && i < so_archive_count(input->archive); i++) {
        const char *extension = strrchr(so_archive_path(input->archive, i), '.');
        if (!extension || strcmp(extension, EXTENSION) != 0)
            return false;
    }
    return input->archive != NULL;
}

bool so_is_numpy(const so_input *input)
{
    return is_npy(input) || is_npz(input);
}

static bool add_member(so_array_file *file, const so_input *input, size_t index, so_error *error)
{
    const char *path = so_archive_path(input->archive, index);
    so_text name = {0};
    so_put_bytes(&name, path, strlen(path) - strlen(EXTENSION));
    so_input member;
    bool ok = so_input_open_member(&member, input, index, error) &&
              so_add_npy(file, &member, so_text_string(&name), error);
    so_input_close(&member);
    so_text_free(&name);
    return ok;
}

bool so_load_numpy(so_array_file *file, so_input *input, so_error *error)
{
    *file = (so_array_file){.name = input->name, .format = "NumPy"};
    if (!input->archive)
        return so_add_npy(file, input, "", error);
    for (size_t i = 0; i < so_archive_count(input->archive); i++)
        if (!add_member(file, input, i, error))
            return false;
    return so_join_scipy_sparse(file, error);
}

bool so_read_numpy(so_parsed_graph *parsed, so_error *error)
{
    so_array_file file;
    bool ok = so_load_numpy(&file, parsed->input, error) && so_read_arrays(parsed, &file, error);
    so_array_file_free(&file);
    return ok;
}
