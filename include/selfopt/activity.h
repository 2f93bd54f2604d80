/* What nodes do, from tables of states: their mean states, or how each pair acts together.
 * so-activity(1) gives the definitions.
 *
 *     so_activity *activity = so_activity_new(results, &error);
 *     so_activity_set_groups(activity, worm, "class");
 *     bool ok = so_activity_read(activity, file, "states", &error) &&
 *               so_activity_finish(activity, &error);
 *
 * Tables and strings are borrowed, and all settings come before the first table is read. After a
 * failure, it can only be freed. */
#ifndef SELFOPT_ACTIVITY_H
#define SELFOPT_ACTIVITY_H

#include <selfopt/annotations.h>
#include <selfopt/results.h>
#include <selfopt/run.h>

SO_BEGIN_PUBLIC

typedef struct so_activity so_activity;

/* For the mean states, which are put in `results` as each run ends. */
so_activity *so_activity_new(so_results *results, so_error *error);

/* Hears a network, which lasts only for the call. To stop, it sets the error and returns false. */
typedef bool so_network_handler(void *context, const so_network *network, so_error *error);

enum { SO_MOST_PAIRED_NODES = 2000 };

/* For co-activity. As the runs of each network end, it gives a network for each rate, phase and
 * stimulus. Two nodes have an edge each way, unless their co-activity is 0 or below `least`. It is
 * an error to have more than SO_MOST_PAIRED_NODES nodes, or groups if there are those. */
so_activity *so_activity_new_pairs(so_network_handler *on_network, void *context, double least,
                                   so_error *error);

/* Takes NULL too. */
void so_activity_free(so_activity *activity);

/* Takes only these nodes, as for so_select_nodes. */
void so_activity_set_nodes(so_activity *activity, const char *names);

/* Puts groups in the place of nodes, as for so_groups_new. A group's state is its members' mean. */
void so_activity_set_groups(so_activity *activity, so_node_table *table, const char *column);

/* Multiplies each state by that of this node, which undoes mirror symmetry. */
void so_activity_set_relative_to(so_activity *activity, const char *node);

/* Takes only the phases that are added. With none it takes all. */
void so_activity_add_phase(so_activity *activity, so_phase phase);

/* These settings, and the reading, are as in <selfopt/summary.h>. */
void so_activity_set_partial(so_activity *activity, bool partial);
void so_activity_set_progress(so_activity *activity, so_progress *on_progress);
bool so_activity_read(so_activity *activity, FILE *file, const char *name, so_error *error);

/* Completes the last run or network, once. */
bool so_activity_finish(so_activity *activity, so_error *error);

/* The commands that made the tables, as far as they have been read. */
size_t so_activity_command_count(const so_activity *activity);
const char *so_activity_command(const so_activity *activity, size_t index);

SO_END_PUBLIC

#endif
