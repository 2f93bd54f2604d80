/* Each kind of figure puts its data in the right place. */
#include "pixels.h"

START_TEST(a_trace_shows_the_mean_over_its_runs)
{
    begin(&so_trace_plot, TRACE);
    for (int run = 1; run <= 2; run++)
        for (int cycle = 1; cycle <= 30; cycle++)
            put_row("a", run, so_phase_names[(cycle - 1) / 10], cycle,
                    -10 * run - 20 * (cycle > 20));
    draw();
    ck_assert(colour_at(0, 5, -15) == SO_NAVY && colour_at(0, 25, -35) == SO_NAVY);
    ck_assert(warmth(colour_at(0, 5, -20)) < 0 && warmth(colour_at(0, 25, -40)) < 0);
    ck_assert(colour_at(0, 5, -30) == SO_WHITE && colour_at(0, 15, -30) == SO_PALE);
    assert_text(plot.figure.keys[0].text, "mean of 2 runs");
    end();
}
END_TEST

START_TEST(a_long_trace_keeps_its_one_best_cycle)
{
    begin(&so_trace_plot, TRACE);
    for (int cycle = 1; cycle <= 40000; cycle++)
        put_row("a", 1, "before", cycle, cycle == 12345 ? -9 : -1);
    draw();
    ck_assert(warmth(colour_at(0, 12345, -8)) < 0 && colour_at(0, 13000, -8) == SO_WHITE);
    assert_text(plot.figure.keys[0].text, "mean over each 8 cycles");
    end();
}
END_TEST

START_TEST(a_histogram_has_no_comb)
{
    begin(&so_histogram_plot, TRACE);
    for (int cycle = 0; cycle < 1000; cycle++)
        put_row("a", 1, "before", cycle + 1, -(double)(cycle % 100) / 22);
    draw();
    for (int value = 0; value < 100; value++)
        ck_assert(colour_at(0, -value / 22.0, 0.039) != SO_WHITE &&
                  colour_at(0, -value / 22.0, 0.041) == SO_WHITE);
    end();
}
END_TEST

START_TEST(a_sweep_splits_a_word_from_its_number)
{
    begin(&so_sweep_plot,
          "#selfopt-effect\t1\nnetwork\trate\tgap\tgap_low\tgap_high\n"
          "w/inhibit=inter:0.1\t1\t5\t4\t9\nw/inhibit=inter:0.3\t2\t1\tNA\tNA\n"
          "w/inhibit=intra:0.1\t1\t2\tNA\tNA\nw/inhibit=intra:0.3\t2\tNA\tNA\tNA\n");
    plot.x = "inhibit";
    plot.y = "gap";
    draw();
    assert_text(plot.figure.keys[0].text, "inhibit inter");
    assert_text(plot.figure.keys[1].text, "inhibit intra");
    const so_panel *panel = plot.figure.panels[0];
    ck_assert(panel->has_strip && !panel->x.log && panel->y.low < 1 && panel->y.high > 9);
    ck_assert(colour_at(0, 0.3, 1) == SO_BLUE && colour_at(0, 0.1, 2) == SO_VERMILION);
    assert_clear_border();
    end();
}
END_TEST

START_TEST(a_log_axis_has_a_place_for_zero)
{
    begin(&so_sweep_plot, "#selfopt-summary\t1\nnetwork\trate\tenergy\n"
                          "a\t0\t-1\na\t1e-06\t-2\na\t0.0001\t-7\na\t0.01\t-3\n");
    draw();
    const so_axis *x = &plot.figure.panels[0]->x;
    ck_assert(so_axis_place(x, 0) < so_axis_place(x, 1e-6) - 10);
    ck_assert_double_eq_tol(so_axis_place(x, 1e-6) + so_axis_place(x, 0.01),
                            2 * so_axis_place(x, 1e-4), 1e-6);
    ck_assert(colour_at(0, 0, -1) == SO_BLUE && colour_at(0, 1e-4, -7) == SO_BLUE);
    end();
}
END_TEST

START_TEST(states_fall_at_their_node_and_cycle)
{
    for (int majority = 0; majority <= 1; majority++) {
        begin(&so_states_plot, "#selfopt-states\t1\n"
                               "network\treplicate\trun\trate\tphase\tcycle\tstep\tstep\tb\tc\n");
        plot.majority = majority;
        for (int cycle = 1; cycle <= 2000; cycle++)
            so_put_format(&input, "a\t1\t1\t0\tbefore\t%d\tNA\t-1\t1\t%d\n", cycle,
                          cycle <= 1500 ? 1 : -1);
        draw();
        ck_assert(colour_at(0, 1450, 1) == SO_NAVY && colour_at(0, 1450, 3) != SO_NAVY);
        ck_assert((colour_at(0, 1550, 3) == SO_NAVY) != majority);
        ck_assert((colour_at(0, 1550, 2) == SO_NAVY) == majority);
        end();
    }
}
END_TEST

static void put_network(const char *label, int replicate, double weight)
{
    so_put_format(&input, "network\t%s\t%d\nnode\ta\t2\nnode\tb\t1\nnode\tc\t2\n", label,
                  replicate);
    so_put_format(&input, "edge\ta\tb\t%s\tuntyped\n", so_exact(weight).text);
    so_put(&input, "edge\tc\ta\t1\tuntyped\nedge\tc\ta\t-1\tuntyped\n");
}

START_TEST(a_matrix_pairs_each_run_with_its_original)
{
    begin(&so_matrix_plot, "#selfopt-network\t1\n");
    put_network("a", 1, 0.5);
    put_network("a", 2, -0.5);
    for (int replicate = 1; replicate <= 4; replicate++)
        put_network("a/tag=x/learned=0.1", replicate, 0.25);
    draw();
    ck_assert_uint_eq(plot.figure.panel_count, 12);
    for (size_t row = 0; row < 4; row++) {
        int sign = row < 2 ? 1 : -1;
        ck_assert(sign * warmth(colour_at(3 * row, 1, 2)) > 0);
        ck_assert(warmth(colour_at(3 * row + 1, 1, 2)) > 0);
        ck_assert(sign * warmth(colour_at(3 * row + 2, 1, 2)) < 0);
    }
    ck_assert(colour_at(0, 2, 1) == SO_WHITE && colour_at(0, 2, 3) == SO_WHITE);
    assert_clear_border();
    end();
}
END_TEST

START_TEST(a_network_is_coloured_by_sign)
{
    begin(&so_network_plot, "#selfopt-network\t1\n");
    for (int sign = -1; sign <= 1; sign += 2)
        so_put_format(&input, "network\ta\t%d\nnode\ta\nnode\tb\nedge\ta\tb\t%d\tuntyped\n",
                      sign + 2, sign);
    draw();
    for (size_t i = 0; i < 2; i++) {
        so_box area = plot.figure.panels[i]->area;
        int coldest = 0, warmest = 0;
        for (int y = (int)(PIXELS * area.y); y < PIXELS * (area.y + area.height); y++) {
            int shade = warmth(pixel((int)(PIXELS * (area.x + area.width / 2)), y));
            coldest = SO_MIN(coldest, shade);
            warmest = SO_MAX(warmest, shade);
        }
        ck_assert((coldest < -100) == (i == 0) && (warmest > 100) == (i == 1));
    }
    assert_clear_border();
    end();
}
END_TEST

START_TEST(a_range_of_cycles_is_drawn_in_full_detail)
{
    begin(&so_trace_plot, TRACE);
    plot.x_ranges = (so_ranges){{{9000, 9020}}, 1};
    for (int cycle = 1; cycle <= 10000; cycle++)
        put_row("a", 1, "before", cycle, cycle < 9000 ? -1000 : -(cycle % 3));
    draw();
    ck_assert(colour_at(0, 9010, -1) == SO_BLUE);
    ck_assert(colour_at(0, 9011, -1) == SO_WHITE && plot.figure.panels[0]->y.low > -3);
    end();
}
END_TEST

START_TEST(overlaid_traces_have_their_own_colours)
{
    begin(&so_trace_plot, TRACE);
    plot.overlay = true;
    for (int row = 0; row < 40; row++)
        put_row(row < 20 ? "a" : "b", row / 10 % 2 + 1, "before", row % 10 + 1, -floor(row / 10.0));
    draw();
    ck_assert(colour_at(0, 5, -0.5) == SO_BLUE && colour_at(0, 5, -2.5) == SO_VERMILION);
    ck_assert_uint_eq(plot.figure.panel_count, 1);
    end();
}
END_TEST

/* The first stage was run at two rates, and only the second of them was saved and run again. */
START_TEST(stages_are_drawn_end_to_end)
{
    for (int crops = 0; crops <= 1; crops++) {
        begin(&so_trace_plot, TRACE);
        plot.x_ranges = (so_ranges){{{12, 25}}, (size_t)crops};
        for (int cycle = 1; cycle <= 20; cycle++)
            put_row("a/learned=0.5/lesion=x", 1, "before", cycle, -cycle);
        for (int cycle = 1; cycle <= 10; cycle++)
            so_put_format(&input, "a\t1\t1\t0\tall\tbefore\t%d\t7\t1\t2\t1\ts%016d\n", 5 * cycle,
                          0);
        for (int cycle = 1; cycle <= 10; cycle++)
            put_row("a", 1, "before", cycle, -8);
        draw();
        ck_assert_uint_eq(plot.figure.panel_count, 2);
        ck_assert(is_near(0, 15, -5, SO_BLUE) && !is_near(0, 15, -15, SO_BLUE));
        ck_assert(crops ? plot.figure.panels[0]->y.low > -17 : is_near(0, 5, -8, SO_BLUE));
        end();
    }
}
END_TEST

static bool has_ink_along(size_t panel, so_range x, so_range y, so_colour colour)
{
    bool found = false;
    for (int step = 0; step <= 20; step++)
        found |= is_near(panel, x.low + (x.high - x.low) * step / 20,
                         y.low + (y.high - y.low) * step / 20, colour);
    return found;
}

START_TEST(a_trace_marks_the_mean_ground_and_the_all_alike_state)
{
    char grounds[] = "#selfopt-ground\t1\nnetwork\treplicate\tscope\tenergy\texact\talike\n"
                     "a\t1\tall\t-30\t1\t-20\n#end\n";
    begin(&so_trace_plot, TRACE);
    FILE *file = fmemopen(grounds, strlen(grounds), "r");
    ASSERT_OK(so_plot_read_grounds(&plot, file, "grounds", &error));
    fclose(file);
    for (int row = 0; row < 20; row++)
        put_row("a", row / 10 + 1, "before", row % 10 + 1, -1);
    draw();
    ck_assert(has_ink_along(0, (so_range){4, 5}, (so_range){-30, -30}, SO_VERMILION));
    ck_assert(has_ink_along(0, (so_range){4, 5}, (so_range){-20, -20}, SO_INK));
    ck_assert(!has_ink_along(0, (so_range){4, 5}, (so_range){-25, -25}, SO_INK));
    end();
}
END_TEST

START_TEST(baselines_stand_beside_the_results)
{
    static const char table[] = "#selfopt-effect\t1\nnetwork\tgap\talike\n"
                                "w/f=0\t1\t4\nw/f=1\t2\t6\n";
    begin(&so_sweep_plot, table);
    plot.baselines = "alike,9";
    draw();
    ck_assert(has_ink_along(0, (so_range){0.4, 0.6}, (so_range){4.8, 5.2}, SO_INK));
    ck_assert(has_ink_along(0, (so_range){0.4, 0.6}, (so_range){9, 9}, SO_PURPLE));
    end();
    begin(&so_rank_plot, table);
    plot.baselines = "alike";
    draw();
    ck_assert(has_ink_along(0, (so_range){6, 6}, (so_range){0.8, 1.2}, SO_INK));
    ck_assert(!has_ink_along(0, (so_range){4, 4}, (so_range){0.8, 1.2}, SO_INK));
    end();
}
END_TEST

START_TEST(a_scatter_puts_each_row_at_its_two_columns)
{
    begin(&so_scatter_plot,
          "#selfopt-pairs\t1\nnetwork\tsource\ttarget\tpredicted\tmeasured\tresponds\n"
          "w\ta\tb\t1\t5\t0\nw\ta\tc\t2\t3\t1\nw\tb\tc\t3\t4\t0\nw\tc\ta\t2\tNA\t0\n");
    draw();
    ck_assert(warmth(colour_at(0, 1, 5)) < 0 && warmth(colour_at(0, 3, 4)) < 0);
    ck_assert(warmth(colour_at(0, 2, 3)) > 0 && colour_at(0, 2, 4) == SO_WHITE);
    assert_text(plot.figure.keys[1].text, "responds");
    end();
}
END_TEST

START_TEST(a_control_runs_across_its_own_panel)
{
    begin(&so_sweep_plot, "#selfopt-effect\t1\nnetwork\tenergy\tenergy_low\tenergy_high\n"
                          "a/lesion=none\t8\t7\t9\na/scale=x:0\t1\tNA\tNA\na/scale=x:2\t2\tNA\tNA\n"
                          "b\t-8\t-9\t-7\nb/scale=x:0\t1\tNA\tNA\nb/scale=x:2\t2\tNA\tNA\n");
    plot.x = "scale";
    plot.panels = "base";
    plot.share_y = true;
    draw();
    for (size_t panel = 0; panel < 2; panel++) {
        double level = panel == 0 ? 8.5 : -8.5;
        ck_assert(colour_at(panel, 1, level) != SO_WHITE &&
                  colour_at(panel, 1, -level) == SO_WHITE);
    }
    end();
}
END_TEST

START_TEST(a_rank_puts_each_value_by_its_name_and_marks_a_low_q)
{
    begin(&so_rank_plot,
          "#selfopt-compare\t1\nnetwork\tmeasure\treference_mean\tdifference\t"
          "difference_low\tdifference_high\tq\n"
          "w/lesion=A\tgap\t0\t1\tNA\tNA\t0.5\nw/lesion=B\tgap\t0\t-5\t-7\t-3\t0.01\n"
          "w/lesion=NA\tgap\t0\t3\t2\t4\t0.05\n");
    draw();
    const so_tick *names = plot.figure.panels[0]->y.names;
    assert_text(names[0].name, "B");
    assert_text(names[2].name, "NA");
    ck_assert(colour_at(0, -5, 1) == SO_VERMILION && colour_at(0, 3, 3) == SO_WHITE);
    ck_assert(is_near(0, -6.5, 1, SO_VERMILION) && !is_near(0, -2.5, 1, SO_VERMILION));
    ck_assert(is_near(0, 3.7, 3, SO_SLATE));
    end();
}
END_TEST

START_TEST(an_attractor_lies_at_its_energy_and_basin)
{
    begin(&so_attractors_plot, TRACE);
    for (int cycle = 1; cycle <= 20; cycle++) {
        int state = cycle <= 8 ? 1 : cycle <= 13 ? 2 : 3;
        so_put_format(&input, "a\t1\t1\t0\tall\t%s\t%d\t%d\t1\t2\t%d\ts%016d\n",
                      cycle <= 10 ? "before" : "after", cycle, -state, cycle != 20, state);
    }
    draw();
    ck_assert(colour_at(0, -1, 0.8) != SO_WHITE && warmth(colour_at(0, -1, 0.8)) == 0);
    ck_assert(colour_at(0, -2, 0.2) != SO_WHITE && warmth(colour_at(0, -2, 0.3)) < -100);
    so_colour novel = colour_at(0, -3, 0.6);
    ck_assert((novel >> 8 & 255) > (novel & 255) && colour_at(0, -3, 0.7) == SO_WHITE);
    end();
}
END_TEST

START_TEST(chosen_nodes_keep_their_own_states)
{
    begin(&so_states_plot, "#selfopt-states\t1\n"
                           "network\treplicate\trun\trate\tphase\tcycle\tstep\ta\tb\tc\n"
                           "w\t1\t1\t0\tbefore\t1\tNA\t1\t1\t-1\n");
    plot.nodes.names = "c,a";
    draw();
    assert_text(plot.figure.panels[0]->y.names[0].name, "c");
    ck_assert(colour_at(0, 1, 1) == SO_NAVY && warmth(colour_at(0, 1, 2)) > 0);
    end();
}
END_TEST

START_TEST(parallel_edges_do_not_seem_to_learn_more)
{
    begin(&so_matrix_plot, "#selfopt-network\t1\n"
                           "network\tw\t1\nnode\ta\nnode\tb\n"
                           "edge\ta\tb\t1\tchemical\nedge\ta\tb\t2\telectrical\n"
                           "edge\tb\ta\t3\tchemical\n"
                           "network\tw/learned=1\t1\nnode\ta\nnode\tb\n"
                           "edge\ta\tb\t2\tchemical\nedge\ta\tb\t3\telectrical\n"
                           "edge\tb\ta\t4\tchemical\nedge\ta\ta\t1\tuntyped\n");
    ck_assert(so_palette_parse(&plot.figure.palette, "blue,red,yellow"));
    draw();
    ck_assert(colour_at(0, 2, 1) == colour_at(0, 1, 2) && colour_at(1, 2, 1) != colour_at(1, 1, 2));
    ck_assert(colour_at(2, 2, 1) == colour_at(2, 1, 2) && colour_at(2, 2, 1) == colour_at(2, 1, 1));
    ck_assert(warmth(colour_at(2, 2, 1)) < 0 && colour_at(2, 2, 2) == 0xffff00);
    end();
}
END_TEST

/* How thick the orange ink is at its thickest, in one half of the first panel. */
static int thickest_ink(bool on_right)
{
    so_box area = plot.figure.panels[0]->area;
    int thickest = 0, first = (int)(PIXELS * (area.x + on_right * area.width / 2));
    for (int x = first; x < first + PIXELS * area.width / 2; x++) {
        int ink = 0;
        for (int y = (int)(PIXELS * area.y); y < PIXELS * (area.y + area.height); y++)
            ink += warmth(pixel(x, y)) > 100;
        thickest = SO_MAX(thickest, ink);
    }
    return thickest;
}

/* Of two nodes, the first is on the right. */
START_TEST(an_arrow_points_at_its_target)
{
    for (int to_first = 0; to_first <= 1; to_first++) {
        begin(&so_network_plot, "#selfopt-network\t1\nnetwork\tw\t1\nnode\ta\nnode\tb\n");
        so_put(&input, to_first ? "edge\tb\ta\t1\tchemical\n" : "edge\ta\tb\t1\tchemical\n");
        plot.figure.width = 120;
        ck_assert(so_palette_parse(&plot.figure.palette, "orangered"));
        draw();
        ck_assert_int_gt(thickest_ink(to_first), 3 * thickest_ink(!to_first) / 2);
        end();
    }
}
END_TEST

int main(void)
{
    return RUN_TESTS(
        a_trace_shows_the_mean_over_its_runs, a_long_trace_keeps_its_one_best_cycle,
        a_histogram_has_no_comb, a_sweep_splits_a_word_from_its_number,
        a_log_axis_has_a_place_for_zero, states_fall_at_their_node_and_cycle,
        a_matrix_pairs_each_run_with_its_original, a_network_is_coloured_by_sign,
        a_range_of_cycles_is_drawn_in_full_detail, overlaid_traces_have_their_own_colours,
        stages_are_drawn_end_to_end, a_trace_marks_the_mean_ground_and_the_all_alike_state,
        baselines_stand_beside_the_results, a_scatter_puts_each_row_at_its_two_columns,
        a_control_runs_across_its_own_panel, a_rank_puts_each_value_by_its_name_and_marks_a_low_q,
        an_attractor_lies_at_its_energy_and_basin, chosen_nodes_keep_their_own_states,
        parallel_edges_do_not_seem_to_learn_more, an_arrow_points_at_its_target);
}
