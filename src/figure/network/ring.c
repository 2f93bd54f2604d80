#include "figure/network/circuit.h"

#include "base/random.h"
#include "figure/weights.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_CHORDS = 6000, MOST_ARCS = 360 };
static const double LEAST_NAME_FONT = 3.9, BAND = 3, LOOP = 3;

typedef struct {
    double weight;
    uint64_t shuffle_key; /* settles ties and the order of drawing, so no sign lies on top */
    size_t edge;
    double end[2], centre[2]; /* angles: of its nodes, and of the middles of their clusters */
} chord;

typedef struct {
    so_shown_nodes nodes;
    double gap, pitch; /* angles: between clusters, and from node to node */
    chord *chords;
    size_t chord_count, edge_count; /* those drawn, and all among the nodes */
    double strongest;
    bool is_signed;
} ring;

static double angle_of(const ring *self, size_t block, double place)
{
    return self->gap * ((double)block + 0.5) + self->pitch * place - M_PI / 2;
}

static double middle_of(const ring *self, size_t block)
{
    const so_node_block *at = &self->nodes.blocks[block];
    return angle_of(self, block, (double)at->first + (double)at->count / 2);
}

static int by_shuffle_key(const void *first, const void *second)
{
    const chord *a = first, *b = second;
    return SO_ORDER(a->shuffle_key, b->shuffle_key);
}

static int by_strength(const void *first, const void *second)
{
    double a = fabs(((const chord *)first)->weight), b = fabs(((const chord *)second)->weight);
    return a != b ? SO_ORDER(b, a) : by_shuffle_key(first, second);
}

/* `chords` has room for twice as many as are kept, and is cut back whenever it is full. */
static void keep_strongest(ring *self, const so_network *network, const so_node_order *order)
{
    chord *chords = self->chords;
    const so_edge *edges = so_network_edges(network);
    size_t count = 0;
    chord weakest = {.shuffle_key = UINT64_MAX};
    for (size_t i = 0; i < so_network_edge_count(network); i++) {
        chord next = {.weight = edges[i].weight, .shuffle_key = so_hash(0, i), .edge = i};
        if (next.weight == 0 || !so_is_shown(order, &edges[i]))
            continue;
        self->edge_count++;
        if (by_strength(&next, &weakest) < 0)
            chords[count++] = next;
        if (count == 2 * MOST_CHORDS) {
            qsort(chords, count, sizeof *chords, by_strength);
            count = MOST_CHORDS;
            weakest = chords[count - 1];
        }
    }
    qsort(chords, count, sizeof *chords, by_strength);
    self->chord_count = SO_MIN(count, MOST_CHORDS);
    qsort(chords, self->chord_count, sizeof *chords, by_shuffle_key);
}

static void arrange(ring *self, const so_network *network, const so_node_order *order)
{
    self->gap = self->nodes.block_count > 1 ? fmin(0.04, 0.5 / (double)self->nodes.block_count) : 0;
    self->pitch =
        (2 * M_PI - self->gap * (double)self->nodes.block_count) / (double)self->nodes.count;
    keep_strongest(self, network, order);
    for (chord *at = self->chords; at < self->chords + self->chord_count; at++) {
        const so_edge *edge = &so_network_edges(network)[at->edge];
        for (size_t end = 0; end < 2; end++) {
            size_t node = end ? edge->target : edge->source, block = order->block_of[node];
            at->end[end] = angle_of(self, block, (double)order->place[node] + 0.5);
            at->centre[end] = middle_of(self, block);
        }
        self->strongest = fmax(self->strongest, fabs(at->weight));
    }
}

/* Within a cluster a chord keeps near the rim. Between two, it bends toward their middles, so that
 * the chords of a pair of clusters run as a bundle. */
static void trace_chord(cairo_t *cr, const chord *self, double radius)
{
    double x[4], y[4], apart = fabs(remainder(self->end[0] - self->end[1], 2 * M_PI)) / M_PI;
    double pull = self->centre[0] != self->centre[1] ? 0.33 : 0;
    double depth = pull > 0 ? 0.12 : 0.96 * pow(1 - apart, 1.3);
    for (size_t end = 0; end < 2; end++) {
        x[3 * end] = radius * cos(self->end[end]);
        y[3 * end] = radius * sin(self->end[end]);
        x[1 + end] = depth * x[3 * end] + pull * radius * cos(self->centre[end]);
        y[1 + end] = depth * y[3 * end] + pull * radius * sin(self->centre[end]);
    }
    if (apart == 0) {
        cairo_arc(cr, (1 - LOOP / radius) * x[0], (1 - LOOP / radius) * y[0], LOOP, 0, 2 * M_PI);
        return;
    }
    cairo_move_to(cr, x[0], y[0]);
    cairo_curve_to(cr, x[1], y[1], x[2], y[2], x[3], y[3]);
}

static double strength_of(const ring *self, const chord *of)
{
    return sqrt(fabs(of->weight) / self->strongest);
}

/* The more chords there are, and the stronger, the fainter each is drawn. */
static void draw_chords(cairo_t *cr, const so_panel *panel, double radius)
{
    const ring *self = panel->data;
    double total = 0;
    for (size_t i = 0; i < self->chord_count; i++)
        total += strength_of(self, &self->chords[i]);
    double boldness = fmin(2, 6 * radius / total);
    for (const chord *at = self->chords; at < self->chords + self->chord_count; at++) {
        double strength = strength_of(self, at);
        trace_chord(cr, at, radius);
        so_set_colour(cr, so_edge_colour(&panel->figure->palette, at->weight, self->is_signed),
                      fmin(0.9, boldness * (0.01 + 1.2 * strength)));
        cairo_set_line_width(cr, 0.15 + strength * (0.15 + 0.7 * boldness));
        cairo_stroke(cr);
    }
}

so_place so_radial_place(double angle, double radius)
{
    bool on_left = cos(angle) < 0;
    return (so_place){radius * cos(angle), radius * sin(angle), on_left, angle + on_left * M_PI,
                      SO_NAME_ROOM};
}

static void draw_nodes(so_canvas *canvas, const so_panel *panel, double radius, bool with_names)
{
    const ring *self = panel->data;
    double dot = fmin(2.5, 0.3 * radius * self->pitch);
    so_set_colour(canvas->cr, SO_INK, 1);
    for (size_t i = 0; self->nodes.names && i < self->nodes.block_count; i++)
        for (size_t k = 0; k < self->nodes.blocks[i].count; k++) {
            size_t place = self->nodes.blocks[i].first + k;
            double angle = angle_of(self, i, (double)place + 0.5);
            so_draw_marker(canvas->cr, SO_DISC, radius * cos(angle), radius * sin(angle), dot);
            if (with_names)
                so_draw_text(canvas, so_figure_text(panel->figure, self->nodes.names[place]),
                             so_radial_place(angle, radius + dot + 2));
        }
}

/* An arc for each cluster, with its name along it or pointing away. Crowded names are left out. */
static void draw_clusters(so_canvas *canvas, const so_panel *panel, double radius, bool radially)
{
    const ring *self = panel->data;
    const so_node_block *blocks = self->nodes.blocks;
    cairo_t *cr = canvas->cr;
    double last_named = -INFINITY, spacing = (SO_LABEL_FONT + 2) / radius;
    size_t stride = (self->nodes.block_count - 1) / MOST_ARCS + 1;
    cairo_set_line_width(cr, BAND);
    for (size_t i = 0; i < self->nodes.block_count; i += stride) {
        size_t last = SO_MIN(i + stride, self->nodes.block_count) - 1;
        so_set_colour(cr, SO_SLATE, 1);
        cairo_arc(cr, 0, 0, radius + BAND / 2, angle_of(self, i, (double)blocks[i].first),
                  angle_of(self, last, (double)(blocks[last].first + blocks[last].count)));
        cairo_stroke(cr);
        double angle = middle_of(self, i), reach = radius + BAND + SO_LABEL_FONT;
        so_place along = {reach * cos(angle), reach * sin(angle), 0.5,
                          angle + (sin(angle) > 0 ? -M_PI : M_PI) / 2, 0};
        if (!blocks[i].name || angle - last_named < spacing ||
            (i > 0 && middle_of(self, 0) + 2 * M_PI - angle < spacing))
            continue;
        last_named = angle;
        so_set_colour(cr, SO_INK, 1);
        so_draw_text(canvas, so_figure_text(panel->figure, blocks[i].name),
                     radially ? so_radial_place(angle, radius + BAND + 3) : along);
    }
}

/* The depth that the names of the clusters need, and whether they are too long for their arcs. */
static double measure_clusters(const so_panel *panel, double radius, bool *radially)
{
    const ring *self = panel->data;
    const so_node_block *blocks = self->nodes.blocks;
    double widest = 0;
    *radially = false;
    if (!blocks[0].name)
        return 0;
    for (const so_node_block *at = blocks; at < blocks + self->nodes.block_count; at++) {
        double width = so_text_width(panel->figure->font, so_figure_text(panel->figure, at->name));
        widest = fmax(widest, width);
        *radially |= width > radius * fmin(0.7, self->pitch * (double)at->count);
    }
    return *radially ? fmin(widest, SO_NAME_ROOM) + 4 : 2 * SO_LABEL_FONT;
}

/* The font size for the nodes' names inside this rim, or 0 if they cannot be read there. Their
 * length grows with the size, and takes from the radius that sets it. */
static double size_names(const so_panel *panel, double rim, double *depth)
{
    const ring *self = panel->data;
    double longest = so_widest_name(panel->figure, &self->nodes, 1); /* at a size of 1 */
    *depth = 0;
    double size = fmin(SO_SMALL_FONT, (rim - 4) * self->pitch / (1 + longest * self->pitch));
    if (!self->nodes.names || size < LEAST_NAME_FONT ||
        size * longest > fmin(SO_NAME_ROOM, rim / 2))
        return 0;
    *depth = size * longest + 3;
    return size;
}

static void draw(so_canvas *canvas, const so_panel *panel)
{
    const ring *self = panel->data;
    so_box area = panel->area;
    double half = fmin(area.width, area.height) / 2, name_depth;
    bool radially;
    cairo_translate(canvas->cr, area.x + area.width / 2, area.y + area.height / 2);
    so_font_set(canvas->font, SO_LABEL_FONT, true);
    double rim = half - BAND - measure_clusters(panel, 0.7 * half, &radially);
    if (rim < half / 3)
        rim = half - BAND;
    else if (self->nodes.blocks[0].name || !self->nodes.names)
        draw_clusters(canvas, panel, rim, radially);
    double name_size = size_names(panel, rim, &name_depth);
    double radius = rim - name_depth - (self->nodes.names ? 4 : 0);
    so_font_set(canvas->font, name_size, false);
    draw_chords(canvas->cr, panel, radius);
    draw_nodes(canvas, panel, radius, name_size > 0);
}

void so_make_ring(so_panel *panel, const so_network *network, const so_node_order *order)
{
    so_figure *figure = panel->figure;
    ring *self = SO_TAKE(&figure->arena, 1, ring);
    chord *chords = SO_TAKE(&figure->arena, 2 * MOST_CHORDS, chord);
    if (figure->arena.failed)
        return;
    *self = (ring){.nodes = order->shown,
                   .chords = chords,
                   .is_signed = so_weight_units_of(network).is_signed};
    arrange(self, network, order);
    for (int sign = 1; self->is_signed && sign >= -1; sign -= 2)
        for (size_t i = 0; i < self->chord_count; i++)
            if (sign * chords[i].weight > 0)
                so_figure_key(figure,
                              (so_key){sign < 0 ? "negative weight" : "positive weight",
                                       so_sign_colour(&figure->palette, sign), .has_line = true});
    if (self->edge_count > self->chord_count)
        so_figure_note(figure, "the strongest %s of %s edges", so_tick_at(MOST_CHORDS, 1).number,
                       so_tick_at((double)self->edge_count, 1).number);
    panel->draw = draw;
    panel->data = self;
}
