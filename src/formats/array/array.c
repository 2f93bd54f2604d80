#include "formats/array/array.h"

#include "formats/input/encoding.h"

#include <math.h>
#include <stdlib.h>

/* Counts so many more bytes against the memory, and refuses a file that would fill it. */
static bool expect_bytes(so_array_file *file, double bytes, so_error *error)
{
    if (file->most_bytes == 0)
        file->most_bytes = so_memory_limit() / 2;
    file->bytes_held += bytes;
    return file->bytes_held <= file->most_bytes ||
           so_fail_at(error, file->name, 0,
                      "its arrays take over %s, half of the memory; save the network alone, as a "
                      "sparse matrix or an edge list",
                      so_bytes(file->most_bytes).text);
}

void *so_array_file_take(so_array_file *file, double bytes, so_error *error)
{
    enum { BLOCK_OVERHEAD = 128 };
    if (!expect_bytes(file, bytes + BLOCK_OVERHEAD, error))
        return NULL;
    void *memory = so_arena_take(&file->arena, (size_t)bytes, 1);
    if (!memory)
        (void)so_fail_memory(error);
    return memory;
}

so_array *so_add_array(so_array_file *file, const char *name, so_error *error)
{
    size_t size = strlen(name) + 1;
    char *copy = so_array_file_take(file, (double)size, error);
    if (!copy || !expect_bytes(file, 2 * sizeof(so_array), error) ||
        !SO_RESERVE(file->arrays, file->capacity, file->count + 1, error))
        return NULL;
    file->arrays[file->count] = (so_array){.name = memcpy(copy, name, size)};
    return &file->arrays[file->count++];
}

so_array *so_find_array(const so_array_file *file, const char *name)
{
    for (size_t i = 0; i < file->count; i++)
        if (strcmp(file->arrays[i].name, name) == 0)
            return &file->arrays[i];
    return NULL;
}

void so_array_file_free(so_array_file *file)
{
    free(file->arrays);
    so_arena_free(&file->arena);
}

void so_array_lay_out(so_array *array, size_t spacing, bool first_axis_fastest)
{
    for (size_t i = 0; i < array->axes; i++) {
        size_t axis = first_axis_fastest ? i : array->axes - 1 - i;
        array->step[axis] = spacing;
        spacing *= array->shape[axis];
    }
}

void so_array_fix_axis(so_array *array, size_t axis, size_t index)
{
    if (array->bytes)
        array->bytes += index * array->step[axis];
    for (array->axes--; axis < array->axes; axis++) {
        array->shape[axis] = array->shape[axis + 1];
        array->step[axis] = array->step[axis + 1];
    }
}

const char *so_array_own_name(const so_array *array)
{
    const char *name = array->name;
    for (const char *at = name; *at; at++)
        if (*at == '.' || *at == '/')
            name = at + 1;
    return name;
}

void so_put_array_title(so_text *text, const so_array_file *file, const so_array *array)
{
    so_put_format(text, "%s array", file->format);
    if (*array->name)
        so_put_format(text, " '%.80s'", array->name);
}

size_t so_vector_length(const so_array *array)
{
    const size_t *shape = array->shape;
    if (array->problem || array->is_sparse)
        return 0;
    if (array->axes == 2 && (shape[0] == 1 || shape[1] == 1))
        return shape[0] * shape[1];
    return array->axes == 1 ? shape[0] : 0;
}

double so_array_size(const so_array *array)
{
    double size = 1;
    for (size_t axis = 0; axis < array->axes; axis++)
        size *= (double)array->shape[axis];
    return size;
}

bool so_holds_numbers(const so_array *array)
{
    return !array->problem && !array->is_sparse && array->type.kind <= SO_FLOATING;
}

bool so_holds_text(const so_array *array)
{
    return !array->problem && !array->is_sparse && array->type.kind > SO_FLOATING;
}

typedef union {
    char bytes[16];
    uint8_t u8;
    uint16_t u16;
    uint32_t u32;
    uint64_t u64;
    float single;
    double real;
    long double extended;
} number;

static number load(const char *element, size_t size, bool is_swapped)
{
    number loaded = {{0}};
    for (size_t i = 0; i < size; i++)
        loaded.bytes[i] = element[is_swapped ? size - 1 - i : i];
    return loaded;
}

static uint64_t load_unsigned(const char *element, size_t size, bool is_swapped)
{
    number n = load(element, size, is_swapped);
    if (size <= 2)
        return size == 1 ? n.u8 : n.u16;
    return size == 4 ? n.u32 : n.u64;
}

static int64_t load_signed(const char *element, size_t size, bool is_swapped)
{
    uint64_t sign = UINT64_C(1) << (8 * size - 1);
    return (int64_t)((load_unsigned(element, size, is_swapped) ^ sign) - sign);
}

/* IEEE 754's binary16: a sign, five bits of exponent and ten of fraction. */
static double from_half(uint16_t bits)
{
    int exponent = bits >> 10 & 31, fraction = bits & 1023;
    double size = exponent == 0 ? ldexp(fraction, -24) : ldexp(1024 + fraction, exponent - 25);
    if (exponent == 31)
        size = fraction ? NAN : INFINITY;
    return bits >> 15 ? -size : size;
}

double so_element_value(so_element_type type, const char *element)
{
    if (type.kind == SO_FLOATING && type.size == sizeof(double) && !type.is_swapped) {
        double value;
        memcpy(&value, element, sizeof value);
        return value;
    }
    if (type.kind == SO_UNSIGNED)
        return (double)load_unsigned(element, type.size, type.is_swapped);
    if (type.kind == SO_SIGNED)
        return (double)load_signed(element, type.size, type.is_swapped);
    number n = load(element, type.size, type.is_swapped);
    if (type.size <= 4)
        return type.size == 2 ? from_half(n.u16) : n.single;
    return type.size == 8 ? n.real : (double)n.extended;
}

void so_put_character(so_text *text, uint32_t code)
{
    char bytes[4];
    bool is_character = code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
    so_put_bytes(text, bytes, so_utf8_encode(bytes, is_character ? code : 0xfffd));
}

static void put_byte_string(so_text *text, const char *bytes, size_t size)
{
    for (size_t at = 0, length; at < size && bytes[at]; at += SO_MAX(length, 1)) {
        char next[5] = {0};
        memcpy(next, bytes + at, SO_MIN(size - at, 4));
        uint32_t code;
        length = so_utf8_character(next, &code);
        so_put_character(text, length ? code : (unsigned char)*next);
    }
}

static void put_wide_string(so_text *text, so_element_type type, const char *element)
{
    for (size_t at = 0; at < type.size; at += 4) {
        uint32_t code = (uint32_t)load_unsigned(element + at, 4, type.is_swapped);
        if (code == 0)
            return;
        so_put_character(text, code);
    }
}

static void put_real(so_text *text, double value)
{
    if (!isfinite(value))
        so_put(text, isnan(value) ? "NaN" : "Inf");
    else if (value >= 0 && value < 0x1p53 && value == floor(value))
        so_put_count(text, (uint64_t)value);
    else
        so_put_exact(text, value);
}

/* MATLAB pads the rows of a matrix of characters with spaces, at either end. */
static void trim(so_text *text, size_t start)
{
    size_t first = start;
    while (text->length > start && text->bytes[text->length - 1] == ' ')
        text->length--;
    while (first < text->length && text->bytes[first] == ' ')
        first++;
    if (first > start)
        memmove(text->bytes + start, text->bytes + first, text->length - first);
    text->length -= first - start;
}

void so_put_element(so_text *text, so_element_type type, const char *element)
{
    size_t start = text->length;
    switch (type.kind) {
    case SO_UNSIGNED:
        so_put_count(text, load_unsigned(element, type.size, type.is_swapped));
        break;
    case SO_SIGNED: {
        int64_t value = load_signed(element, type.size, type.is_swapped);
        so_put(text, value < 0 ? "-" : "");
        so_put_count(text, value < 0 ? -(uint64_t)value : (uint64_t)value);
        break;
    }
    case SO_FLOATING:
        put_real(text, so_element_value(type, element));
        break;
    case SO_BYTE_STRING:
        put_byte_string(text, element, type.size);
        break;
    case SO_WIDE_STRING:
        put_wide_string(text, type, element);
        break;
    }
    trim(text, start);
}
