/* A panel for each network: a circuit diagram if it is small, and otherwise a ring of chords. */
#include "figure/kinds/circuit.h"
#include "figure/kinds/ring.h"
#include "figure/plot.h"

static bool add_network(so_plot *plot, const so_network *network, so_error *error)
{
    so_figure *figure = &plot->figure;
    so_metadata *titles = plot->state, metadata;
    so_arena passing = {0};
    so_node_order order;
    if (!so_plot_wants_network(plot, network, &metadata))
        return true;
    so_panel *panel = so_figure_add(figure, error);
    bool ok =
        panel && so_order_nodes(network, &plot->nodes, &order, &figure->arena, &passing, error);
    if (ok) {
        titles[figure->panel_count - 1] = metadata;
        panel->bare = true;
        (order.shown.count <= SO_MOST_CIRCUIT_NODES ? so_make_circuit
                                                    : so_make_ring)(panel, network, &order);
    }
    so_arena_free(&passing);
    return ok && (!figure->arena.failed || so_fail_memory(error));
}

static bool make_panels(so_plot *plot, so_error *error)
{
    (void)error;
    plot->figure.square = true;
    so_plot_title_panels(plot, plot->state);
    return true;
}

const so_plot_kind so_network_plot = {.name = "network",
                                      .state_size = SO_MOST_PANELS * sizeof(so_metadata),
                                      .add_network = add_network,
                                      .make_panels = make_panels};
