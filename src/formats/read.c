#include "formats/read.h"

#include "formats/built-in.h"
#include "formats/filter.h"
#include "formats/registry.h"

#include <math.h>

typedef struct {
    const so_read_options *options;
    so_shaper shaper;
    so_network_sink *sink; /* NULL to keep the one network in `only` */
    void *context;
    so_network *only;
    so_names labels; /* those made from the names of files */
    uint64_t count;

    const so_connectome *built_in; /* the present source, if it is one */
    so_network *gaps;              /* to join to it */
} reading;

static const so_connectome *find_connectome(const char *name)
{
    for (const so_connectome *known = so_connectomes; known->name; known++)
        if (strcmp(known->name, name) == 0)
            return known;
    return NULL;
}

static void note_network(const so_parsed_graph *parsed, const so_network *network,
                         const char *account, so_error *error)
{
    so_note(error, "%s: %zu node%s, %zu edge%s%s", parsed->input->name,
            SO_COUNTED(so_network_node_count(network)), SO_COUNTED(so_network_edge_count(network)),
            account);
}

/* Analyses pool what shares a label, so two files of one name get their paths instead. */
static bool label_by_file(reading *state, const so_parsed_graph *parsed, so_network *network,
                          so_error *error)
{
    so_text label = {0};
    so_put_stem(&label, parsed->input->name);
    if (parsed->delivered == 0 &&
        so_names_find(&state->labels, so_text_string(&label)) != SO_NOT_FOUND) {
        label.length = 0;
        so_put(&label, parsed->input->name);
    }
    const char *sheet = parsed->input->is_zip ? parsed->options->sheet : NULL;
    bool ok = so_names_add(&state->labels, so_text_string(&label), NULL, error) &&
              so_network_set_label(network, so_text_string(&label), error) &&
              (!sheet || so_network_extend_label(network, "sheet", sheet, error));
    label.length = 0;
    so_put_count(&label, parsed->delivered + 1);
    ok = ok && (parsed->delivered == 0 ||
                so_network_extend_label(network, "graph", so_text_string(&label), error));
    so_text_free(&label);
    return ok;
}

/* These change the network before it is shaped, so they must change its label too. */
static bool label_directions(const reading *state, so_network *network, so_error *error)
{
    const so_read_options *options = state->options;
    const char *gaps = options->gaps == SO_GAPS_MIRROR ? "mirror" : "listed";
    return (!state->gaps || so_network_extend_label(network, "with-gaps", NULL, error)) &&
           (!options->transpose || so_network_extend_label(network, "transpose", NULL, error)) &&
           (!options->directed || so_network_extend_label(network, "directed", NULL, error)) &&
           (!options->undirected || so_network_extend_label(network, "undirected", NULL, error)) &&
           (!options->gaps || so_network_extend_label(network, "gaps", gaps, error));
}

static bool prepare(reading *state, const so_parsed_graph *parsed, so_network **network,
                    so_error *error)
{
    so_text account = {0};
    size_t skipped = state->built_in ? parsed->layout_end : 0;
    if (state->built_in)
        so_put_format(&account, "; %s", state->built_in->credit);
    so_put(&account, parsed->account.bytes + skipped);
    if (state->gaps)
        so_put_format(&account, "; joined %zu electrical edge%s",
                      SO_COUNTED(so_network_edge_count(state->gaps)));
    double usual_clip = parsed->is_own ? INFINITY : state->built_in ? state->built_in->clip : 0;
    bool ok = (parsed->label.length || label_by_file(state, parsed, *network, error)) &&
              label_directions(state, *network, error) &&
              (!state->gaps || so_join(*network, state->gaps, error)) &&
              so_shape(&state->shaper, network, usual_clip, &account, error);
    if (ok)
        note_network(parsed, *network, so_text_string(&account), error);
    so_text_free(&account);
    state->count++;
    if (!ok || !state->options->label)
        return ok;
    so_network_set_replicate(*network, state->count);
    return so_network_set_label(*network, state->options->label, error);
}

static bool keep_only(const so_parsed_graph *parsed, so_network **only, so_network *network,
                      so_error *error)
{
    if (!*only) {
        *only = network;
        return true;
    }
    so_network_free(network);
    return so_fail_draft(parsed, 0, error, "it holds several networks, but one is needed here");
}

static bool deliver(const so_parsed_graph *parsed, so_network *network, so_error *error)
{
    reading *state = parsed->context;
    bool ok = prepare(state, parsed, &network, error);
    if (ok && !state->sink)
        return keep_only(parsed, &state->only, network, error);
    ok = ok && state->sink(state->context, network, error);
    so_network_free(network);
    return ok;
}

static bool deliver_gaps(const so_parsed_graph *parsed, so_network *network, so_error *error)
{
    note_network(parsed, network, parsed->account.bytes, error);
    return keep_only(parsed, &((reading *)parsed->context)->gaps, network, error);
}

static bool read_draft(so_parsed_graph parsed, so_error *error)
{
    parsed.decimal = parsed.options->decimal;
    parsed.input->on_progress = parsed.options->on_progress;
    bool ok = so_read_any(&parsed, error) &&
              (parsed.delivered > 0 || so_fail_draft(&parsed, 0, error, "it holds no network"));
    so_parsed_clear(&parsed);
    return ok;
}

static bool read_gaps(reading *state, const char *source, so_error *error)
{
    so_read_options options = *state->options;
    options.sheet = options.gap_sheet;
    so_input input;
    bool ok = so_input_open(&input, options.gap_file ? options.gap_file : source, options.encoding,
                            error) &&
              read_draft((so_parsed_graph){.input = &input,
                                           .options = &options,
                                           .assumed_type = SO_ELECTRICAL,
                                           .deliver = deliver_gaps,
                                           .context = state},
                         error);
    so_input_close(&input);
    return ok;
}

static bool read_input(reading *state, so_input *input, so_error *error)
{
    so_read_options options = *state->options;
    if (state->built_in) { /* what is said of the user's files does not hold for it */
        options.format_name = "edges";
        options.format = SO_READ_EDGES;
        options.columns = (so_columns){0};
        options.separator = '\t';
        options.sheet = NULL;
    }
    return read_draft((so_parsed_graph){.input = input,
                                        .options = &options,
                                        .assumed_type = state->gaps ? SO_CHEMICAL : SO_UNTYPED,
                                        .deliver = deliver,
                                        .context = state},
                      error);
}

static bool read_source(reading *state, const char *source, so_error *error)
{
    const so_read_options *options = state->options;
    so_input input = {0};
    state->built_in = find_connectome(source);
    bool ok = (!(options->gap_file || options->gap_sheet) || read_gaps(state, source, error)) &&
              so_open_source(&input, source, so_built_in_connectomes, options->encoding, error) &&
              read_input(state, &input, error);
    so_input_close(&input);
    so_network_free(state->gaps);
    state->gaps = NULL;
    return ok;
}

static bool finish(reading *state, bool ok)
{
    so_shaper_close(&state->shaper);
    so_names_free(&state->labels);
    return ok;
}

bool so_read_sources(const char *const *sources, size_t count, const so_read_options *options,
                     so_network_sink *sink, void *context, so_error *error)
{
    reading state = {.options = options, .sink = sink, .context = context};
    bool ok = so_shaper_open(&state.shaper, options, error);
    for (size_t i = 0; ok && i < count; i++)
        ok = read_source(&state, sources[i], error);
    return finish(&state, ok);
}

bool so_read_input(so_input *input, const so_read_options *options, so_network_sink *sink,
                   void *context, so_error *error)
{
    reading state = {.options = options, .sink = sink, .context = context};
    return finish(&state, so_shaper_open(&state.shaper, options, error) &&
                              read_input(&state, input, error));
}

so_network *so_read_network(const char *source, so_error *error)
{
    const so_read_options defaults = {0};
    reading state = {.options = &defaults, .shaper = {.options = &defaults}};
    if (finish(&state, read_source(&state, source, error)))
        return state.only;
    so_network_free(state.only);
    return NULL;
}
