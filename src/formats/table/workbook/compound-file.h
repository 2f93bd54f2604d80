/* The container of an old .xls workbook: a small file system of sectors, [MS-CFB]. */
#ifndef SO_FORMATS_TABLE_WORKBOOK_COMPOUND_FILE_H
#define SO_FORMATS_TABLE_WORKBOOK_COMPOUND_FILE_H

#include "formats/input/input.h"

static inline uint32_t so_little_16(const char *at)
{
    return (uint32_t)(unsigned char)at[0] | (uint32_t)(unsigned char)at[1] << 8;
}

static inline uint32_t so_little_32(const char *at)
{
    return so_little_16(at) | so_little_16(at + 2) << 16;
}

#define so_fail_damaged_workbook(input, error)                                                     \
    so_fail_at(error, (input)->name, 0, "the workbook is damaged or cut short; copy it again")

/* Copies out the stream that holds the workbook. The whole input must have been read. */
bool so_extract_workbook(const so_input *input, so_text *stream, so_error *error);

#endif
