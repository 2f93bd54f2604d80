#include "figure/network/circuit.h"

#include "network/weighted-pairs.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_COLOURED_BLOCKS = 12, SIGNS = 2 };

/* In points: the widths of lines, the gap before a head, and the least font that journals print. */
static const double THINNEST = 0.25, THIN = 0.45, THICKEST = 3.2, HEAD_GAP = 0.6, LEAST_LEGIBLE = 5;

static double strength_of(const so_link *link)
{
    return fmax(fabs(link->weight), fabs(link->weight_back));
}

static int by_strength(const void *first, const void *second)
{
    const so_link *a = first, *b = second;
    if (strength_of(a) != strength_of(b))
        return SO_ORDER(strength_of(b), strength_of(a));
    if (a->source != b->source)
        return SO_ORDER(a->source, b->source);
    if (a->target != b->target)
        return SO_ORDER(a->target, b->target);
    return a->type != b->type ? SO_ORDER(a->type, b->type) : SO_ORDER(b->weight, a->weight);
}

/* Adds an edge to its link. `number` holds each link's number from 1, by ends, type and sign. */
static void add_edge(so_circuit *self, so_link edge, size_t *number)
{
    bool is_turned = edge.type == SO_ELECTRICAL && edge.source > edge.target;
    size_t ends = is_turned ? edge.target * self->nodes.count + edge.source
                            : edge.source * self->nodes.count + edge.target;
    number += (ends * SO_EDGE_TYPES + edge.type) * SIGNS + (edge.weight < 0);
    if (*number == 0) {
        self->links[self->link_count++] = edge;
        *number = self->link_count;
    } else if (self->links[*number - 1].source == edge.source) {
        self->links[*number - 1].weight += edge.weight;
    } else {
        self->links[*number - 1].weight_back += edge.weight;
    }
}

so_circuit *so_circuit_new(const so_network *network, const so_node_order *order, so_layout layout,
                           so_arena *arena)
{
    size_t nodes = order->shown.count, possible = nodes * nodes * SO_EDGE_TYPES * SIGNS;
    size_t edge_count = so_network_edge_count(network);
    so_arena passing = {0};
    size_t *number = SO_TAKE(&passing, possible, size_t);
    so_circuit *self = SO_TAKE(arena, 1, so_circuit);
    so_link *links = SO_TAKE(arena, SO_MIN(possible, edge_count), so_link);
    arena->failed |= passing.failed;
    if (arena->failed) {
        so_arena_free(&passing);
        return NULL;
    }
    *self = (so_circuit){layout, order->shown, links, .units = so_weight_units_of(network),
                         .model = self};
    const so_edge *edges = so_network_edges(network);
    for (size_t i = 0; i < edge_count; i++)
        if (edges[i].weight != 0 && so_is_shown(order, &edges[i]))
            add_edge(self,
                     (so_link){order->place[edges[i].source], order->place[edges[i].target],
                               edges[i].type, .weight = edges[i].weight},
                     number);
    qsort(links, self->link_count, sizeof *links, by_strength);
    memcpy(self->follows_partner, order->follows_partner, nodes * sizeof *order->follows_partner);
    so_arena_free(&passing);
    return self;
}

double so_link_width(so_link_scale scale, double weight)
{
    return fmax(THINNEST, scale.widest * pow(fmin(1, fabs(weight) / scale.strongest), scale.power));
}

/* A link has the look of its key. Negative weights, gap junctions and the rest differ in their ends
 * and dashes as well as in colour, so that they stay apart in grey print. */
static so_key look_of(const so_figure *figure, bool is_signed, so_edge_type type, double weight)
{
    static const char *const names[SO_EDGE_TYPES][3] = {
        [SO_UNTYPED] = {"connection", "positive connection", "negative connection"},
        [SO_CHEMICAL] = {"chemical synapse", "excitatory synapse", "inhibitory synapse"},
        [SO_ELECTRICAL] = {"gap junction", "gap junction", "negative gap junction"}};
    so_key look = {names[type][is_signed + (weight < 0)],
                   so_edge_colour(&figure->palette, weight, is_signed), .has_line = true,
                   .line_end = weight < 0 ? SO_DOT_END : SO_ARROW_END};
    if (type == SO_ELECTRICAL) {
        look.dashes = SO_DASHED;
        look.line_end = SO_BAR_END;
        if (weight > 0 && figure->palette.count == 0)
            look.colour = SO_GREEN;
    }
    return look;
}

/* A path from its point `first` to its last one, or backward to its point 0. */
typedef struct {
    so_link_path path;
    size_t first;
    bool backward;
} stretch;

/* The line, or else the head at its end. A line has a white casing, which shows where it crosses
 * another and keeps it apart from its neighbours. */
static void draw_stretch(cairo_t *cr, stretch part, so_key look, double width, bool is_head)
{
    so_link_path path = part.path;
    size_t first = part.first, last = part.backward ? 0 : path.count - 1, neck = last;
    double head = 3.4 + 1.5 * width, length = HEAD_GAP + so_line_end_length(look.line_end, head);
    so_spot tip = path.points[last];
    while (neck != first && cabs(path.points[neck] - tip) < length)
        neck = part.backward ? neck + 1 : neck - 1;
    double angle = carg(tip - path.points[neck]);
    so_spot direction = cexp(angle * I), start = tip - (length - 0.3) * direction;
    if (is_head) {
        tip -= HEAD_GAP * direction;
        so_spot outer = tip + 0.9 * direction;
        so_set_colour(cr, SO_WHITE, 1);
        so_draw_line_end(cr, look.line_end, creal(outer), cimag(outer), angle, head + 0.9);
        so_set_colour(cr, look.colour, 1);
        so_draw_line_end(cr, look.line_end, creal(tip), cimag(tip), angle, head);
        return;
    }
    cairo_move_to(cr, creal(start), cimag(start));
    for (size_t i = SO_MIN(first, neck); i <= SO_MAX(first, neck); i++) {
        so_spot point = path.points[part.backward ? i : first + neck - i];
        cairo_line_to(cr, creal(point), cimag(point));
    }
    so_set_colour(cr, SO_WHITE, 1);
    so_set_pen(cr, width + fmin(0.8, width), SO_SOLID);
    cairo_stroke_preserve(cr);
    so_set_colour(cr, look.colour, 1);
    so_set_pen(cr, width, look.dashes);
    cairo_stroke(cr);
}

/* Each direction of a gap junction has its own weight, and is drawn as the half at its target. */
static void draw_link(cairo_t *cr, const so_panel *panel, const so_link *link, so_link_path path,
                      bool is_head)
{
    const so_circuit *self = panel->data;
    so_key look = look_of(panel->figure, self->scale.is_signed, link->type, link->weight);
    size_t first = link->weight_back != 0 ? path.count / 2 : 0;
    double width = so_link_width(self->scale, link->weight);
    draw_stretch(cr, (stretch){path, first, false}, look, width, is_head);
    if (link->weight_back != 0)
        draw_stretch(cr, (stretch){path, first, true}, look,
                     so_link_width(self->scale, link->weight_back), is_head);
}

static void draw_node(so_canvas *canvas, const so_panel *panel, const so_placement *nodes,
                      size_t place)
{
    const so_circuit *self = panel->data;
    cairo_t *cr = canvas->cr;
    so_spot at = nodes->at[place];
    cairo_save(cr);
    cairo_translate(cr, creal(at), cimag(at));
    cairo_save(cr);
    cairo_scale(cr, nodes->half_width, nodes->half_height);
    cairo_arc(cr, 0, 0, 1, 0, 2 * M_PI);
    cairo_restore(cr);
    so_set_colour(cr, self->colours[place], 1);
    cairo_fill_preserve(cr);
    so_set_colour(cr, SO_INK, 1);
    so_set_pen(cr, 0.5, SO_SOLID);
    cairo_stroke(cr);
    so_box area = panel->area;
    double outward = carg(at - (area.x + area.width / 2) - (area.y + area.height / 2) * I);
    so_draw_text(canvas, so_figure_text(panel->figure, self->nodes.names[place]),
                 nodes->ring_radius > 0 ? so_radial_place(outward, nodes->half_width + 2)
                                        : (so_place){.anchor = 0.5});
    cairo_restore(cr);
}

/* The strongest links lie over the weaker ones, and all heads over all lines. */
void so_draw_circuit(so_canvas *canvas, const so_panel *panel)
{
    const so_circuit *self = panel->data;
    so_placement nodes;
    so_arena arena = {0};
    so_link_path *paths = NULL;
    if (so_place_nodes(self->model, panel->area,
                       so_widest_name(panel->figure, &self->nodes, SO_SMALL_FONT), &nodes,
                       canvas->error))
        paths = so_route_links(self, &nodes, &arena);
    canvas->failed |= !paths;
    cairo_set_line_join(canvas->cr, CAIRO_LINE_JOIN_ROUND);
    for (int is_head = 0; paths && is_head <= 1; is_head++)
        for (size_t i = self->link_count; i-- > 0;)
            draw_link(canvas->cr, panel, &self->links[i], paths[i], is_head);
    so_arena_free(&arena);
    if (!paths)
        return;
    so_font_set(canvas->font, nodes.font_size, false);
    for (size_t place = 0; place < self->nodes.count; place++)
        draw_node(canvas, panel, &nodes, place);
    if (nodes.font_size < LEAST_LEGIBLE && self->model == self)
        so_warn(canvas->error,
                "the names of %zu nodes had to shrink to %.1f points; raise `width` or "
                "`panel-size`, or choose fewer with `nodes`",
                self->nodes.count, nodes.font_size);
}

/* A group has the colour of its key, which is the same in every panel. */
static so_key block_key(so_figure *figure, const so_circuit *self, size_t block)
{
    const char *name = self->nodes.blocks[block].name;
    if (so_equal(self->nodes.block_kind, "cluster"))
        name = so_arena_format(&figure->arena, "cluster %s", name);
    size_t earlier = 0;
    for (const so_key *key = figure->keys; key < figure->keys + figure->key_count; key++) {
        if (key->has_patch && so_equal(key->text, name))
            return *key;
        earlier += key->has_patch;
    }
    so_colour colour = so_series_colour(&figure->palette, 2 + earlier);
    bool is_chosen = 2 + earlier < figure->palette.count;
    return (so_key){name, is_chosen ? colour : so_blend(SO_WHITE, colour, 0.4), .has_patch = true};
}

static void colour_nodes(so_figure *figure, so_circuit *self)
{
    const so_shown_nodes *nodes = &self->nodes;
    for (size_t block = 0; block < nodes->block_count; block++) {
        so_key key = {.colour = SO_PALE};
        if (nodes->blocks[0].name && nodes->block_count <= MOST_COLOURED_BLOCKS)
            so_figure_key(figure, key = block_key(figure, self, block));
        for (size_t i = 0; i < nodes->blocks[block].count; i++)
            self->colours[nodes->blocks[block].first + i] = key.colour;
    }
}

static void add_link_keys(so_figure *figure, const so_circuit *self)
{
    for (so_edge_type type = SO_UNTYPED; type <= SO_ELECTRICAL; type++)
        for (int sign = 1; sign >= -1; sign -= 2)
            for (const so_link *at = self->links; at < self->links + self->link_count; at++)
                if (at->type == type && sign * at->weight > 0)
                    so_figure_key(figure, look_of(figure, self->scale.is_signed, type, sign));
}

/* Lines for up to three round weights, from about the weakest link to about the strongest. */
static void add_width_keys(so_figure *figure, so_link_scale scale, double weakest, bool are_counts)
{
    double high = so_first_digit(scale.strongest);
    double thinnest = scale.strongest * pow(THINNEST / scale.widest, 1 / scale.power);
    double low = weakest < thinnest ? fmin(high, so_round_step(thinnest)) : so_round_floor(weakest);
    const double weights[] = {low, so_round_floor(1.5 * sqrt(low) * sqrt(high)), high};
    for (size_t i = 0; i < SO_COUNT(weights); i++) {
        so_tick weight = so_tick_at(weights[i], weights[i]);
        const char *text = so_arena_format(&figure->arena, "weight %s", weight.number);
        if (are_counts)
            text = so_arena_format(&figure->arena, "%s synapse%s", weight.number,
                                   weights[i] == 1 ? "" : "s");
        so_figure_key(figure, (so_key){text, SO_CHARCOAL, .has_line = true,
                                       .line_width = so_link_width(scale, weights[i])});
    }
}

/* Gives all circuits one scale, in synapses if the weights of all are counts, and adds its keys.
 * Lines are thinner where there are many for the panel's `width`. Their width is in proportion to
 * the weight if the weakest then shows, and otherwise follows a power down to the square root. */
static void scale_links(so_figure *figure, so_circuit *const *circuits, size_t count, double width)
{
    so_link_scale scale = {.widest = THICKEST};
    double weakest = INFINITY;
    bool are_counts = true;
    for (size_t i = 0; i < count; i++)
        are_counts &= circuits[i]->units.are_counts;
    for (size_t i = 0; i < count; i++) {
        so_circuit *self = circuits[i];
        for (so_link *link = self->links; link < self->links + self->link_count; link++) {
            if (are_counts) {
                link->weight = round(link->weight * self->units.unit);
                link->weight_back = round(link->weight_back * self->units.unit);
            }
            scale.strongest = fmax(scale.strongest, fmin(1e150, strength_of(link)));
            weakest = fmin(weakest, fabs(link->weight));
        }
        scale.is_signed |= self->units.is_signed;
        scale.widest = fmin(scale.widest, fmax(1.4, width / 18 / sqrt((double)self->link_count)));
    }
    scale.strongest = fmax(scale.strongest, 1e-150);
    weakest = fmax(1e-150, weakest);
    scale.power = log(scale.widest / THIN) / log(fmax(2, scale.strongest / weakest));
    scale.power = fmin(1, fmax(0.5, scale.power));
    for (size_t i = 0; i < count; i++) {
        circuits[i]->scale = scale;
        add_link_keys(figure, circuits[i]);
    }
    if (weakest < INFINITY)
        add_width_keys(figure, scale, fmin(weakest, scale.strongest), are_counts);
    for (size_t i = 0; are_counts && i < count; i++)
        if (circuits[i]->link_count > 0)
            so_add_clip_key(figure, circuits[i]->units, strength_of(circuits[i]->links));
}

static bool have_same_nodes(const so_circuit *a, const so_circuit *b)
{
    bool same = a->nodes.count == b->nodes.count;
    for (size_t place = 0; same && place < a->nodes.count; place++)
        same = so_equal(a->nodes.names[place], b->nodes.names[place]);
    return same;
}

void so_finish_circuits(so_figure *figure, so_circuit *const *circuits, size_t count)
{
    double width = so_likely_panel_width(figure);
    for (size_t i = 0; i < count; i++)
        colour_nodes(figure, circuits[i]);
    scale_links(figure, circuits, count, width);
    for (size_t i = 0; i < count; i++) {
        so_circuit *self = circuits[i];
        size_t first = 0;
        while (!have_same_nodes(circuits[first], self))
            first++;
        self->model = circuits[first];
        if (self->layout != SO_LAYERS_LAYOUT)
            continue;
        /* Every panel is a circuit under this layout, so they have the same numbers. */
        if (self->model == self)
            so_assign_rows(
                self, (size_t)fmax(
                          4, width / (so_widest_name(figure, &self->nodes, SO_SMALL_FONT) + 20)));
        double rows = (double)self->model->row_count;
        figure->panels[i]->height = 45 + (rows - 1) * fmax(30, width / fmax(4.5, 0.9 * rows));
    }
}
