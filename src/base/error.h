/* Failing, noting and warning, from inside the library.
 *
 * A message names no command-line flag. It puts a setting in backquotes, as in "choose one with
 * `sheet NAME`", and a tool that has that option prints it as --sheet NAME. */
#ifndef SO_BASE_ERROR_H
#define SO_BASE_ERROR_H

#include <selfopt/error.h>

#define SO_PRINTF(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

/* These evaluate to false, for `return so_fail(...)`. They are macros so that the compiler and
 * the analyser can see that. */
#define so_fail(error, ...) (so_error_set(error, __VA_ARGS__), false)
#define so_fail_memory(error) so_fail(error, SO_NO_MEMORY, "out of memory")
#define so_fail_at(error, file, line, ...)                                                         \
    (so_error_set(error, SO_BAD_DATA, __VA_ARGS__), so_error_locate(error, file, line), false)
#define so_fail_errno(error, file) (so_error_from_errno(error, file), false)

/* Puts "file:line: " before the message, or "file: " if the line is 0. */
void so_error_locate(so_error *error, const char *file, size_t line);

void so_error_from_errno(so_error *error, const char *file);

void so_note(const so_error *error, const char *format, ...) SO_PRINTF(2);

/* For a choice that is likely right, but would change the result if it were wrong. Give the remedy.
 * The format must be a literal. */
#define so_warn(error, ...) so_note(error, SO_WARNING __VA_ARGS__)

/* Tells this thread's stage handler, if it has one, that `done` of the stage's `total` steps are
 * behind it. Call it with 0 as the stage begins, and then up to some thousand times a second. */
void so_report_stage(const char *stage, double done, double total);

#endif
