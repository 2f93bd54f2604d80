/* A panel for each network: a circuit diagram if it is small, and otherwise a ring of chords. */
#include "figure/network/circuit.h"
#include "figure/plot.h"

/* A ring of more nodes than this has no room for the heads of arrows. */
enum { MOST_IN_RING_CIRCUIT = 70 };

typedef struct {
    so_circuit *circuits[SO_MOST_PANELS];
    size_t circuit_count;
} networks;

static bool show(so_plot *plot, so_panel *panel, const so_network *network,
                 const so_node_order *order, so_error *error)
{
    networks *all = plot->state;
    size_t nodes = order->shown.count;
    if (plot->layout == SO_RING_LAYOUT && nodes > MOST_IN_RING_CIRCUIT) {
        so_make_ring(panel, network, order);
    } else if (nodes <= SO_MOST_CIRCUIT_NODES) {
        panel->draw = so_draw_circuit;
        panel->data = all->circuits[all->circuit_count++] =
            so_circuit_new(network, order, plot->layout, &plot->figure.arena);
    } else {
        return so_fail(error, SO_BAD_DATA,
                       "this `layout` takes at most %d nodes, and '%s' has %zu; choose some with "
                       "`nodes`, merge them with so-collapse, or use `layout ring`",
                       SO_MOST_CIRCUIT_NODES, so_network_label(network), nodes);
    }
    return !plot->figure.arena.failed || so_fail_memory(error);
}

static bool add_network(so_plot *plot, const so_network *network, so_error *error)
{
    so_figure *figure = &plot->figure;
    so_metadata metadata;
    so_arena passing = {0};
    so_node_order order;
    if (!so_plot_wants_network(plot, network, &metadata))
        return true;
    so_panel *panel = so_plot_add_panel(plot, metadata, 0, error);
    if (!panel)
        return false;

    panel->bare = plot->nodes.joins_partners = true;
    bool ok = so_order_nodes(network, &plot->nodes, &order, &figure->arena, &passing, error) &&
              show(plot, panel, network, &order, error);
    so_arena_free(&passing);
    return ok;
}

static bool make_panels(so_plot *plot, so_error *error)
{
    networks *all = plot->state;
    (void)error;
    plot->figure.square = true;
    if (all->circuit_count > 0)
        so_finish_circuits(&plot->figure, all->circuits, all->circuit_count);
    return true;
}

const so_plot_kind so_network_plot = {.name = "network",
                                      .state_size = sizeof(networks),
                                      .add_network = add_network,
                                      .make_panels = make_panels};
