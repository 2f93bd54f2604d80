/* A small network as a circuit diagram, which shows each edge's direction, type, sign and weight.
 * It is drawn in three steps: its nodes are placed, its links are routed between them, and both are
 * painted. */
#ifndef SO_FIGURE_NETWORK_CIRCUIT_H
#define SO_FIGURE_NETWORK_CIRCUIT_H

#include "figure/node-order.h"
#include "figure/weights.h"

#include <complex.h>

enum { SO_MOST_CIRCUIT_NODES = 120 };

/* A place on the page, or a step across it, as x + y I, in points and with y downward. */
typedef double _Complex so_spot;

typedef enum { SO_RING_LAYOUT, SO_LAYERS_LAYOUT, SO_FORCE_LAYOUT } so_layout;

/* The edges of one type and sign from one node to another, added up. Nodes go by their place. */
typedef struct {
    size_t source, target;
    so_edge_type type;
    double weight;
    double weight_back; /* of a gap junction, whose two directions are one link; or 0 */
} so_link;

/* How the links of all circuits of a figure are drawn. */
typedef struct {
    double strongest, widest; /* a weight, and the width of its line */
    double power;             /* of the weight, which the width follows */
    bool is_signed;
} so_link_scale;

typedef struct so_circuit {
    so_layout layout;
    so_shown_nodes nodes;
    so_link *links; /* the strongest first */
    size_t link_count;
    so_weight_units units;
    so_link_scale scale;

    /* By place. */
    bool follows_partner[SO_MOST_CIRCUIT_NODES]; /* it and the node before are left and right */
    so_colour colours[SO_MOST_CIRCUIT_NODES];

    /* The first circuit of the figure that has the same nodes, and so gives them their positions.
     */
    const struct so_circuit *model;

    /* Set by so_assign_rows. */
    size_t row_of[SO_MOST_CIRCUIT_NODES], row_count;
} so_circuit;

/* The circuit of at most SO_MOST_CIRCUIT_NODES shown nodes. NULL if the arena has no room. */
so_circuit *so_circuit_new(const so_network *network, const so_node_order *order, so_layout layout,
                           so_arena *arena);

/* Draws a panel whose data are a circuit. Call so_finish_circuits once the figure has all its
 * panels: it gives the circuits one scale, and the legend its keys. */
void so_draw_circuit(so_canvas *canvas, const so_panel *panel);
void so_finish_circuits(so_figure *figure, so_circuit *const *circuits, size_t count);

/* Of a link's line. */
double so_link_width(so_link_scale scale, double weight);

/* Placing the nodes. */

/* Every node is an ellipse of the same size. Each has a margin of `clearance` all round, which no
 * link enters but its own, and no two margins overlap. */
typedef struct {
    so_box area;
    so_spot at[SO_MOST_CIRCUIT_NODES];
    double half_width, half_height, clearance;
    double font_size;
    double ring_radius; /* where the names stand outside a ring; 0 where they are in the nodes */
} so_placement;

/* Sorts the nodes into rows of at most `most_in_row`, so that signals run down the page. */
void so_assign_rows(so_circuit *circuit, size_t most_in_row);

/* Places the nodes in the area. `name_width` is that of the widest name, at SO_SMALL_FONT. Nodes
 * and their names shrink if they must. */
bool so_place_nodes(const so_circuit *circuit, so_box area, double name_width,
                    so_placement *placement, so_error *error);

/* Routing the links. */

/* A line from the rim of a link's source to that of its target. It has at least two points. */
typedef struct {
    so_spot *points;
    size_t count;
} so_link_path;

/* A path for each link, which keeps clear of all nodes but its own two, and of other paths where it
 * can. NULL if the arena has no room. */
so_link_path *so_route_links(const so_circuit *circuit, const so_placement *placement,
                             so_arena *arena);

/* A large network: its nodes on a ring by cluster, and its edges as chords across it. */

/* Gives the panel its data, and the legend its keys. Test the `failed` of the figure's arena. */
void so_make_ring(so_panel *panel, const so_network *network, const so_node_order *order);

/* For a name that points away from the origin, is never upside down, and wraps at SO_NAME_ROOM. */
enum { SO_NAME_ROOM = 70 };
so_place so_radial_place(double angle, double radius);

#endif
