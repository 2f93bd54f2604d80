/* Nodes on a ring, grouped by cluster, with the edges across it coloured by sign. */
#include "base/random.h"
#include "figure/node-order.h"
#include "figure/plot.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_CHORDS = 6000, MOST_DOTS = 1000, MOST_ARCS = 360 };
static const double LEAST_NAME_FONT = 3.9, NAME_ROOM = 60, CLUSTER_ROOM = 50, BAND = 3, LOOP = 3;

typedef struct {
    double weight;
    uint64_t lot; /* settles ties and the order of drawing, so that neither sign lies on top */
    size_t edge;
    double end[2], centre[2]; /* angles: of its nodes, and of the middles of their clusters */
} chord;

typedef struct {
    size_t nodes, stretch_count, chord_count;
    const so_stretch *stretches;
    double gap, pitch;  /* angles: between clusters, and from node to node */
    const char **names; /* by place; NULL if there are too many */
    chord *chords;
    double strongest;
} ring;

static double angle_of(const ring *self, size_t stretch, double place)
{
    return self->gap * ((double)stretch + 0.5) + self->pitch * place - M_PI / 2;
}

static double middle_of(const ring *self, size_t stretch)
{
    const so_stretch *at = &self->stretches[stretch];
    return angle_of(self, stretch, (double)at->first + (double)at->count / 2);
}

static int by_lot(const void *first, const void *second)
{
    const chord *a = first, *b = second;
    return (a->lot > b->lot) - (a->lot < b->lot);
}

static int by_strength(const void *first, const void *second)
{
    double a = fabs(((const chord *)first)->weight), b = fabs(((const chord *)second)->weight);
    return a != b ? (a < b) - (a > b) : by_lot(first, second);
}

/* `chords` has room for twice as many as are kept, and is cut back whenever it is full. */
static size_t keep_strongest(const so_network *network, chord *chords)
{
    const so_edge *edges = so_network_edges(network);
    size_t count = 0;
    chord weakest = {.lot = UINT64_MAX};
    for (size_t i = 0; i < so_network_edge_count(network); i++) {
        chord next = {.weight = edges[i].weight, .lot = so_hash(0, i), .edge = i};
        if (next.weight != 0 && by_strength(&next, &weakest) < 0)
            chords[count++] = next;
        if (count == 2 * MOST_CHORDS) {
            qsort(chords, count, sizeof *chords, by_strength);
            count = MOST_CHORDS;
            weakest = chords[count - 1];
        }
    }
    qsort(chords, count, sizeof *chords, by_strength);
    count = SO_MIN(count, MOST_CHORDS);
    qsort(chords, count, sizeof *chords, by_lot);
    return count;
}

static void arrange(ring *self, const so_network *network, const so_order *order, so_arena *arena)
{
    self->stretches = order->stretches;
    self->stretch_count = order->stretch_count;
    self->gap = self->stretch_count > 1 ? fmin(0.04, 0.5 / (double)self->stretch_count) : 0;
    self->pitch = (2 * M_PI - self->gap * (double)self->stretch_count) / (double)self->nodes;
    self->chord_count = keep_strongest(network, self->chords);
    for (chord *at = self->chords; at < self->chords + self->chord_count; at++) {
        const so_edge *edge = &so_network_edges(network)[at->edge];
        for (size_t end = 0; end < 2; end++) {
            size_t node = end ? edge->target : edge->source, stretch = order->stretch_of[node];
            at->end[end] = angle_of(self, stretch, (double)order->place[node] + 0.5);
            at->centre[end] = middle_of(self, stretch);
        }
        self->strongest = fmax(self->strongest, fabs(at->weight));
    }
    for (size_t node = 0; self->names && node < self->nodes; node++)
        self->names[order->place[node]] =
            so_arena_format(arena, "%s", so_network_node_name(network, node));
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
static void draw_chords(cairo_t *cr, const ring *self, double radius)
{
    double total = 0;
    for (size_t i = 0; i < self->chord_count; i++)
        total += strength_of(self, &self->chords[i]);
    double boldness = fmin(2, 6 * radius / total);
    for (const chord *at = self->chords; at < self->chords + self->chord_count; at++) {
        double strength = strength_of(self, at);
        trace_chord(cr, at, radius);
        so_set_colour(cr, at->weight < 0 ? SO_BLUE : SO_VERMILION,
                      fmin(0.9, boldness * (0.01 + 1.2 * strength)));
        cairo_set_line_width(cr, 0.15 + strength * (0.15 + 0.7 * boldness));
        cairo_stroke(cr);
    }
}

/* Text that points away from the centre, and is never upside down. */
static so_place radial(double angle, double radius, double room)
{
    bool on_left = cos(angle) < 0;
    return (so_place){radius * cos(angle), radius * sin(angle), on_left, angle + on_left * M_PI,
                      room};
}

static void draw_nodes(cairo_t *cr, const ring *self, double radius, bool named)
{
    double dot = fmin(2.5, 0.3 * radius * self->pitch);
    so_set_colour(cr, SO_INK, 1);
    for (size_t i = 0; self->names && i < self->stretch_count; i++)
        for (size_t k = 0; k < self->stretches[i].count; k++) {
            size_t place = self->stretches[i].first + k;
            double angle = angle_of(self, i, (double)place + 0.5);
            so_draw_marker(cr, SO_DISC, radius * cos(angle), radius * sin(angle), dot);
            if (named)
                so_draw_text(cr, self->names[place], radial(angle, radius + dot + 2, NAME_ROOM));
        }
}

/* A name lies along its arc if it fits there. If not, `radially` says whether to try across it. */
static void draw_clusters(cairo_t *cr, const ring *self, double radius, bool radially)
{
    double taken = -INFINITY;
    size_t stride = (self->stretch_count - 1) / MOST_ARCS + 1;
    cairo_set_line_width(cr, BAND);
    for (size_t i = 0; i < self->stretch_count; i += stride) {
        size_t last = SO_MIN(i + stride, self->stretch_count) - 1;
        const so_stretch *end = &self->stretches[last];
        so_set_colour(cr, SO_SLATE, 1);
        cairo_arc(cr, 0, 0, radius + BAND / 2, angle_of(self, i, (double)self->stretches[i].first),
                  angle_of(self, last, (double)(end->first + end->count)));
        cairo_stroke(cr);
        double angle = middle_of(self, i), reach = radius + BAND + SO_LABEL_FONT;
        so_place along = {reach * cos(angle), reach * sin(angle), 0.5,
                          angle + (sin(angle) > 0 ? -M_PI : M_PI) / 2, 0};
        double spacing = (SO_LABEL_FONT + 2) / radius;
        if (!end->name || angle - taken < spacing ||
            (i > 0 && middle_of(self, 0) + 2 * M_PI - angle < spacing))
            continue;
        taken = angle;
        so_set_colour(cr, SO_INK, 1);
        so_draw_text(cr, self->stretches[i].name,
                     radially ? radial(angle, radius + BAND + 3, CLUSTER_ROOM) : along);
    }
}

/* The depth that the names of the clusters need, and whether they must stand across their arcs. */
static double measure_clusters(cairo_t *cr, const ring *self, double radius, bool *radially)
{
    double widest = 0;
    *radially = false;
    if (!self->stretches[0].name)
        return 0;
    for (const so_stretch *at = self->stretches; at < self->stretches + self->stretch_count; at++) {
        double width = so_text_width(cr, at->name);
        widest = fmax(widest, width);
        *radially |= width > radius * fmin(0.5, self->pitch * (double)at->count);
    }
    return *radially ? fmin(widest, CLUSTER_ROOM) + 4 : 2 * SO_LABEL_FONT;
}

static void draw(so_canvas *canvas, const so_panel *panel)
{
    const ring *self = panel->data;
    cairo_t *cr = canvas->cr;
    so_box area = panel->area;
    double half = fmin(area.width, area.height) / 2, name_depth = 0;
    bool radially;
    cairo_translate(cr, area.x + area.width / 2, area.y + area.height / 2);
    so_set_font(cr, SO_LABEL_FONT, true);
    double rim = half - BAND - measure_clusters(cr, self, 0.7 * half, &radially);
    double font = fmin(SO_LABEL_FONT, (rim - 22) * self->pitch);
    bool named = self->names && font >= LEAST_NAME_FONT && rim > 1.5 * NAME_ROOM;
    if (rim < half / 3)
        rim = half / 3;
    else if (self->stretches[0].name || !self->names)
        draw_clusters(cr, self, rim, radially);
    so_set_font(cr, fmax(font, LEAST_NAME_FONT), false);
    for (size_t place = 0; named && place < self->nodes; place++)
        name_depth = fmax(name_depth, fmin(NAME_ROOM, so_text_width(cr, self->names[place])) + 3);
    double radius = rim - name_depth - (self->names ? 4 : 0);
    so_set_font(cr, fmax(1, fmin(font, radius * self->pitch)), false);
    draw_chords(cr, self, radius);
    draw_nodes(cr, self, radius, named);
}

static void add_keys(so_figure *figure, const so_network *network, const ring *self)
{
    size_t edges = so_network_edge_count(network);
    so_figure_key(figure, (so_key){"positive weight", SO_VERMILION, .has_line = true});
    so_figure_key(figure, (so_key){"negative weight", SO_BLUE, .has_line = true});
    if (self->chord_count == MOST_CHORDS && edges > MOST_CHORDS)
        so_figure_key(
            figure, (so_key){.text = so_arena_format(&figure->arena, "the strongest %s of %s edges",
                                                     so_tick_at(MOST_CHORDS, 1).number,
                                                     so_tick_at((double)edges, 1).number)});
}

static bool add_network(so_plot *plot, const so_network *network, so_error *error)
{
    so_facts *titles = plot->state, facts;
    so_arena *arena = &plot->figure.arena, passing = {0};
    size_t nodes = so_network_node_count(network);
    if (nodes == 0 || !so_plot_wants_network(plot, network, &facts))
        return true;
    so_panel *panel = so_figure_add(&plot->figure, error);
    ring *self = SO_TAKE(arena, 1, ring);
    if (!panel || !self)
        return panel && so_fail_memory(error);
    *self = (ring){.nodes = nodes,
                   .names = nodes <= MOST_DOTS ? SO_TAKE(arena, nodes, const char *) : NULL,
                   .chords = SO_TAKE(arena, 2 * MOST_CHORDS, chord)};
    so_order order = so_order_nodes(network, arena, &passing);
    bool ok = (!arena->failed && !passing.failed) || so_fail_memory(error);
    if (ok)
        arrange(self, network, &order, arena);
    *panel = (so_panel){.bare = true, .draw = draw, .data = self};
    titles[plot->figure.panel_count - 1] = facts;
    add_keys(&plot->figure, network, self);
    so_arena_free(&passing);
    return ok;
}

static bool make_panels(so_plot *plot, so_error *error)
{
    (void)error;
    plot->figure.square = true;
    so_plot_title_panels(plot, plot->state, plot->figure.panel_count);
    return true;
}

const so_plot_kind so_network_plot = {.name = "network",
                                      .state_size = SO_MOST_PANELS * sizeof(so_facts),
                                      .add_network = add_network,
                                      .make_panels = make_panels};
