/* The kinds of plot. Each takes its input a piece at a time, keeps a bounded amount of it, and then
 * makes the panels of a figure. so-plot(1) describes them and their settings. */
#ifndef SO_FIGURE_PLOT_H
#define SO_FIGURE_PLOT_H

#include "analysis/grounds.h"
#include "analysis/trace.h"
#include "figure/drawing/figure.h"
#include "figure/metadata.h"
#include "figure/network/circuit.h"
#include "table/where.h"

typedef struct so_plot so_plot;

typedef struct {
    const char *name;
    size_t state_size;

    /* A kind has one of these two. It is given only networks that have nodes. */
    bool (*read_table)(so_plot *plot, so_tsv *table, so_error *error);
    bool (*add_network)(so_plot *plot, const so_network *network, so_error *error);

    bool (*make_panels)(so_plot *plot, so_error *error);
    void (*release)(so_plot *plot); /* may be NULL */
} so_plot_kind;

extern const so_plot_kind so_trace_plot, so_histogram_plot, so_sweep_plot, so_rank_plot,
    so_scatter_plot, so_roc_plot, so_attractors_plot, so_states_plot, so_matrix_plot,
    so_network_plot;

typedef enum { SO_SCALE_AUTO, SO_SCALE_LINEAR, SO_SCALE_LOG } so_scale;

/* What is drawn of a trace, and the columns that hold it, then NULL. */
typedef enum { SO_TRACED_ENERGY, SO_TRACED_SATISFIED, SO_TRACED_AGREEMENT } so_traced_measure;
extern const char *const so_traced_measure_words[];

/* One range for all panels, or one for each quantity. */
typedef struct {
    so_range items[12];
    size_t count;
} so_ranges;

/* Set the kind and the settings, and zero the rest. A setting that is text may be NULL. */
struct so_plot {
    const so_plot_kind *kind;

    so_row_filter where;
    so_traced_measure measure;
    uint64_t shown_runs, top, bottom;
    double marked_q;
    bool partial, share_y, majority, overlay, no_subtitle, no_legend;
    const char *x, *y, *series, *panels, *baselines;
    so_scale x_scale;
    const char *y_scales;                   /* "linear" or "log", or a list with one for each y */
    const char *titles, *x_label, *y_label; /* lists, with '|' between their items */
    so_ranges x_ranges, y_ranges;
    const char *font;
    so_node_settings nodes;
    so_layout layout;

    so_figure figure;
    so_metadata about[SO_MOST_PANELS]; /* by panel */
    so_trace trace;
    so_grounds grounds;
    bool has_grounds;
    void *state; /* the kind's own, zeroed at first */
};

/* Reads a table of ground energies. Call it before so_plot_read. */
bool so_plot_read_grounds(so_plot *plot, FILE *file, const char *name, so_error *error);

/* Reads one file to its end. */
bool so_plot_read(so_plot *plot, FILE *file, const char *name, so_error *error);

/* Makes the figure. Having nothing to draw is an error. */
bool so_plot_finish(so_plot *plot, so_error *error);

void so_plot_free(so_plot *plot);

/* For the kinds. */

/* Fails, saying that the table is not of the kinds `wanted`. */
bool so_plot_refuse_table(const so_plot *plot, const so_tsv *table, const char *wanted,
                          so_error *error);

/* Adds a panel with `size` zeroed bytes for its data. It will be titled by what tells `about` from
 * the other panels' metadata, and what they all share joins the subtitle. NULL on failure. */
so_panel *so_plot_add_panel(so_plot *plot, so_metadata about, size_t size, so_error *error);

/* Adds a phrase to the subtitle. */
void so_plot_extend_subtitle(so_plot *plot, const char *phrase);

/* Whether `where` passes a run or a network, and then one of its cycles, whose phase and stimulus
 * change from row to row. The stimulus is NULL if the table has none. */
bool so_plot_wants_run(so_plot *plot, const so_metadata *run);
bool so_plot_wants_cycle(so_plot *plot, const char *phase, const char *stimulus);

/* The metadata of a network, with its replicate, if `where` passes it. */
bool so_plot_wants_network(so_plot *plot, const so_network *network, so_metadata *metadata);

/* The range that the user chose for every x axis, with NAN for an end that is open. */
so_range so_plot_x_window(const so_plot *plot);

/* The score that the plot's `measure` chooses, and an axis for it. */
bool so_plot_score(const so_plot *plot, const so_trace_row *row, double *score, so_error *error);
so_axis so_plot_score_axis(const so_plot *plot);

/* The lines that mark the energy of a ground state, and that of the state with all nodes alike. */
so_key so_ground_key(const so_figure *figure, bool is_exact);
so_key so_alike_key(const so_figure *figure);

/* Chooses among the phases that a panel has. The learning phase is shown only if `where` chooses
 * the phases, or if there is none after it. False if there is no phase at all. */
bool so_choose_phases(const so_plot *plot, const bool *has_phase, bool *shows_phase);

/* The name and the colour of a phase, where phases share a panel. */
so_key so_phase_key(const so_figure *figure, so_phase phase);

#endif
