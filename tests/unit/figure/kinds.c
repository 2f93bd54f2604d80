/* Figures are drawn into memory, and their pixels are read back at the places of known data. */
#include "../support.h"

#include "base/number.h"
#include "figure/drawing/page.h"
#include "figure/plot.h"

#include <math.h>
#include <stdlib.h>

enum { PIXELS = 3 };

static const char TRACE[] =
    "#selfopt-trace\t1\nnetwork\treplicate\trun\trate\tscope\tphase\tcycle\t"
    "energy\tsatisfied\tconstraints\tconverged\tstate\n";

static so_plot plot;
static so_text input;
static cairo_surface_t *image;

static void begin(const so_plot_kind *kind, const char *text)
{
    plot = (so_plot){.kind = kind, .shown_runs = 10, .marked_q = 0.05};
    so_put(&input, text);
}

static void put_row(const char *label, int run, const char *phase, int cycle, double energy)
{
    so_put_format(&input, "%s\t1\t%d\t0.5\tall\t%s\t%d\t%s\t1\t2\t1\ts0000000000000000\n", label,
                  run, phase, cycle, so_exact(energy).text);
}

static void draw(void)
{
    so_put_end(&input);
    FILE *file = fmemopen(input.bytes, input.length, "r");
    ASSERT_OK(so_plot_read(&plot, file, "input", &error) && so_plot_finish(&plot, &error));
    fclose(file);
    so_page page;
    ASSERT_OK(so_page_lay_out(&plot.figure, &page, &error));
    image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)page.width * PIXELS,
                                       (int)page.height * PIXELS);
    cairo_surface_set_device_scale(image, PIXELS, PIXELS);
    so_canvas canvas = {.cr = cairo_create(image), .pixels = PIXELS};
    so_error warnings = {0};
    so_page_draw(&plot.figure, &page, &canvas, &warnings);
    ck_assert(!canvas.failed && cairo_status(canvas.cr) == CAIRO_STATUS_SUCCESS);
    cairo_destroy(canvas.cr);
    cairo_surface_flush(image);
}

static void end(void)
{
    cairo_surface_destroy(image);
    so_plot_free(&plot);
    so_text_free(&input);
}

static so_colour pixel(int x, int y)
{
    uint32_t value;
    memcpy(&value,
           cairo_image_surface_get_data(image) + y * cairo_image_surface_get_stride(image) + 4 * x,
           sizeof value);
    return value & SO_WHITE;
}

static so_colour colour_at(size_t panel, double x, double y)
{
    const so_panel *at = plot.figure.panels[panel];
    return pixel((int)(PIXELS * so_axis_place(&at->x, x)),
                 (int)(PIXELS * so_axis_place(&at->y, y)));
}

/* Above 0 for the colour of positive weights, and below 0 for that of negative ones. */
static int warmth(so_colour colour)
{
    return (int)(colour >> 16) - (int)(colour & 255);
}

static void assert_text(const char *text, const char *expected)
{
    ck_assert_msg(strcmp(text, expected) == 0, "'%s' is not '%s'", text, expected);
}

/* Text that was clipped would leave ink at the edge. */
static void assert_clear_border(void)
{
    int width = cairo_image_surface_get_width(image),
        height = cairo_image_surface_get_height(image);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            if (SO_MIN(SO_MIN(x, width - 1 - x), SO_MIN(y, height - 1 - y)) < 2 * PIXELS &&
                pixel(x, y) != SO_WHITE)
                ck_abort_msg("there is ink at %d, %d of %d by %d", x, y, width, height);
}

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

START_TEST(panels_are_titled_by_what_differs)
{
    begin(&so_trace_plot, TRACE);
    ck_assert(so_where_add(&plot.where, "inhibit!=none") && so_where_add(&plot.where, "rate=5e-1"));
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
    char name[300] = {0};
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

int main(void)
{
    return RUN_TESTS(numbers_are_written_for_people, ticks_are_round_distinct_and_apart,
                     a_trace_shows_the_mean_over_its_runs, a_long_trace_keeps_its_one_best_cycle,
                     panels_are_titled_by_what_differs, long_texts_stay_on_the_page,
                     a_histogram_has_no_comb, a_sweep_splits_a_word_from_its_number,
                     a_log_axis_has_a_place_for_zero, states_fall_at_their_node_and_cycle,
                     a_matrix_pairs_each_run_with_its_original, a_network_is_coloured_by_sign);
}
