/* What all kinds of figure share: ticks, titles, colours, renamings and ranges. */
#include "pixels.h"

#include "figure/split.h"

START_TEST(numbers_are_written_for_people)
{
    assert_text(so_tick_at(-0.25, 0.05).number, "−0.25");
    assert_text(so_tick_at(0.1 + 0.2, 0.1).number, "0.3");
    assert_text(so_tick_at(3000, 500).number, "3000");
    assert_text(so_tick_at(1200000, 1e5).number, "1,200,000");
    assert_text(so_tick_at(1.5e-6, 5e-7).number, "1.5×10⁻⁶");
    assert_text(so_tick_at(-1e12, 1e11).number, "−10¹²");
}
END_TEST

static void assert_good_ticks(const so_axis *axis, so_font *font)
{
    ck_assert_msg(axis->number_count >= 2, "%g to %g has too few ticks", axis->low, axis->high);
    for (size_t i = 1; i < axis->number_count; i++) {
        const so_tick *a = &axis->numbers[i - 1], *b = &axis->numbers[i];
        double step = axis->log || axis->number_count == 2 ? 1 : b->value - a->value;
        double apart = so_axis_place(axis, b->value) - so_axis_place(axis, a->value);
        if (fabs(so_round_step(step * 0.99) / step - 1) > 1e-3 || !strcmp(a->number, b->number) ||
            apart < (so_text_width(font, a->number) + so_text_width(font, b->number)) / 2)
            ck_abort_msg("%g to %g has ticks %s and %s", axis->low, axis->high, a->number,
                         b->number);
    }
}

START_TEST(ticks_are_round_distinct_and_apart)
{
    so_random random = test_random(1);
    so_error none = {0};
    so_font *font = so_font_new(NULL, &none);
    for (int trial = 0; trial < 400; trial++) {
        so_axis axis = {.log = trial % 4 == 0};
        double low = pow(10, so_random_between(&random, -12, 12)) * (trial % 2 ? -1 : 1);
        so_axis_include(&axis, low);
        so_axis_include(&axis, low + fabs(low) * pow(10, so_random_between(&random, -4, 8)));
        so_axis_pad(&axis);
        so_axis_choose_ticks(&axis, font, so_random_between(&random, 190, 400), false);
        assert_good_ticks(&axis, font);
    }
    so_font_free(font);
}
END_TEST

START_TEST(panels_are_titled_by_what_differs)
{
    begin(&so_trace_plot, TRACE);
    ASSERT_OK(so_row_filter_add(&plot.where, "inhibit!=none", &error) &&
              so_row_filter_add(&plot.where, "rate=5e-1", &error));
    put_row("worm/inhibit=inter:0.3/shuffle", 1, "before", 1, -1);
    put_row("worm/inhibit=none", 1, "before", 1, -1);
    put_row("worm/inhibit=inter:0.3", 1, "before", 1, -1);
    draw();
    ck_assert_uint_eq(plot.figure.panel_count, 2);
    assert_text(plot.figure.panels[0]->title, "shuffle");
    assert_text(plot.figure.panels[1]->title, "worm");
    assert_text(plot.figure.subtitle, "worm, inhibit inter:0.3, rate 0.5");
    end();
}
END_TEST

START_TEST(long_texts_stay_on_the_page)
{
    char name[120] = {0};
    memset(name, 'W', sizeof name - 1);
    for (size_t columns = 1; columns <= 2; columns++) {
        begin(&so_sweep_plot, "#selfopt-effect\t1\nnetwork\tscope\tphase\tenergy_change\n");
        for (int i = 0; i < 8; i++)
            so_put_format(&input, "%d%s\t%s%d\t%s %d\t-123456789.%d\n", i % 2, name, name, i / 4,
                          name, i / 2 % 2, i);
        plot.x = "network";
        plot.figure.title = plot.x_label = plot.y_label = name;
        plot.figure.columns = columns;
        plot.figure.panel_width = plot.figure.panel_height = 57;
        draw();
        assert_clear_border();
        end();
    }
}
END_TEST

START_TEST(no_two_series_look_alike)
{
    so_palette palette = {0};
    for (int chosen = 0; chosen <= 1; chosen++) {
        ck_assert(!chosen || so_palette_parse(&palette, "#009e73, Red"));
        so_colour colours[SO_MOST_SERIES];
        for (size_t a = 0; a < SO_MOST_SERIES; a++)
            colours[a] = so_series_colour(&palette, a);
        for (size_t a = 0; a < SO_MOST_SERIES; a++)
            for (size_t b = 0; b < a; b++) {
                int apart = 0;
                for (int shift = 0; shift < 24; shift += 8)
                    apart +=
                        abs((int)(colours[a] >> shift & 255) - (int)(colours[b] >> shift & 255));
                ck_assert_msg(apart >= 50, "%zu and %zu are %d apart", a, b, apart);
            }
    }
    ck_assert(so_series_colour(&palette, 0) == SO_GREEN &&
              so_series_colour(&palette, 1) == 0xff0000);
}
END_TEST

START_TEST(renamings_take_whole_words_and_the_longest_first)
{
    static so_renamings rules;
    so_arena arena = {0};
    ck_assert(so_renamings_add(&rules, "AVA=a,cluster=b|cluster=11=c, d|y:-1=e|a=f"));
    assert_text(so_renamed(&rules, "AVAL, AVA", 0, &arena), "AVAL, a");
    assert_text(so_renamed(&rules, "cluster 11, cluster 112", 0, &arena), "c, d, b 112");
    assert_text(so_renamed(&rules, "−1", 'y', &arena), "e");
    assert_text(so_renamed(&rules, "−1", 'x', &arena), "−1");
    ck_assert(!so_renamings_add(&rules, "AVA") && !so_renamings_add(&rules, "=a"));
    so_arena_free(&arena);
}
END_TEST

/* All else in the figure is grey, and the data are red. */
START_TEST(data_stay_within_the_ranges)
{
    const so_plot_kind *const kinds[] = {&so_trace_plot, &so_histogram_plot, &so_attractors_plot};
    const so_range x[] = {{10, 20}, {-7, -3}, {-7, -3}}, y[] = {{-7, -3}, {0, 0.01}, {0.5, 2}};
    for (size_t kind = 0; kind < SO_COUNT(kinds); kind++) {
        begin(kinds[kind], TRACE);
        for (int cycle = 1; cycle <= 60; cycle++)
            put_row("a", 1, "before", cycle, -(cycle % 10));
        plot.x_ranges = (so_ranges){{x[kind]}, 1};
        plot.y_ranges = (so_ranges){{y[kind]}, 1};
        plot.no_legend = so_palette_parse(&plot.figure.palette, "red,red");
        plot.shown_runs = 0;
        plot.figure.width = 150;
        draw();
        so_box area = plot.figure.panels[0]->area;
        size_t inside = 0, outside = 0;
        for (int row = 0; row < cairo_image_surface_get_height(image); row++)
            for (int column = 0; column < cairo_image_surface_get_width(image); column++) {
                bool is_inside =
                    fabs((column + 0.5) / PIXELS - area.x - area.width / 2) <
                        area.width / 2 + 0.5 &&
                    fabs((row + 0.5) / PIXELS - area.y - area.height / 2) < area.height / 2 + 0.5;
                *(is_inside ? &inside : &outside) += warmth(pixel(column, row)) > 0;
            }
        ck_assert_msg(inside > 0 && outside == 0, "%s: %zu, %zu", kinds[kind]->name, inside,
                      outside);
        end();
    }
}
END_TEST

int main(void)
{
    return RUN_TESTS(numbers_are_written_for_people, ticks_are_round_distinct_and_apart,
                     panels_are_titled_by_what_differs, long_texts_stay_on_the_page,
                     no_two_series_look_alike, renamings_take_whole_words_and_the_longest_first,
                     data_stay_within_the_ranges);
}
