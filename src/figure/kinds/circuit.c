#include "figure/kinds/circuit.h"

#include "figure/kinds/ring.h"

#include <math.h>
#include <string.h>

enum { TYPES = SO_ELECTRICAL + 1, MOST_COLOURED_BLOCKS = 12, CURVE_STEPS = 256 };

/* In points. */
static const double THINNEST = 0.3, THICKEST = 2.2, DOT = 3.2, LOOP = 4, CLEARANCE = 1.2;

/* How far an edge of each type bows to its right, as a share of its length. Gap junctions do not,
 * so the two directions of one lie on the same curve. */
static const double BOWS[TYPES] = {[SO_CHEMICAL] = 0.09, [SO_UNTYPED] = 0.16};

typedef struct {
    so_shown_nodes nodes;
    double *weights; /* summed, by source, target and type */
    double strongest;
    size_t edge_count;
    so_colour colours[SO_MOST_CIRCUIT_NODES]; /* by place */
} circuit;

typedef struct {
    double x, y;
} point;

/* A quadratic Bézier curve. */
typedef struct {
    point start, control, end;
} curve;

/* The sizes of a circuit in its panel. */
typedef struct {
    double radius, node_radius;
    bool names_are_inside;
    double boldness; /* from 0 to 1: crowded edges are thinner */
} layout;

static double *weight_of(const circuit *self, size_t source, size_t target, size_t type)
{
    return &self->weights[(source * self->nodes.count + target) * TYPES + type];
}

static double angle_of(const circuit *self, size_t place)
{
    return 2 * M_PI * ((double)place + 0.5) / (double)self->nodes.count - M_PI / 2;
}

static point polar(double angle, double radius)
{
    return (point){radius * cos(angle), radius * sin(angle)};
}

static point between(point a, point b, double share)
{
    return (point){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
}

static double distance(point a, point b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

/* The polar form of the curve: (t, t) is its point at t, and (s, t) controls its part from s to t.
 */
static point blossom(const curve *self, double s, double t)
{
    return between(between(self->start, self->control, s), between(self->control, self->end, s), t);
}

/* The last t at which the curve is this far from its end. */
static double short_of_end(const curve *self, double reach)
{
    double t = 1;
    while (t > 0.5 && distance(blossom(self, t, t), self->end) < reach)
        t -= 1.0 / CURVE_STEPS;
    return t;
}

/* An edge between near nodes bends toward the centre, and so clears the nodes between them. */
static curve curve_between(const circuit *self, const layout *sizes, size_t source, size_t target,
                           size_t type)
{
    point start = polar(angle_of(self, source), sizes->radius);
    point end = polar(angle_of(self, target), sizes->radius);
    size_t steps = SO_MAX(source, target) - SO_MIN(source, target);
    bool are_neighbours = steps == 1 || steps == self->nodes.count - 1;
    double length = distance(start, end), span = length / (2 * sizes->radius);
    double inward =
        are_neighbours && length > 4 * sizes->node_radius + 12
            ? 0
            : fmin(0.8, (4 * sizes->node_radius + 10) / sizes->radius * (1 - span) + 0.1);
    point control = between(between(start, end, 0.5), (point){0, 0}, inward);
    double bow = BOWS[type] * fmax(1, fmin(50, 8 * sizes->node_radius) / length);
    control.x -= bow * (end.y - start.y);
    control.y += bow * (end.x - start.x);
    return (curve){start, control, end};
}

static void stroke_part(cairo_t *cr, const curve *self, double from, double to)
{
    point start = blossom(self, from, from), control = blossom(self, from, to);
    point end = blossom(self, to, to);
    point first = between(start, control, 2.0 / 3), second = between(end, control, 2.0 / 3);
    cairo_move_to(cr, end.x, end.y);
    cairo_curve_to(cr, second.x, second.y, first.x, first.y, start.x, start.y);
    cairo_stroke(cr);
}

/* Each direction of a gap junction has its own weight, and draws the half at its target. */
static void draw_edge(cairo_t *cr, const curve *path, const layout *sizes, bool is_gap_junction,
                      bool has_reverse)
{
    double head = 2.6 + 1.8 * cairo_get_line_width(cr), reach = sizes->node_radius + CLEARANCE;
    double tip = short_of_end(path, reach), neck = short_of_end(path, reach + 0.9 * head);
    point at = blossom(path, tip, tip), before = blossom(path, neck - 0.01, neck - 0.01);
    stroke_part(cr, path, is_gap_junction && has_reverse ? 0.5 : 0, is_gap_junction ? tip : neck);
    so_draw_line_end(cr, is_gap_junction ? SO_BAR_END : SO_ARROW_END, at.x, at.y,
                     atan2(at.y - before.y, at.x - before.x), head);
}

/* A loop lies outside a node that holds its name, and inside one that does not. */
static void draw_loop(cairo_t *cr, const layout *sizes, double angle, size_t type)
{
    double size = LOOP + (type == SO_ELECTRICAL ? -1.2 : 0), out = sizes->node_radius + 0.3 * size;
    point centre = polar(angle, sizes->radius + (sizes->names_are_inside ? out : -out));
    cairo_arc(cr, centre.x, centre.y, size, 0, 2 * M_PI);
    cairo_stroke(cr);
}

static void draw_edges(cairo_t *cr, const so_panel *panel, const layout *sizes, size_t type)
{
    const circuit *self = panel->data;
    for (size_t source = 0; source < self->nodes.count; source++)
        for (size_t target = 0; target < self->nodes.count; target++) {
            double weight = *weight_of(self, source, target, type);
            if (weight == 0)
                continue;
            double strength = sqrt(fmin(1, fabs(weight) / self->strongest));
            so_colour colour = so_sign_colour(&panel->figure->palette, weight);
            so_set_colour(cr, colour, fmin(0.9, 0.15 + 0.45 * sizes->boldness + 0.5 * strength));
            so_set_pen(cr, fmax(THINNEST, THICKEST * sizes->boldness * strength),
                       type == SO_ELECTRICAL);
            if (source == target) {
                draw_loop(cr, sizes, angle_of(self, source), type);
                continue;
            }
            curve path = curve_between(self, sizes, source, target, type);
            draw_edge(cr, &path, sizes, type == SO_ELECTRICAL,
                      *weight_of(self, target, source, type) != 0);
        }
}

static bool has_coloured_blocks(const circuit *self)
{
    return self->nodes.blocks[0].name && self->nodes.block_count <= MOST_COLOURED_BLOCKS;
}

/* A group has the colour of its key, which is the same in every panel. */
static so_key block_key(so_figure *figure, const circuit *self, size_t block)
{
    const char *name = self->nodes.blocks[block].name;
    if (strcmp(self->nodes.block_kind, "cluster") == 0)
        name = so_arena_format(&figure->arena, "cluster %s", name);
    size_t earlier = 0;
    for (const so_key *key = figure->keys; key < figure->keys + figure->key_count; key++) {
        if (key->has_patch && strcmp(key->text, name) == 0)
            return *key;
        earlier += key->has_patch;
    }
    so_colour colour = so_series_colour(&figure->palette, 2 + earlier);
    bool is_chosen = 2 + earlier < figure->palette.count;
    return (so_key){name, is_chosen ? colour : so_blend(SO_WHITE, colour, 0.4), .has_patch = true};
}

static const char *name_at(const so_panel *panel, size_t place)
{
    const circuit *self = panel->data;
    return so_figure_text(panel->figure, self->nodes.names[place]);
}

static void draw_node(so_canvas *canvas, const so_panel *panel, const layout *sizes, size_t place)
{
    const circuit *self = panel->data;
    cairo_t *cr = canvas->cr;
    double angle = angle_of(self, place);
    point centre = polar(angle, sizes->radius);
    cairo_arc(cr, centre.x, centre.y, sizes->node_radius, 0, 2 * M_PI);
    so_set_colour(cr, self->colours[place], 1);
    cairo_fill_preserve(cr);
    so_set_colour(cr, SO_INK, 1);
    so_set_pen(cr, 0.5, false);
    cairo_stroke(cr);
    so_draw_text(canvas, name_at(panel, place),
                 sizes->names_are_inside ? (so_place){centre.x, centre.y, .anchor = 0.5}
                                         : so_radial_place(angle, sizes->radius + DOT + 2));
}

/* Names stand inside their nodes if that leaves room for the edges. It sets the font for them. */
static layout lay_out(const so_panel *panel)
{
    const circuit *self = panel->data;
    so_font *font = panel->figure->font;
    double half = fmin(panel->area.width, panel->area.height) / 2, widest = 0;
    double pitch = 2 * sin(M_PI / (double)SO_MAX(self->nodes.count, 2)); /* at a radius of 1 */
    so_font_set(font, SO_SMALL_FONT, false);
    for (size_t place = 0; place < self->nodes.count; place++)
        widest = fmax(widest, so_text_width(font, name_at(panel, place)));
    layout sizes = {.node_radius = fmax(SO_SMALL_FONT, widest / 2 + 2.5)};
    sizes.radius = half - sizes.node_radius - 1.3 * LOOP - 1;
    sizes.names_are_inside = widest < 40 && sizes.radius * pitch > 2.8 * sizes.node_radius;
    if (!sizes.names_are_inside) {
        sizes.radius = fmax(half / 3, half - fmin(widest, SO_NAME_ROOM) - DOT - 3);
        sizes.node_radius = fmin(DOT, 0.4 * sizes.radius * pitch);
        so_font_set(font, fmin(SO_SMALL_FONT, (sizes.radius + DOT) * pitch), false);
    }
    sizes.boldness = fmin(1, fmax(0.3, sqrt(0.6 * sizes.radius / (double)(self->edge_count + 1))));
    return sizes;
}

static void draw(so_canvas *canvas, const so_panel *panel)
{
    const circuit *self = panel->data;
    so_box area = panel->area;
    layout sizes = lay_out(panel);
    cairo_translate(canvas->cr, area.x + area.width / 2, area.y + area.height / 2);
    for (size_t type = TYPES; type-- > 0;)
        draw_edges(canvas->cr, panel, &sizes, type);
    for (size_t place = 0; place < self->nodes.count; place++)
        draw_node(canvas, panel, &sizes, place);
}

static void add_edge_keys(so_figure *figure, const circuit *self)
{
    static const so_key by_type[TYPES] = {
        [SO_UNTYPED] = {"edge", SO_SLATE, .has_line = true, .line_end = SO_ARROW_END},
        [SO_CHEMICAL] = {"chemical synapse", SO_SLATE, .has_line = true, .line_end = SO_ARROW_END},
        [SO_ELECTRICAL] = {"gap junction", SO_SLATE, .has_line = true, .dashed = true,
                           .line_end = SO_BAR_END}};
    size_t count = self->nodes.count * self->nodes.count * TYPES;
    for (size_t type = 0; type < TYPES; type++)
        for (size_t i = type; i < count; i += TYPES)
            if (self->weights[i] != 0)
                so_figure_key(figure, by_type[type]);
    for (int sign = 1; sign >= -1; sign -= 2)
        for (size_t i = 0; i < count; i++)
            if (sign * self->weights[i] > 0)
                so_add_sign_key(figure, sign);
}

static void colour_nodes(so_figure *figure, circuit *self)
{
    for (size_t block = 0; block < self->nodes.block_count; block++) {
        so_key key = {.colour = SO_PALE};
        if (has_coloured_blocks(self))
            so_figure_key(figure, key = block_key(figure, self, block));
        for (size_t i = 0; i < self->nodes.blocks[block].count; i++)
            self->colours[self->nodes.blocks[block].first + i] = key.colour;
    }
}

void so_make_circuit(so_panel *panel, const so_network *network, const so_node_order *order)
{
    so_figure *figure = panel->figure;
    size_t count = order->shown.count * order->shown.count * TYPES;
    circuit *self = SO_TAKE(&figure->arena, 1, circuit);
    double *weights = SO_TAKE(&figure->arena, count, double);
    if (figure->arena.failed)
        return;
    *self = (circuit){.nodes = order->shown, .weights = weights};
    const so_edge *edges = so_network_edges(network);
    for (const so_edge *at = edges; at < edges + so_network_edge_count(network); at++)
        if (so_is_shown(order, at))
            *weight_of(self, order->place[at->source], order->place[at->target], at->type) +=
                at->weight;
    for (size_t i = 0; i < count; i++) {
        self->strongest = fmax(self->strongest, fabs(weights[i]));
        self->edge_count += weights[i] != 0;
    }
    add_edge_keys(figure, self);
    colour_nodes(figure, self);
    panel->draw = draw;
    panel->data = self;
}
