/* The kinds of plot. Each hears its input a piece at a time, keeps a bounded amount of it, and then
 * makes the panels of a figure. so-plot(1) describes them and their settings. */
#ifndef SO_FIGURE_PLOT_H
#define SO_FIGURE_PLOT_H

#include "analysis/trace.h"
#include "figure/drawing/figure.h"
#include "figure/metadata.h"

typedef struct so_plot so_plot;

typedef struct {
    const char *name;
    size_t state_size;

    /* A kind has one of these two. */
    bool (*read_table)(so_plot *plot, so_tsv *table, so_error *error);
    bool (*add_network)(so_plot *plot, const so_network *network, so_error *error);

    bool (*make_panels)(so_plot *plot, so_error *error);
    void (*release)(so_plot *plot); /* may be NULL */
} so_plot_kind;

extern const so_plot_kind so_trace_plot, so_histogram_plot, so_sweep_plot, so_states_plot,
    so_matrix_plot, so_network_plot;

typedef enum { SO_SCALE_AUTO, SO_SCALE_LINEAR, SO_SCALE_LOG } so_scale;

/* Set the kind and the settings, and zero the rest. A setting that is text may be NULL. */
struct so_plot {
    const so_plot_kind *kind;

    so_filter filter;
    so_measure measure;
    uint64_t shown_runs;
    bool partial, share_y, majority;
    const char *x, *y, *series, *panels;
    so_scale x_scale;
    const char *y_scales;                   /* "linear" or "log", or a list with one for each y */
    const char *titles, *x_label, *y_label; /* lists, with '|' between their items */

    so_figure figure;
    so_trace trace;
    void *state; /* the kind's own, zeroed at first */
};

/* Reads one file to its end. */
bool so_plot_read(so_plot *plot, FILE *file, const char *name, so_error *error);

/* Makes the figure. Having nothing to draw is an error. */
bool so_plot_finish(so_plot *plot, so_error *error);

void so_plot_free(so_plot *plot);

/* For the kinds. */

/* Fails, saying that the table is not of the kinds `wanted`. */
bool so_plot_refuse_table(const so_plot *plot, const so_tsv *table, const char *wanted,
                          so_error *error);

/* Titles the first `count` panels by what tells their facts apart. */
void so_plot_title_panels(so_plot *plot, const so_facts *facts, size_t count);

/* The index-th item of a list with this separator, or NULL. */
const char *so_list_item(so_arena *arena, const char *list, char separator, size_t index);

/* The facts of a network, with its replicate, if the filter passes it. */
bool so_plot_wants_network(so_plot *plot, const so_network *network, so_facts *facts);

extern const char *const so_measure_labels[SO_MEASURES];

#endif
