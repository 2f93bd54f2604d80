#include "formats/array/matlab/matlab.h"

#include "formats/array/choose-array.h"
#include "formats/array/matlab/check-sizes.h"
#include "formats/array/matlab/reading-process.h"
#include "formats/registry.h"

#include <config.h>
#include <stdlib.h>
#include <unistd.h>

bool so_is_matlab(const so_input *input)
{
    return so_matlab_version_of(&input->text) != SO_NOT_MATLAB;
}

static bool write_rest(so_input *input, FILE *copy, const char *path, so_error *error)
{
    for (;;) {
        if (fwrite(input->text.bytes, 1, input->text.length, copy) != input->text.length)
            return so_fail_errno(error, path);
        input->consumed = input->text.length;
        if (input->at_end)
            return fflush(copy) == 0 || so_fail_errno(error, path);
        if (!so_input_more(input, error))
            return false;
    }
}

/* matio opens files only by name, so what comes from a pipe or an archive is copied to one. */
static bool add_from_copy(so_array_file *file, so_input *input, so_error *error)
{
    char path[4096];
    const char *folder = getenv("TMPDIR");
    snprintf(path, sizeof path, "%s/selfopt-XXXXXX", folder && *folder ? folder : "/tmp");
    int descriptor = mkstemp(path);
    if (descriptor < 0)
        return so_fail_errno(error, path);
    FILE *copy = fdopen(descriptor, "wb");
    bool ok = copy ? write_rest(input, copy, path, error) && so_add_matlab(file, path, true, error)
                   : so_fail_errno(error, path);
    unlink(path);
    if (copy)
        fclose(copy);
    else
        close(descriptor);
    return ok;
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
    return input->path && !so_source_is_packed(input->source)
               ? so_add_matlab(file, input->path, false, error)
               : add_from_copy(file, input, error);
}

bool so_read_matlab(so_parsed_graph *parsed, so_error *error)
{
    so_array_file file;
    bool ok = so_load_matlab(&file, parsed->input, error) && so_read_arrays(parsed, &file, error);
    so_array_file_free(&file);
    return ok;
}
