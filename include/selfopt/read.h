/* Connectomes from the files that people have. selfopt-formats(7) gives the rules.
 *
 * A source is a built-in such as "jarrell", a file in any format, or "-" for standard input. The
 * error's on_note hears one line for each network, on what was read and assumed, and any warnings.
 * Time and memory grow in proportion to the unpacked file. */
#ifndef SELFOPT_READ_H
#define SELFOPT_READ_H

#include <selfopt/network.h>

SO_BEGIN_PUBLIC

/* How to read a source, and what to keep of it. Each setting is the option of so-read(1) with the
 * same name. Several threads may read with one set of options. */
typedef struct so_read_options so_read_options;

/* Reads one network with the default options. A source that holds several is an error. The caller
 * frees the network. */
so_network *so_read_network(const char *source, so_error *error);

/* The same with options, which may be NULL. */
so_network *so_read_network_with(const char *source, const so_read_options *options,
                                 so_error *error);

/* Is lent a network, which it must copy to keep. To stop the reading, it sets the error and returns
 * false. */
typedef bool so_network_sink(void *context, const so_network *network, so_error *error);

/* Gives the sink every network of every source, in order. `options` may be NULL. A source that
 * holds no network is an error, and so is a set of options that contradict each other. */
bool so_read_sources(const char *const *sources, size_t count, const so_read_options *options,
                     so_network_sink *sink, void *context, so_error *error);

/* The built-in connectomes, from index 0. Each gives NULL after the last. */
const char *so_connectome_name(size_t index);
const char *so_connectome_description(size_t index);
const char *so_connectome_credit(size_t index);

/* The names of the formats, from index 0. NULL after the last. */
const char *so_read_format_name(size_t index);

/* The defaults. Freeing takes NULL too. */
so_read_options *so_read_options_new(so_error *error);
void so_read_options_free(so_read_options *options);

/* A setter copies its text, and NULL restores the default. It refuses a value that no source could
 * use, and then changes nothing. Files are opened only when a source is read. */

/* One of so_read_format_name. By default the format is told from the content. */
bool so_read_options_set_format(so_read_options *options, const char *name, so_error *error);

/* Such as "pre,post,n" or "weight=4,type=none". */
bool so_read_options_set_columns(so_read_options *options, const char *list, so_error *error);

/* A sheet of a workbook, a matrix among several, or a file in an archive: its name or number. */
bool so_read_options_set_sheet(so_read_options *options, const char *sheet, so_error *error);

/* A file with the name of each row of a matrix that has no labels, or with all the nodes of an edge
 * list. */
bool so_read_options_set_names(so_read_options *options, const char *file, so_error *error);

/* As iconv names it. */
bool so_read_options_set_encoding(so_read_options *options, const char *name, so_error *error);

/* An ASCII character, where ' ' is any run of blanks; and '.' or ','. 0 detects either. */
bool so_read_options_set_separator(so_read_options *options, char separator, so_error *error);
bool so_read_options_set_decimal(so_read_options *options, char mark, so_error *error);

void so_read_options_set_transpose(so_read_options *options, bool transpose);
void so_read_options_set_directed(so_read_options *options, bool directed);
void so_read_options_set_undirected(so_read_options *options, bool undirected);

typedef enum { SO_GAPS_BY_RULE, SO_GAPS_LISTED, SO_GAPS_MIRROR } so_gaps;
void so_read_options_set_gaps(so_read_options *options, so_gaps gaps);

/* Joins a second file, or a sheet of it or of the source, as the gap junctions. */
bool so_read_options_set_gap_file(so_read_options *options, const char *file, so_error *error);
bool so_read_options_set_gap_sheet(so_read_options *options, const char *sheet, so_error *error);

/* These act in this order. A list is a selector, a file or a built-in table. The selector's
 * columns are those of the table of groups, by default "worm". SO_UNTYPED keeps every type. */
void so_read_options_set_neurons(so_read_options *options, bool only_neurons);
bool so_read_options_set_keep(so_read_options *options, const char *list, so_error *error);
bool so_read_options_set_drop(so_read_options *options, const char *list, so_error *error);
bool so_read_options_set_groups(so_read_options *options, const char *table, so_error *error);
void so_read_options_set_type(so_read_options *options, so_edge_type type);
void so_read_options_set_merge(so_read_options *options, bool merge);
bool so_read_options_set_min_weight(so_read_options *options, double least, so_error *error);

/* Caps each |weight| at `clip` and divides by it. INFINITY keeps the weights. 0, the default,
 * divides by the largest |weight| if that is above 1. */
bool so_read_options_set_clip(so_read_options *options, double clip, so_error *error);

/* Gives every network this label, and numbers them as replicates from 1. */
bool so_read_options_set_label(so_read_options *options, const char *label, so_error *error);

/* Hears how many lines of a text have been read, every few thousand. */
typedef void so_read_progress(const char *file, size_t lines);
void so_read_options_set_progress(so_read_options *options, so_read_progress *progress);

/* Hears each command that one of selfopt's own files records, once, before the sink is given the
 * network that it made. It has the sink's context. */
typedef bool so_command_sink(void *context, const char *command, so_error *error);
void so_read_options_set_command_sink(so_read_options *options, so_command_sink *sink);

SO_END_PUBLIC

#endif
