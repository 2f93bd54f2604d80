#include "figure/kinds/circuit-edges.h"

#include "figure/kinds/ring.h"

/* In points: the widths of edges, the gap between a node and an edge's end, and the room that an
 * end would like on the node's rim. */
static const double THINNEST = 0.3, THICKEST = 2, CLEARANCE = 1, END_ROOM = 4.2;

/* Edges leave a node within this angle of the direction to the centre. */
static const double WIDEST_TURN = 0.56 * M_PI;

/* Two nodes are joined by up to five lanes, side by side. Lane k of one is lane LANES - 1 - k of
 * the other. Both directions of a gap junction share the middle one. */
enum { LANES = 5 };
static const so_edge_type lane_types[LANES] = {SO_UNTYPED, SO_CHEMICAL, SO_ELECTRICAL, SO_CHEMICAL,
                                               SO_UNTYPED};

typedef struct {
    double x, y;
} point;

typedef struct {
    cairo_t *cr;
    const so_circuit_edges *edges;
    const so_circuit_layout *layout;
    const so_palette *palette;
    double boldness; /* up to 1: crowded edges are thinner and fainter */
    double *ports;   /* by node, other node and lane: the direction in which that lane leaves */
} drawing;

static double weight_of(const drawing *self, size_t source, size_t target, size_t lane)
{
    return *so_circuit_weight(self->edges, source, target, lane_types[lane]);
}

static double *port_of(const drawing *self, size_t node, size_t other, size_t lane)
{
    return &self->ports[(node * self->edges->nodes + other) * LANES + lane];
}

/* The lanes up to the middle carry a node's outputs, and those from the middle its inputs. */
static bool lane_is_used(const drawing *self, size_t node, size_t other, size_t lane)
{
    return (lane <= LANES / 2 && weight_of(self, node, other, lane) != 0) ||
           (lane >= LANES / 2 && weight_of(self, other, node, lane) != 0);
}

/* Moves ascending turns until they are `gap` apart. Pushing them up and pushing them down both do
 * that, and the mean of the two favours neither side. */
static void spread(double *turns, size_t count, double gap)
{
    double up[SO_MOST_CIRCUIT_NODES * LANES], down = INFINITY;
    for (size_t i = 0; i < count; i++) {
        double highest = WIDEST_TURN - gap * (double)(count - 1 - i);
        up[i] = fmin(highest, i > 0 ? fmax(turns[i], up[i - 1] + gap) : turns[i]);
    }
    for (size_t i = count; i-- > 0;) {
        down = fmax(gap * (double)i - WIDEST_TURN, fmin(turns[i], down - gap));
        turns[i] = (up[i] + down) / 2;
    }
}

/* Each lane leaves toward its other node, but apart from the others, so that no arrowhead hides
 * one. Lanes that skip a node start a little toward the centre, and so clear it. */
static void place_ports(const drawing *self, size_t node)
{
    size_t nodes = self->edges->nodes, count = 0;
    double turns[SO_MOST_CIRCUIT_NODES * LANES], *ports[SO_MOST_CIRCUIT_NODES * LANES];
    for (size_t step = 1; step < nodes; step++)
        for (size_t lane = 0, other = (node + step) % nodes; lane < LANES; lane++)
            if (lane_is_used(self, node, other, lane)) {
                double straight = M_PI * ((double)step / (double)nodes - 0.5);
                turns[count] = straight * (step == 1 || step == nodes - 1 ? 1 : 0.7);
                ports[count++] = port_of(self, node, other, lane);
            }
    double wanted = fmin(0.5, END_ROOM / (self->layout->node_radius + CLEARANCE));
    spread(turns, count, fmin(wanted, 2 * WIDEST_TURN / (double)SO_MAX(count, 1)));
    for (size_t i = 0; i < count; i++)
        *ports[i] = so_circuit_angle(node, nodes) + M_PI + turns[i];
}

static point moved(point from, double angle, double distance)
{
    return (point){from.x + distance * cos(angle), from.y + distance * sin(angle)};
}

static point middle(point a, point b)
{
    return (point){(a.x + b.x) / 2, (a.y + b.y) / 2};
}

static point centre_of(const drawing *self, size_t node)
{
    return moved((point){0, 0}, so_circuit_angle(node, self->edges->nodes), self->layout->radius);
}

/* Leaves the half of a cubic Bézier curve at its last point. */
static void keep_last_half(point *curve)
{
    for (size_t end = 3; end > 0; end--)
        for (size_t i = 0; i < end; i++)
            curve[i] = middle(curve[i], curve[i + 1]);
}

/* Each direction of a gap junction has its own weight, and draws the half at its target. */
static void draw_edge(const drawing *self, size_t source, size_t target, size_t lane)
{
    cairo_t *cr = self->cr;
    bool is_gap_junction = lane_types[lane] == SO_ELECTRICAL;
    double leaves = *port_of(self, source, target, lane);
    double arrives = *port_of(self, target, source, LANES - 1 - lane);
    double rim = self->layout->node_radius, head = 2.8 + 1.6 * cairo_get_line_width(cr);
    point tip = moved(centre_of(self, target), arrives, rim + CLEARANCE), curve[4];
    curve[0] = moved(centre_of(self, source), leaves, rim);
    curve[3] = moved(tip, arrives, is_gap_junction ? 0 : 0.9 * head);
    double lead = 0.3 * hypot(curve[3].x - curve[0].x, curve[3].y - curve[0].y);
    curve[1] = moved(curve[0], leaves, fmin(lead, 0.3 * self->layout->radius));
    curve[2] = moved(curve[3], arrives, fmin(lead, 0.3 * self->layout->radius));
    if (is_gap_junction && weight_of(self, target, source, lane) != 0)
        keep_last_half(curve);
    cairo_move_to(cr, curve[3].x, curve[3].y);
    cairo_curve_to(cr, curve[2].x, curve[2].y, curve[1].x, curve[1].y, curve[0].x, curve[0].y);
    cairo_stroke(cr);
    so_draw_line_end(cr, is_gap_junction ? SO_BAR_END : SO_ARROW_END, tip.x, tip.y, arrives + M_PI,
                     is_gap_junction ? 0.8 * head : head);
}

static void draw_loop(const drawing *self, size_t node, size_t lane)
{
    double size = SO_LOOP_RADIUS * (1 - 0.2 * (double)lane);
    double outward = self->layout->node_radius + 0.3 * size;
    point centre = moved(centre_of(self, node), so_circuit_angle(node, self->edges->nodes),
                         self->layout->names_are_inside ? outward : -outward);
    cairo_arc(self->cr, centre.x, centre.y, size, 0, 2 * M_PI);
    cairo_stroke(self->cr);
}

static void draw_outputs(const drawing *self, size_t source)
{
    for (size_t target = 0; target < self->edges->nodes; target++)
        for (size_t lane = 0; lane <= LANES / 2; lane++) {
            double weight = weight_of(self, source, target, lane);
            if (weight == 0)
                continue;
            double strength = sqrt(fmin(1, fabs(weight) / self->edges->strongest));
            so_set_colour(self->cr, so_sign_colour(self->palette, weight),
                          fmin(0.9, 0.15 + 0.5 * self->boldness + 0.5 * strength));
            so_set_pen(self->cr, fmax(THINNEST, THICKEST * self->boldness * strength),
                       lane_types[lane] == SO_ELECTRICAL);
            if (source == target)
                draw_loop(self, source, lane);
            else
                draw_edge(self, source, target, lane);
        }
}

void so_draw_circuit_edges(so_canvas *canvas, const so_circuit_edges *edges,
                           const so_circuit_layout *layout, const so_palette *palette)
{
    so_arena arena = {0};
    double room_for_each = layout->radius / (double)SO_MAX(edges->count, 1);
    drawing self = {canvas->cr,
                    edges,
                    layout,
                    palette,
                    fmin(1, fmax(0.3, sqrt(0.6 * room_for_each))),
                    SO_TAKE(&arena, edges->nodes * edges->nodes * LANES, double)};
    canvas->failed |= arena.failed;
    for (size_t node = 0; !arena.failed && node < edges->nodes; node++)
        place_ports(&self, node);
    for (size_t node = 0; !arena.failed && node < edges->nodes; node++)
        draw_outputs(&self, node);
    so_arena_free(&arena);
}
