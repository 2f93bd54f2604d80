#include "figure/kinds/circuit.h"

#include "figure/kinds/ring.h"

#include <string.h>

enum { MOST_COLOURED_BLOCKS = 12 };

/* In points: the radius of a node beside its name, and of one around it unless the name needs more.
 */
static const double DOT = 3.5, LARGEST_DISC = 16, WIDEST_INSIDE = 40;

typedef struct {
    so_shown_nodes nodes;
    so_circuit_edges edges;
    so_colour colours[SO_MOST_CIRCUIT_NODES]; /* by place */
} circuit;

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

static void draw_node(so_canvas *canvas, const so_panel *panel, const so_circuit_layout *layout,
                      size_t place)
{
    const circuit *self = panel->data;
    cairo_t *cr = canvas->cr;
    double angle = so_circuit_angle(place, self->nodes.count);
    so_place centre = {layout->radius * cos(angle), layout->radius * sin(angle), .anchor = 0.5};
    cairo_arc(cr, centre.x, centre.y, layout->node_radius, 0, 2 * M_PI);
    so_set_colour(cr, self->colours[place], 1);
    cairo_fill_preserve(cr);
    so_set_colour(cr, SO_INK, 1);
    so_set_pen(cr, 0.5, false);
    cairo_stroke(cr);
    so_draw_text(canvas, name_at(panel, place),
                 layout->names_are_inside ? centre
                                          : so_radial_place(angle, layout->radius + DOT + 2));
}

/* Names stand inside their nodes if that leaves room for the edges. It sets the font for them. */
static so_circuit_layout lay_out(const so_panel *panel)
{
    const circuit *self = panel->data;
    so_font *font = panel->figure->font;
    double half = fmin(panel->area.width, panel->area.height) / 2, widest = 0;
    double pitch = 2 * sin(M_PI / (double)SO_MAX(self->nodes.count, 2)); /* at a radius of 1 */
    so_font_set(font, SO_SMALL_FONT, false);
    for (size_t place = 0; place < self->nodes.count; place++)
        widest = fmax(widest, so_text_width(font, name_at(panel, place)));
    double roomy = fmin(LARGEST_DISC, half * fmin(pitch, 0.7) / 6);
    double disc = fmax(fmax(SO_SMALL_FONT, roomy), widest / 2 + 2);
    double radius = half - disc - 1.3 * SO_LOOP_RADIUS - 1;
    if (widest < WIDEST_INSIDE && radius * pitch > 2.8 * disc)
        return (so_circuit_layout){radius, disc, true};
    radius = fmax(half / 3, half - fmin(widest, SO_NAME_ROOM) - DOT - 3);
    so_font_set(font, fmin(SO_SMALL_FONT, (radius + DOT) * pitch), false);
    return (so_circuit_layout){radius, fmin(DOT, 0.4 * radius * pitch), false};
}

static void draw(so_canvas *canvas, const so_panel *panel)
{
    const circuit *self = panel->data;
    so_box area = panel->area;
    so_circuit_layout layout = lay_out(panel);
    cairo_translate(canvas->cr, area.x + area.width / 2, area.y + area.height / 2);
    so_draw_circuit_edges(canvas, &self->edges, &layout, &panel->figure->palette);
    for (size_t place = 0; place < self->nodes.count; place++)
        draw_node(canvas, panel, &layout, place);
}

static void add_edge_keys(so_figure *figure, const so_circuit_edges *edges)
{
    static const so_key by_type[SO_EDGE_TYPES] = {
        [SO_UNTYPED] = {"edge", SO_SLATE, .has_line = true, .line_end = SO_ARROW_END},
        [SO_CHEMICAL] = {"chemical synapse", SO_SLATE, .has_line = true, .line_end = SO_ARROW_END},
        [SO_ELECTRICAL] = {"gap junction", SO_SLATE, .has_line = true, .dashed = true,
                           .line_end = SO_BAR_END}};
    size_t count = edges->nodes * edges->nodes * SO_EDGE_TYPES;
    for (size_t type = 0; type < SO_EDGE_TYPES; type++)
        for (size_t i = type; i < count; i += SO_EDGE_TYPES)
            if (edges->weights[i] != 0)
                so_figure_key(figure, by_type[type]);
    for (int sign = 1; sign >= -1; sign -= 2)
        for (size_t i = 0; i < count; i++)
            if (sign * edges->weights[i] > 0)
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
    size_t count = order->shown.count * order->shown.count * SO_EDGE_TYPES;
    circuit *self = SO_TAKE(&figure->arena, 1, circuit);
    so_circuit_edges sums = {order->shown.count, .weights = SO_TAKE(&figure->arena, count, double)};
    if (figure->arena.failed)
        return;
    const so_edge *edges = so_network_edges(network);
    for (const so_edge *at = edges; at < edges + so_network_edge_count(network); at++)
        if (so_is_shown(order, at))
            *so_circuit_weight(&sums, order->place[at->source], order->place[at->target],
                               at->type) += at->weight;
    for (size_t i = 0; i < count; i++) {
        sums.strongest = fmax(sums.strongest, fabs(sums.weights[i]));
        sums.count += sums.weights[i] != 0;
    }
    *self = (circuit){.nodes = order->shown, .edges = sums};
    add_edge_keys(figure, &sums);
    colour_nodes(figure, self);
    panel->draw = draw;
    panel->data = self;
}
