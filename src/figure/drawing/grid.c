#include "figure/drawing/layout.h"

#include <math.h>
#include <string.h>

/* Widths of a panel's data. Columns are given up to keep the first, or among many panels the
 * second. Under the third, nothing can be read. */
enum { GOOD_WIDTH = 85, FAIR_WIDTH = 60, LEAST_WIDTH = 30 };
enum { LEAST_HEIGHT = 52, TALLEST_STACKED = 130, MANY_PANELS = 6, MOST_ROUNDS = 12 };

/* The default sizes, for one column, two, and more. */
static const double WIDTHS[] = {330, 195, 125}, HEIGHT_SHARES[] = {0.62, 0.67, 0.8};
static const double SQUARES[] = {300, 200, 140}, BARE_SQUARES[] = {500, 245, 160};

typedef struct {
    so_figure *figure;
    size_t columns, rows;
    size_t row_of[SO_MOST_PANELS], column_of[SO_MOST_PANELS]; /* by panel */
    double left[SO_MOST_PANELS], right[SO_MOST_PANELS];       /* margins, by column */
    double bottom[SO_MOST_PANELS], height[SO_MOST_PANELS];    /* by row */
    double width;                                             /* of a panel's data */
} grid;

so_letter so_panel_letter(const so_figure *figure, size_t panel)
{
    size_t before = 0, all = 0;
    for (size_t i = 0; i < figure->panel_count; i++)
        if (!figure->panels[i]->continues) {
            before += i < panel;
            all++;
        }
    char last = (char)('A' + before % 26);
    if (all == 1 || figure->panels[panel]->continues)
        return (so_letter){""};
    return before < 26 ? (so_letter){{last}} : (so_letter){{(char)('A' + before / 26 - 1), last}};
}

static bool same_label(const so_axis *a, const so_axis *b)
{
    return a->label && b->label && so_equal(a->label, b->label);
}

/* In a crowded figure, a label that neighbours share stands only at the left, or at the bottom. */
static void hide_repeated_labels(const grid *self)
{
    so_panel **panels = self->figure->panels;
    size_t count = self->figure->panel_count;
    bool is_crowded = count > MANY_PANELS || self->columns > 3;
    for (size_t i = 0; i < count; i++) {
        size_t below = i + self->columns;
        panels[i]->hides_y_label =
            is_crowded && self->column_of[i] > 0 && same_label(&panels[i]->y, &panels[i - 1]->y);
        panels[i]->hides_x_label = is_crowded && below < count && !panels[i]->bar.colour &&
                                   self->column_of[below] == self->column_of[i] &&
                                   same_label(&panels[i]->x, &panels[below]->x);
    }
}

static void assign_cells(grid *self)
{
    for (size_t i = 0, column = self->columns; i < self->figure->panel_count; i++) {
        const so_panel *panel = self->figure->panels[i];
        if (column >= self->columns || panel->wide) {
            column = 0;
            self->rows++;
        }
        self->row_of[i] = self->rows - 1;
        self->column_of[i] = column;
        column += panel->wide ? self->columns : 1;
    }
}

static double grid_width(const grid *self, double panel_width)
{
    double width = -SO_GUTTER;
    for (size_t column = 0; column < self->columns; column++)
        width += self->left[column] + panel_width + self->right[column] + SO_GUTTER;
    return width;
}

static double width_for_names(const so_figure *figure)
{
    double width = 0;
    for (size_t i = 0; i < figure->panel_count; i++)
        width = fmax(width, so_width_for_names(figure->panels[i]));
    return width;
}

/* The index into the default sizes. */
static size_t size_class(const grid *self)
{
    return SO_MIN(SO_MAX(self->columns, 1), SO_COUNT(WIDTHS)) - 1;
}

static double default_width(const grid *self)
{
    const so_figure *figure = self->figure;
    size_t size = size_class(self);
    const double *squares = figure->panels[0]->bare ? BARE_SQUARES : SQUARES;
    if (figure->square)
        return fmax(squares[size], 1.2 * width_for_names(figure));
    return fmax(WIDTHS[size], 2 * width_for_names(figure));
}

/* The width of a panel's data, given the margins so far. It may be too small to use. */
static double choose_width(const grid *self)
{
    const so_figure *figure = self->figure;
    double spare = so_figure_width_limit(figure) - 2 * SO_BORDER - grid_width(self, 0);
    double widest = spare / (double)self->columns;
    if (figure->width == 0 && figure->panel_width > 0)
        return figure->panel_width;
    return figure->width > 0 ? widest : fmin(widest, default_width(self));
}

static double choose_height(const grid *self, const so_panel *panel, double width)
{
    const so_figure *figure = self->figure;
    double share = HEIGHT_SHARES[size_class(self)];
    double height = fmax(LEAST_HEIGHT, share * width);
    if (figure->panel_height > 0)
        return figure->panel_height;
    if (panel->height > 0)
        height = panel->height;
    else if (figure->square)
        height = width;
    else if (self->rows > 1)
        height = fmin(height, TALLEST_STACKED);
    return fmax(height, so_height_for_names(panel));
}

/* Sizes the panels for this width, and widens the margins to hold them. True if any grew. */
static bool widen_margins(grid *self, double width)
{
    so_figure *figure = self->figure;
    double before = grid_width(self, width);
    memset(self->height, 0, sizeof self->height);
    memset(self->bottom, 0, sizeof self->bottom);
    for (size_t i = 0; i < figure->panel_count; i++)
        self->height[self->row_of[i]] =
            fmax(self->height[self->row_of[i]], choose_height(self, figure->panels[i], width));
    for (size_t i = 0; i < figure->panel_count; i++) {
        so_panel *panel = figure->panels[i];
        size_t row = self->row_of[i], first = self->column_of[i];
        size_t last = panel->wide ? self->columns - 1 : first;
        panel->area.height = self->height[row];
        panel->area.width =
            panel->wide ? grid_width(self, width) - self->left[first] - self->right[last] : width;
        so_margins needed = so_frame_measure(panel);
        self->left[first] = fmax(self->left[first], needed.left);
        self->right[last] = fmax(self->right[last], needed.right);
        self->bottom[row] = fmax(self->bottom[row], needed.bottom);
    }
    return grid_width(self, width) > before + 0.01;
}

/* Margins depend on the panels' width, and that on the margins. Margins only grow, so this ends. */
static void fit(grid *self, so_figure *figure, size_t columns)
{
    *self = (grid){.figure = figure, .columns = columns};
    assign_cells(self);
    hide_repeated_labels(self);
    for (int round = 0; round < MOST_ROUNDS; round++) {
        self->width = choose_width(self);
        if (!widen_margins(self, fmax(self->width, LEAST_WIDTH)))
            break;
    }
    self->width = choose_width(self);
}

static size_t first_columns(const so_figure *figure)
{
    size_t panels = figure->panel_count;
    if (figure->columns > 0 || figure->best_columns > 0)
        return SO_MIN(panels, figure->columns > 0 ? figure->columns : figure->best_columns);
    if (panels <= 4)
        return panels == 4 ? 2 : panels;
    return panels <= 12 ? 3 : (size_t)ceil(sqrt((double)panels));
}

double so_likely_panel_width(const so_figure *figure)
{
    if (figure->width == 0 && figure->panel_width > 0)
        return figure->panel_width;
    return (so_figure_width_limit(figure) - 2 * SO_BORDER) / (double)first_columns(figure);
}

/* Panels that belong together in a short row stay aligned if the row is split evenly. */
static size_t fewer_columns(const so_figure *figure, size_t columns)
{
    size_t best = figure->panel_count > figure->best_columns ? figure->best_columns : 0;
    do
        columns--;
    while (columns > 1 && best > 0 && (best <= 4 || best % 2 == 0) && best % columns != 0);
    return columns;
}

static double wanted_width(const grid *self)
{
    const so_figure *figure = self->figure;
    bool is_crowded = figure->panel_count > 4 || self->columns > 3;
    if (figure->square && !figure->panels[0]->bare && self->columns == 2)
        is_crowded = true; /* since square panels in one column soon outgrow the page */
    if (figure->panel_width > 0)
        return figure->panel_width;
    return fmax(is_crowded ? FAIR_WIDTH : GOOD_WIDTH, width_for_names(figure));
}

/* Sets the margins at the sides, the x of the area and the span of the title. */
static void place_across(const grid *self)
{
    so_panel **panels = self->figure->panels, *titled = panels[0];
    double x = 0;
    for (size_t i = 0; i < self->figure->panel_count; i++) {
        so_panel *panel = panels[i];
        size_t first = self->column_of[i], last = panel->wide ? self->columns - 1 : first;
        x = first == 0 ? 0 : x + SO_GUTTER;
        panel->margins = (so_margins){.left = self->left[first], .right = self->right[last]};
        panel->area.x = x + panel->margins.left;
        x = panel->area.x + panel->area.width + panel->margins.right;
        titled = panel->continues && first > 0 ? titled : panel;
        titled->title_span = x - (titled->area.x - titled->margins.left);
    }
}

/* Gives the height of the grid. */
static double place_down(const grid *self)
{
    const so_figure *figure = self->figure;
    double y = 0;
    for (size_t row = 0, first = 0, end = 0; row < self->rows; row++, first = end) {
        double top = 0;
        for (; end < figure->panel_count && self->row_of[end] == row; end++)
            top = fmax(
                top, so_frame_measure_top(figure->panels[end], so_panel_letter(figure, end).text));
        for (size_t i = first; i < end; i++) {
            figure->panels[i]->margins.top = top;
            figure->panels[i]->margins.bottom = self->bottom[row];
            figure->panels[i]->area.y = y + top;
        }
        y += top + self->height[row] + self->bottom[row] + SO_GUTTER;
    }
    return y - SO_GUTTER;
}

bool so_arrange_panels(so_figure *figure, so_box *box, so_error *error)
{
    grid self;
    fit(&self, figure, first_columns(figure));
    while (figure->columns == 0 && self.columns > 1 && self.width < wanted_width(&self))
        fit(&self, figure, fewer_columns(figure, self.columns));
    if (self.width < LEAST_WIDTH && figure->width > 0)
        return so_fail(
            error, SO_BAD_USAGE,
            "the figure is too narrow for %zu %s and the texts beside %s; raise `width`%s",
            self.columns, self.columns == 1 ? "panel" : "panels in a row",
            self.columns == 1 ? "it" : "them", self.columns == 1 ? "" : " or lower `columns`");
    if (self.width < LEAST_WIDTH) {
        self.width = FAIR_WIDTH;
        widen_margins(&self, self.width);
    }
    place_across(&self);
    *box = (so_box){0, 0, grid_width(&self, self.width), place_down(&self)};
    return true;
}
