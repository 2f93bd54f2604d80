/* The geometry of circuit diagrams, in every layout. */
#include "../support.h"

#include "figure/network/circuit.h"

#include <math.h>

static so_arena arena;

static so_circuit *circuit_of(const so_network *network, so_node_settings choice, so_layout layout)
{
    so_node_order order;
    choice.joins_partners = true;
    ASSERT_OK(so_order_nodes(network, &choice, &order, &arena, &arena, &error));
    so_node_settings_free(&choice);
    so_circuit *circuit = so_circuit_new(network, &order, layout, &arena);
    ck_assert(circuit);
    circuit->scale = (so_link_scale){.strongest = 1, .widest = 3.2, .power = 0.5};
    so_assign_rows(circuit, 10);
    return circuit;
}

/* The least distance from a node's centre to a segment, where its rim, grown by `margin`, is 1. */
static double distance(const so_placement *nodes, size_t node, double margin, so_spot a, so_spot b)
{
    double width = nodes->half_width + margin, height = nodes->half_height + margin;
    double x = creal(a - nodes->at[node]) / width, y = cimag(a - nodes->at[node]) / height;
    double dx = creal(b - a) / width, dy = cimag(b - a) / height;
    double along = fmax(0, fmin(1, -(x * dx + y * dy) / (dx * dx + dy * dy + 1e-300)));
    return sqrt((x + along * dx) * (x + along * dx) + (y + along * dy) * (y + along * dy));
}

/* The widest line reaches half the clearance to either side, so it needs that margin. */
static void assert_sound(const so_circuit *circuit, so_box area, double name_width)
{
    so_placement nodes;
    ASSERT_OK(so_place_nodes(circuit, area, name_width, &nodes, &error));
    const so_link_path *paths = so_route_links(circuit, &nodes, &arena);
    ck_assert(paths);
    for (size_t i = 0; i < circuit->link_count; i++) {
        so_link link = circuit->links[i];
        const so_spot *point = paths[i].points, *last = point + paths[i].count - 1;
        if (!(fabs(distance(&nodes, link.source, 0, *point, *point) - 1) < 0.01 &&
              fabs(distance(&nodes, link.target, 0, *last, *last) - 1) < 0.01))
            ck_abort_msg("link %zu does not join its nodes", i);
        for (; point < last; point++)
            for (size_t node = 0; node < circuit->nodes.count; node++)
                if (node != link.source && node != link.target &&
                    !(distance(&nodes, node, nodes.clearance / 2, point[0], point[1]) > 1))
                    ck_abort_msg("in layout %d of %zu nodes, %s to %s passes under %s",
                                 circuit->layout, circuit->nodes.count,
                                 circuit->nodes.names[link.source],
                                 circuit->nodes.names[link.target], circuit->nodes.names[node]);
    }
    for (size_t node = 0; node < circuit->nodes.count; node++) {
        so_spot at = nodes.at[node];
        ck_assert(creal(at) > area.x && creal(at) < area.x + area.width);
        ck_assert(cimag(at) > area.y && cimag(at) < area.y + area.height);
        for (size_t other = 0; other < node; other++)
            if (!(distance(&nodes, other, nodes.clearance, at, at) > 2))
                ck_abort_msg("nodes %zu and %zu overlap", node, other);
    }
}

START_TEST(no_edge_passes_under_a_node_that_it_does_not_touch)
{
    so_random random = test_random(1);
    for (size_t trial = 0; trial < 24; trial++) {
        size_t nodes = 1 + trial * trial / 8;
        so_network *network =
            random_network(&random, nodes, so_random_below(&random, 2 * nodes), 8);
        so_box area = {10, 20, so_random_between(&random, 60, 400),
                       so_random_between(&random, 60, 400)};
        assert_sound(circuit_of(network, (so_node_settings){0}, (so_layout)(trial % 3)), area,
                     so_random_between(&random, 4, 70));
        so_network_free(network);
        so_arena_free(&arena);
    }
}
END_TEST

static size_t place_of(const so_circuit *circuit, const char *name)
{
    size_t place = 0;
    while (strcmp(circuit->nodes.names[place], name) != 0)
        place++;
    return place;
}

/* Each edge is a pair of names, in the order that scatters the partners. */
static so_network *wire(const char *const *names, size_t count)
{
    so_network *network = empty_network(0);
    for (size_t i = 0; i < count; i += 2) {
        so_edge edge = {.weight = 1, .type = SO_CHEMICAL};
        ASSERT_OK(so_network_add_node(network, names[i], &edge.source, &error) &&
                  so_network_add_node(network, names[i + 1], &edge.target, &error) &&
                  so_network_add_edge(network, edge, &error));
    }
    return network;
}

START_TEST(partners_stand_side_by_side_and_signals_run_down)
{
    static const char *const edges[] = {"RIAR", "SMDDL", "AIYL", "RIAL",  "AWCR", "AIYR",
                                        "RIAL", "SMDDR", "AIYR", "RIAR",  "AWCL", "AIYL",
                                        "AWCL", "RIAL",  "AWCR", "SMDDL", "RIAL", "RIAL"};
    static const char *const chain[][2] = {
        {"AWCL", "AWCR"}, {"AIYL", "AIYR"}, {"RIAL", "RIAR"}, {"SMDDL", "SMDDR"}};
    so_network *network = wire(edges, SO_COUNT(edges));
    for (so_layout layout = SO_RING_LAYOUT; layout <= SO_FORCE_LAYOUT; layout++) {
        so_node_settings by_role = {.groups = "worm", .column = "role"};
        const so_circuit *circuit = circuit_of(network, by_role, layout);
        so_box area = {0, 0, 400, 400};
        so_placement nodes;
        assert_sound(circuit, area, 25);
        ASSERT_OK(so_place_nodes(circuit, area, 25, &nodes, &error));
        for (size_t i = 0; i < SO_COUNT(chain); i++) {
            size_t left = place_of(circuit, chain[i][0]);
            so_spot across = nodes.at[left + 1] - nodes.at[left];
            ck_assert_uint_eq(place_of(circuit, chain[i][1]), left + 1);
            ck_assert(layout == SO_RING_LAYOUT || (creal(across) > 0 && cimag(across) == 0));
            if (layout == SO_LAYERS_LAYOUT)
                ck_assert_uint_eq(circuit->row_of[left], i);
        }
    }
    so_network_free(network);
    so_arena_free(&arena);
}
END_TEST

START_TEST(edges_of_opposite_signs_do_not_cancel)
{
    so_network *network = empty_network(2);
    const so_edge edges[] = {{0, 1, 2, SO_CHEMICAL},   {0, 1, -2, SO_CHEMICAL},
                             {0, 1, 1, SO_CHEMICAL},   {0, 1, 0.5, SO_ELECTRICAL},
                             {1, 0, 1, SO_ELECTRICAL}, {1, 0, 0, SO_CHEMICAL}};
    for (size_t i = 0; i < SO_COUNT(edges); i++)
        ASSERT_OK(so_network_add_edge(network, edges[i], &error));
    const so_circuit *circuit = circuit_of(network, (so_node_settings){0}, SO_RING_LAYOUT);
    const so_link *links = circuit->links;
    ck_assert_uint_eq(circuit->link_count, 3);
    ck_assert(links[0].weight == 3 && links[1].weight == -2);
    ck_assert(links[2].weight == 0.5 && links[2].weight_back == 1);
    so_network_free(network);
    so_arena_free(&arena);
}
END_TEST

int main(void)
{
    return RUN_TESTS(no_edge_passes_under_a_node_that_it_does_not_touch,
                     partners_stand_side_by_side_and_signals_run_down,
                     edges_of_opposite_signs_do_not_cancel);
}
