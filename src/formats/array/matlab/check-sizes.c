/* The names of types and classes are those of MathWorks' "MAT-File Format". */
#include "formats/array/matlab/variables.h"

#include "base/memory.h"
#include "formats/limits.h"

#include <stdlib.h>
#include <zlib.h>

enum { HEADER = 128, VERSION_AT = 124, TAG = 8, OLD_HEADER = 20 };
enum { MI_MATRIX = 14, MI_COMPRESSED = 15 };
enum { MX_CELL = 1, MX_STRUCT = 2, MX_CHAR = 4, MX_SPARSE = 5, MX_DOUBLE = 6, MX_UINT64 = 15 };

/* The bytes that remain to be checked. */
typedef struct {
    const unsigned char *at;
    size_t length;
    bool is_big_endian;
} span;

static uint32_t word_at(const span *bytes, size_t index)
{
    uint32_t word = 0;
    for (size_t i = 0; i < 4; i++)
        word = word << 8 | bytes->at[4 * index + (bytes->is_big_endian ? i : 3 - i)];
    return word;
}

static void advance(span *bytes, size_t count)
{
    count = SO_MIN(count, bytes->length);
    bytes->at += count;
    bytes->length -= count;
}

/* A variable of version 4 starts with five words: its type, rows, columns, whether it is complex,
 * and the length of its name. The type's digits are byte order, 0, precision and class. Gives the
 * variable's size in bytes, or 0 if this is no such header. */
static double size_old_variable(span bytes)
{
    static const double precisions[] = {8, 4, 4, 2, 2, 1};
    if (bytes.length < OLD_HEADER)
        return 0;
    bytes.is_big_endian = bytes.at[2] != 0;
    uint32_t type = word_at(&bytes, 0), precision = type / 10 % 10;
    uint32_t is_complex = word_at(&bytes, 3), name = word_at(&bytes, 4);
    if (type / 100 != (bytes.is_big_endian ? 10 : 0) || precision >= SO_COUNT(precisions) ||
        type % 10 > 2 || is_complex > 1 || name < 2 || name > bytes.length - OLD_HEADER ||
        !bytes.at[OLD_HEADER] || bytes.at[OLD_HEADER + name - 1])
        return 0;
    return OLD_HEADER + (double)name +
           precisions[precision] * word_at(&bytes, 1) * word_at(&bytes, 2) * (1 + is_complex);
}

static span span_of(const so_text *text)
{
    return (span){(const unsigned char *)text->bytes, text->length,
                  text->length >= HEADER && text->bytes[HEADER - 1] == 'I'};
}

so_matlab_version so_matlab_version_of(const so_text *first_bytes)
{
    const char *text = first_bytes->bytes;
    if (first_bytes->length >= HEADER) {
        if (!memcmp(text + VERSION_AT, "\0\1IM", 4) || !memcmp(text + VERSION_AT, "\1\0MI", 4))
            return SO_MATLAB_5;
        if (!memcmp(text + VERSION_AT, "\0\2IM", 4) || !memcmp(text + VERSION_AT, "\2\0MI", 4))
            return SO_MATLAB_HDF5;
    }
    return size_old_variable(span_of(first_bytes)) > 0 ? SO_MATLAB_4 : SO_NOT_MATLAB;
}

static bool old_variables_fit(span bytes)
{
    while (bytes.length > 0) {
        double size = size_old_variable(bytes);
        if (size == 0 || size > (double)bytes.length)
            return false;
        advance(&bytes, (size_t)size);
    }
    return true;
}

typedef struct {
    uint32_t type;
    span data;
} element;

/* An element is a tag of type and size, and data padded to 8 bytes. Up to 4 bytes of data fit into
 * the tag. Octave may overstate the size of a matrix, whose parts are then checked instead. */
static bool take_element(span *bytes, element *taken)
{
    if (bytes->length < TAG)
        return false;
    uint32_t first = word_at(bytes, 0);
    bool is_small = first >> 16 != 0;
    size_t size = is_small ? first >> 16 : word_at(bytes, 1);
    advance(bytes, is_small ? TAG / 2 : TAG);
    *taken = (element){first & 0xffff, *bytes};
    taken->data.length = SO_MIN(size, bytes->length);
    size_t padded = taken->type == MI_COMPRESSED ? size : (size + 7) / 8 * 8;
    advance(bytes, is_small ? TAG / 2 : padded);
    return is_small ? size <= TAG / 2 : size == taken->data.length || taken->type == MI_MATRIX;
}

static bool holds_numbers(span *bytes, double count)
{
    static const double sizes[] = {0, 1, 1, 2, 2, 4, 4, 4, 0, 8, 0, 0, 8, 8};
    element numbers;
    return take_element(bytes, &numbers) && numbers.type < SO_COUNT(sizes) &&
           sizes[numbers.type] > 0 && count * sizes[numbers.type] == (double)numbers.data.length;
}

static bool matrix_fits(span bytes, size_t depth);

static bool holds_matrices(span bytes, double count, size_t depth)
{
    if (count > (double)bytes.length)
        return false;
    element inner;
    for (size_t left = (size_t)count; left > 0; left--)
        if (!take_element(&bytes, &inner) || inner.type != MI_MATRIX ||
            !matrix_fits(inner.data, depth + 1))
            return false;
    return true;
}

static bool holds_fields(span bytes, double count, size_t depth)
{
    element width, names;
    if (!take_element(&bytes, &width) || width.data.length != 4 || !take_element(&bytes, &names))
        return false;
    size_t fields = word_at(&width.data, 0) ? names.data.length / word_at(&width.data, 0) : 0;
    return holds_matrices(bytes, count * (double)fields, depth);
}

static bool matrix_fits(span bytes, size_t depth)
{
    element flags, shape, name, part;
    if (bytes.length == 0)
        return true;
    if (depth > SO_NESTING_LIMIT || !take_element(&bytes, &flags) || flags.data.length != 8 ||
        !take_element(&bytes, &shape) || !take_element(&bytes, &name))
        return false;
    double count = 1;
    for (size_t axis = 0; axis < shape.data.length / 4; axis++)
        count *= word_at(&shape.data, axis);
    uint32_t class = word_at(&flags.data, 0) & 0xff;
    switch (class) {
    case MX_CELL:
        return holds_matrices(bytes, count, depth);
    case MX_STRUCT:
        return holds_fields(bytes, count, depth);
    case MX_CHAR: /* MATLAB may write no data for one blank */
        return count == 0 || (take_element(&bytes, &part) && count <= (double)part.data.length + 1);
    case MX_SPARSE: /* rows, where each column starts, and values */
        return take_element(&bytes, &part) && shape.data.length == 8 &&
               holds_numbers(&bytes, word_at(&shape.data, 1) + 1.0) && take_element(&bytes, &part);
    default:
        return class < MX_DOUBLE || class > MX_UINT64 || count == 0 || holds_numbers(&bytes, count);
    }
}

static bool refuse_damage(const char *name, so_error *error)
{
    return so_fail_at(error, name, 0, "the MATLAB file is damaged or cut short; copy it again");
}

static bool check_unpacked(z_stream *stream, bool is_big_endian, const char *name, so_error *error)
{
    unsigned char tag[TAG];
    stream->next_out = tag;
    stream->avail_out = TAG;
    span bytes = {tag, TAG, is_big_endian};
    int status = inflate(stream, Z_NO_FLUSH);
    if (status < Z_OK || stream->avail_out > 0 || word_at(&bytes, 0) != MI_MATRIX)
        return refuse_damage(name, error);
    uint32_t size = word_at(&bytes, 1);
    if (size > so_memory_limit() / 2)
        return so_fail_at(error, name, 0,
                          "a variable takes %s, over half of the memory; save the network alone, "
                          "as a sparse matrix",
                          so_bytes(size).text);
    unsigned char *unpacked = malloc((size_t)size + 1);
    if (!unpacked)
        return so_fail_memory(error);
    stream->next_out = unpacked;
    stream->avail_out = size;
    bool fits = inflate(stream, Z_FINISH) == Z_STREAM_END &&
                matrix_fits((span){unpacked, size - stream->avail_out, is_big_endian}, 0);
    free(unpacked);
    return fits || refuse_damage(name, error);
}

static bool check_compressed(span packed, const char *name, so_error *error)
{
    z_stream stream = {.next_in = (unsigned char *)packed.at, .avail_in = (uInt)packed.length};
    if (inflateInit(&stream) != Z_OK)
        return so_fail_memory(error);
    bool ok = check_unpacked(&stream, packed.is_big_endian, name, error);
    inflateEnd(&stream);
    return ok;
}

bool so_check_matlab_sizes(const so_text *bytes, const char *name, so_error *error)
{
    span rest = span_of(bytes);
    if (so_matlab_version_of(bytes) == SO_MATLAB_4)
        return old_variables_fit(rest) || refuse_damage(name, error);
    advance(&rest, HEADER);
    for (element variable; rest.length > 0;) {
        bool is_cut = rest.length < TAG || word_at(&rest, 1) > rest.length;
        if (is_cut || !take_element(&rest, &variable))
            return refuse_damage(name, error);
        if (variable.type == MI_COMPRESSED) {
            if (!check_compressed(variable.data, name, error))
                return false;
        } else if (variable.type != MI_MATRIX || !matrix_fits(variable.data, 0)) {
            return refuse_damage(name, error);
        }
    }
    return true;
}
