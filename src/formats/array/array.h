/* The named arrays of a NumPy or MATLAB file, in one form. A reader lists them all, and
 * choose-array.c then finds the network among them. */
#ifndef SO_FORMATS_ARRAY_ARRAY_H
#define SO_FORMATS_ARRAY_ARRAY_H

#include "base/text.h"
#include "network/weighted-pairs.h"

enum { SO_MOST_AXES = 8 };

typedef enum {
    SO_UNSIGNED, /* truth values too */
    SO_SIGNED,
    SO_FLOATING,
    SO_BYTE_STRING, /* UTF-8 or Latin-1, padded with zeros */
    SO_WIDE_STRING  /* four bytes a character, padded with zeros */
} so_element_kind;

typedef struct {
    so_element_kind kind;
    size_t size;
    bool is_swapped; /* its bytes are not in this machine's order */
    bool is_truth;   /* True or False, which repeats do not add up */
} so_element_type;

typedef struct {
    const char *name;
    const char *problem; /* what it holds that cannot be read, such as "complex numbers"; or NULL */
    size_t axes, shape[SO_MOST_AXES];

    so_element_type type;
    const char *bytes;
    size_t step[SO_MOST_AXES]; /* the bytes from one element to the next along each axis */

    bool is_sparse; /* then it has two axes, and these in place of elements */
    so_weighted_pairs entries;
} so_array;

/* Set the first three members and zero the rest. */
typedef struct {
    const char *name;   /* of the file */
    const char *format; /* such as "NumPy" */
    bool stacks_last;   /* its users stack matrices along the last axis, not the first */

    so_array *arrays;
    size_t count, capacity;
    so_arena arena;
    double bytes_held, most_bytes;
} so_array_file;

/* Appends an array with a copy of the name and nothing else. It moves when the next is added. */
so_array *so_add_array(so_array_file *file, const char *name, so_error *error);

/* NULL if there is none of this name. */
so_array *so_find_array(const so_array_file *file, const char *name);

/* Zeroed memory that is freed with the file. It refuses a file that would fill the memory. */
void *so_array_file_take(so_array_file *file, double bytes, so_error *error);

void so_array_file_free(so_array_file *file);

/* Sets the steps, for elements that lie `spacing` bytes apart. */
void so_array_lay_out(so_array *array, size_t spacing, bool first_axis_fastest);

/* Removes an axis, and keeps the elements at this index along it. */
void so_array_fix_axis(so_array *array, size_t axis, size_t index);

/* The name without the structures and folders that hold the array. */
const char *so_array_own_name(const so_array *array);

/* Puts such words as "MATLAB array 'W'". */
void so_put_array_title(so_text *text, const so_array_file *file, const so_array *array);

/* A double, since a file may claim any shape. */
double so_array_size(const so_array *array);

/* Whether the array is dense, can be read, and holds these. */
bool so_holds_numbers(const so_array *array);
bool so_holds_text(const so_array *array);

static inline const char *so_element(const so_array *array, size_t row, size_t column)
{
    return array->bytes + row * array->step[0] + column * array->step[1];
}

/* A vector is a dense array with one axis, one row or one column. For any other the length is 0. */
size_t so_vector_length(const so_array *array);

static inline size_t so_vector_step(const so_array *vector)
{
    return vector->step[vector->axes == 2 && vector->shape[0] == 1];
}

static inline const char *so_vector_element(const so_array *vector, size_t index)
{
    return vector->bytes + index * so_vector_step(vector);
}

double so_element_value(so_element_type type, const char *element);

/* Puts any element as text. Whole numbers keep all their digits, and strings lose their padding. */
void so_put_element(so_text *text, so_element_type type, const char *element);

/* Puts a character in UTF-8, or U+FFFD for a number that is none. */
void so_put_character(so_text *text, uint32_t code);

#endif
