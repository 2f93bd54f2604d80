/* Each link takes the cheapest of a few hundred smooth curves, on a map of the page that prices the
 * nodes and the ink of other links. Where even that curve meets a node, it is led around it. */
#include "figure/network/circuit.h"

#include <math.h>

/* The map has a cell for each square point, or larger ones on a large page. */
enum { MOST_CELLS_ACROSS = 600 };

/* Up to so many links, each is routed a second time, when all the others are known. */
enum { MOST_REROUTED = 300 };

enum { BOWS = 19, SKEWS = 5, SHIFTS = 3, LOOP_ANGLES = 24, SMOOTHINGS = 80 };

/* In points: between the samples that price a curve; the space that a link wants beside it, and
 * beside a node's margin; the length of the end that bears its head; and how far a loop reaches. */
static const double STEP = 1.5, LINK_SPACE = 1.7, NODE_SPACE = 5, HEAD_LENGTH = 7, LOOP_REACH = 13;

/* The prices of a point of length: in a node's margin or off the page, near a node, and on another
 * link. Ink counts several times where a head is. A curve's bending has a price too. */
static const double BLOCKED = 60, NEAR_NODE = 1.2, ON_INK = 1, HEAD_FACTOR = 4, BENDING = 0.45;

typedef struct {
    float ink;
    float price;       /* for being near a node, or off the page */
    uint16_t node;     /* the one that it is near; SO_MOST_CIRCUIT_NODES for none */
    uint32_t painting; /* the last that touched it, so that each touches it once */
} cell;

typedef struct {
    const so_circuit *circuit;
    const so_placement *nodes;
    cell *cells;
    size_t columns, rows;
    double cell_size;
    uint32_t paintings;
} map;

/* A cubic Bézier curve, from within one node to within another. */
typedef struct {
    so_spot point[4];
} curve;

static double length_of(so_spot z)
{
    return sqrt(creal(z) * creal(z) + cimag(z) * cimag(z));
}

static so_spot curve_at(const curve *self, double t)
{
    double s = 1 - t;
    return s * s * (s * self->point[0] + 3 * t * self->point[1]) +
           t * t * (3 * s * self->point[2] + t * self->point[3]);
}

/* No two of so many evenly timed points are much more than `step` apart. */
static size_t count_samples(const curve *self, double step)
{
    double length = 0;
    for (size_t i = 0; i < 3; i++)
        length += length_of(self->point[i + 1] - self->point[i]);
    return (size_t)(length / step) + 4;
}

/* A point in the frame where a node, grown by `margin`, is the unit circle. */
static so_spot seen_from(const so_placement *nodes, size_t node, double margin, so_spot point)
{
    point -= nodes->at[node];
    return creal(point) / (nodes->half_width + margin) +
           cimag(point) / (nodes->half_height + margin) * I;
}

static bool is_inside(const so_placement *nodes, size_t node, double margin, so_spot point)
{
    so_spot seen = seen_from(nodes, node, margin, point);
    return creal(seen) * creal(seen) + cimag(seen) * cimag(seen) < 1 - 1e-9;
}

/* The point of that unit circle at an angle. */
static so_spot on_rim(const so_placement *nodes, size_t node, double margin, double angle)
{
    return nodes->at[node] + (nodes->half_width + margin) * cos(angle) +
           (nodes->half_height + margin) * sin(angle) * I;
}

/* NULL off the page. */
static cell *cell_at(const map *self, so_spot point)
{
    double column = (creal(point) - self->nodes->area.x) / self->cell_size;
    double row = (cimag(point) - self->nodes->area.y) / self->cell_size;
    if (!(column >= 0 && row >= 0 && column < (double)self->columns && row < (double)self->rows))
        return NULL;
    return &self->cells[(size_t)row * self->columns + (size_t)column];
}

static void price_node(const map *self, size_t node)
{
    const so_placement *nodes = self->nodes;
    double near = nodes->clearance + NODE_SPACE, step = self->cell_size / 2;
    int across = (int)((nodes->half_width + near) / step);
    int down = (int)((nodes->half_height + near) / step);
    for (int y = -down; y <= down; y++)
        for (int x = -across; x <= across; x++) {
            so_spot point = nodes->at[node] + step * (x + (double)y * I);
            cell *at = cell_at(self, point);
            double price = is_inside(nodes, node, nodes->clearance, point) ? BLOCKED : NEAR_NODE;
            if (at && at->price < price && is_inside(nodes, node, near, point)) {
                at->price = (float)price;
                at->node = (uint16_t)node;
            }
        }
}

/* Links keep off the border of the page, and off the names around a ring. */
static void price_page(const map *self)
{
    const so_placement *nodes = self->nodes;
    for (size_t row = 0; row < self->rows; row++)
        for (size_t column = 0; column < self->columns; column++) {
            double x = fabs(((double)column + 0.5) * self->cell_size - nodes->area.width / 2);
            double y = fabs(((double)row + 0.5) * self->cell_size - nodes->area.height / 2);
            bool is_off = x > nodes->area.width / 2 - 2 || y > nodes->area.height / 2 - 2;
            if (nodes->ring_radius > 0)
                is_off = length_of(x + y * I) > nodes->ring_radius + nodes->half_width;
            self->cells[row * self->columns + column] =
                (cell){.price = is_off ? (float)BLOCKED : 0, .node = SO_MOST_CIRCUIT_NODES};
        }
    for (size_t node = 0; node < self->circuit->nodes.count; node++)
        price_node(self, node);
}

static bool is_at_head(const map *self, const so_link *link, so_spot point)
{
    return is_inside(self->nodes, link->target, HEAD_LENGTH, point) ||
           (link->type == SO_ELECTRICAL &&
            is_inside(self->nodes, link->source, HEAD_LENGTH, point));
}

/* Adds a path's ink to the map, or with a `sign` of -1 takes it away. It starts at the head. */
static void paint(map *self, const so_link *link, so_link_path path, float sign)
{
    double width = so_link_width(self->circuit->scale, link->weight);
    self->paintings++;
    for (size_t i = path.count; i-- > 0;) {
        bool is_head = is_at_head(self, link, path.points[i]);
        double reach = (LINK_SPACE + (is_head ? 0.8 + width : width / 2)) / self->cell_size;
        for (int y = -(int)reach; y <= reach; y++)
            for (int x = -(int)reach; x <= reach; x++) {
                cell *at = cell_at(self, path.points[i] + self->cell_size * (x + (double)y * I));
                if (!at || at->painting == self->paintings || x * x + y * y > reach * reach)
                    continue;
                at->painting = self->paintings;
                at->ink += sign * (float)(is_head ? HEAD_FACTOR * ON_INK : ON_INK);
            }
    }
}

/* Adds the price of the curve's way to `price`, and stops early once that is above `limit`. */
static double price_of(const map *self, const so_link *link, const curve *way, double price,
                       double limit)
{
    size_t count = count_samples(way, STEP * self->cell_size);
    so_spot last = way->point[0];
    for (size_t i = 1; i < count && price < limit; i++) {
        so_spot point = curve_at(way, (double)i / (double)count);
        const cell *at = cell_at(self, point);
        double length = length_of(point - last);
        last = point;
        if (!at)
            price += length * BLOCKED;
        else if (at->node != link->source && at->node != link->target)
            price += length * (at->price + at->ink);
        else if (!is_inside(self->nodes, at->node, 0, point))
            price += length * at->ink * (is_at_head(self, link, point) ? HEAD_FACTOR : 1);
    }
    return price;
}

/* 0, 1, -1, 2, -2 and so on. */
static double alternating(size_t index)
{
    double size = ceil((double)index / 2);
    return index % 2 ? size : -size;
}

/* A curve bows to one side, may do so more at one end, and may be shifted sideways as a whole, as
 * the two links between a pair of nodes are. The plainest are tried first. */
static curve choose_curve(const map *self, const so_link *link)
{
    so_spot from = self->nodes->at[link->source], to = self->nodes->at[link->target];
    double length = length_of(to - from), least = INFINITY;
    so_spot along = (to - from) / 3, side = (to - from) / length * I;
    curve best = {{from, from, to, to}};
    for (size_t i = 0; i < BOWS * SKEWS * SHIFTS; i++) {
        double bow = alternating(i / SKEWS / SHIFTS), skew = alternating(i / SHIFTS % SKEWS);
        double shift = alternating(i % SHIFTS), unit = 1 + length / 40;
        bow *= unit * (1 + fabs(bow) / 6);
        skew *= 2.5 * unit;
        so_spot offset = shift * fmin(3, 0.4 * self->nodes->half_height) * side;
        curve way = {{from + offset, from + offset + along + (bow + skew) * side,
                      to + offset - along + (bow - skew) * side, to + offset}};
        double bend = fabs(bow) + 2 * fabs(skew);
        double price = BENDING * bend * (1 + 2 * bend / length) + fabs(shift);
        if ((price = price_of(self, link, &way, price, least)) < least) {
            least = price;
            best = way;
        }
    }
    return best;
}

static curve choose_loop(const map *self, const so_link *link)
{
    const so_placement *nodes = self->nodes;
    double least = INFINITY, reach = fmin(LOOP_REACH, 4.1 * nodes->clearance);
    curve best = {{0}};
    for (size_t i = 0; i < LOOP_ANGLES; i++) {
        double angle = 2 * M_PI * alternating(i) / LOOP_ANGLES - M_PI / 2;
        so_spot rim = on_rim(nodes, link->source, 0, angle);
        so_spot out = nodes->half_height * cos(angle) + nodes->half_width * sin(angle) * I;
        out *= reach / length_of(out);
        so_spot root = rim - 0.3 * out;
        curve way = {{root - 0.1 * out * I, root + out * (1.7 - 1.2 * I),
                      root + out * (1.7 + 1.2 * I), root + 0.1 * out * I}};
        double price = price_of(self, link, &way, 0.1 * (double)i, least);
        if (price < least) {
            least = price;
            best = way;
        }
    }
    return best;
}

/* Where the line from a point inside a node to one outside crosses its rim. */
static so_spot crossing(const so_placement *nodes, size_t node, so_spot inside, so_spot outside)
{
    for (int halving = 0; halving < 12; halving++) {
        so_spot middle = (inside + outside) / 2;
        if (is_inside(nodes, node, 0, middle))
            inside = middle;
        else
            outside = middle;
    }
    return outside;
}

/* The part of the curve that is outside both of its nodes. */
static so_link_path trace(const so_placement *nodes, const so_link *link, const curve *way,
                          so_arena *arena)
{
    size_t last = count_samples(way, fmax(0.05, nodes->clearance / 2)), first = 0;
    so_spot *points = SO_TAKE(arena, last + 1, so_spot);
    if (!points)
        return (so_link_path){0};
    for (size_t i = 0; i <= last; i++)
        points[i] = curve_at(way, (double)i / (double)last);
    while (first + 2 < last && is_inside(nodes, link->source, 0, points[first + 1]))
        first++;
    while (first + 2 < last && is_inside(nodes, link->target, 0, points[last - 1]))
        last--;
    points[first] = crossing(nodes, link->source, points[first], points[first + 1]);
    points[last] = crossing(nodes, link->target, points[last], points[last - 1]);
    return (so_link_path){points + first, last - first + 1};
}

/* Moves each stretch of the path that is within a node's margin to the rim of that margin, the
 * shorter way round. Margins do not overlap, so this leads it into no other. True if any moved. */
static bool go_around(const so_placement *nodes, size_t node, so_link_path path)
{
    double margin = nodes->clearance;
    bool moved = false;
    for (size_t first = 1, end; first + 1 < path.count; first = end + 1) {
        for (end = first; end + 1 < path.count && is_inside(nodes, node, margin, path.points[end]);)
            end++;
        if (end == first)
            continue;
        double entry = carg(seen_from(nodes, node, margin, path.points[first - 1]));
        double turn = carg(seen_from(nodes, node, margin, path.points[end])) - entry;
        turn = remainder(turn, 2 * M_PI) / (double)(end - first + 1);
        for (size_t i = first; i < end; i++)
            path.points[i] = on_rim(nodes, node, margin, entry + turn * (double)(i - first + 1));
        moved = true;
    }
    return moved;
}

/* A path that had to go around a node has corners. They are smoothed as a string is pulled tight,
 * in small steps, after each of which it is put back outside the margins. */
static void avoid_nodes(const map *self, const so_link *link, so_link_path path)
{
    bool is_met[SO_MOST_CIRCUIT_NODES] = {false}, any = false;
    for (int round = 0; round <= SMOOTHINGS; round++) {
        for (size_t i = 1; round > 0 && i + 1 < path.count; i++)
            path.points[i] = (path.points[i - 1] + path.points[i] + path.points[i + 1]) / 3;
        bool checks_all = round % (SMOOTHINGS / 4) == 0;
        for (size_t node = 0; node < self->circuit->nodes.count; node++)
            if (node != link->source && node != link->target && (checks_all || is_met[node]) &&
                go_around(self->nodes, node, path))
                any = is_met[node] = true;
        if (!any)
            return;
    }
}

so_link_path *so_route_links(const so_circuit *circuit, const so_placement *placement,
                             so_arena *arena)
{
    so_box area = placement->area;
    double cell_size = fmax(1, fmax(area.width, area.height) / MOST_CELLS_ACROSS);
    map self = {circuit, placement, .columns = (size_t)ceil(area.width / cell_size),
                .rows = (size_t)ceil(area.height / cell_size), .cell_size = cell_size};
    so_link_path *paths = SO_TAKE(arena, circuit->link_count, so_link_path);
    self.cells = SO_TAKE(arena, self.columns * self.rows, cell);
    if (arena->failed)
        return NULL;
    price_page(&self);
    for (int round = 0; round < (circuit->link_count <= MOST_REROUTED ? 2 : 1); round++)
        for (size_t i = 0; i < circuit->link_count; i++) {
            const so_link *link = &circuit->links[i];
            paint(&self, link, paths[i], -1);
            curve way =
                link->source == link->target ? choose_loop(&self, link) : choose_curve(&self, link);
            paths[i] = trace(placement, link, &way, arena);
            if (arena->failed)
                return NULL;
            avoid_nodes(&self, link, paths[i]);
            paint(&self, link, paths[i], 1);
        }
    return paths;
}
