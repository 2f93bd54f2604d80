/* From sources to labelled, filtered networks. */
#include "formats/read.h"

#include "formats/built-in.h"
#include "formats/catalogue.h"
#include "formats/label-list.h"
#include "formats/registry.h"
#include "network/fingerprint.h"
#include "network/history.h"
#include "select/filter.h"

#include <math.h>

typedef struct {
    so_read_options options;
    so_filter filter;
    so_label_list node_names;
    so_network_sink *sink; /* NULL to keep the one network in `only` */
    void *context;
    so_network *only;
    so_names labels; /* those made from the names of files */
    so_names commands;
    size_t commands_given;
    uint64_t count;

    const so_connectome *built_in; /* the present source, if it is one */
    so_network *gaps;              /* to join to it */
    bool used_names;               /* it or its gap junctions took `node_names` */
} reading;

static void note_network(const so_parsed_graph *parsed, const so_network *network,
                         const char *account, so_error *error)
{
    const char *member = parsed->input->member;
    so_note(error, "%s%s%s: %zu node%s, %zu edge%s%s", parsed->input->name, member ? ": " : "",
            member ? member : "", SO_COUNTED(so_network_node_count(network)),
            SO_COUNTED(so_network_edge_count(network)), account);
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
    const char *sheet = state->built_in ? NULL : state->options.sheet;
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

/* These change the network before it is filtered, so they must change its label too. */
static bool label_directions(const reading *state, so_network *network, so_error *error)
{
    const so_read_options *options = &state->options;
    const char *gaps = options->gaps == SO_GAPS_MIRROR ? "mirror" : "listed";
    return (!state->gaps || so_network_extend_label(network, "with-gaps", NULL, error)) &&
           (!options->transpose || so_network_extend_label(network, "transpose", NULL, error)) &&
           (!options->directed || so_network_extend_label(network, "directed", NULL, error)) &&
           (!options->undirected || so_network_extend_label(network, "undirected", NULL, error)) &&
           (!options->gaps || so_network_extend_label(network, "gaps", gaps, error));
}

/* A network from a stream keeps its history, and the edges that it had before it learned. */
static bool keep_past(const reading *state, const so_parsed_graph *parsed, so_network *network,
                      so_error *error)
{
    const so_read_options *options = &state->options;
    so_network_set_history(network, so_network_history(parsed->stream));
    if (!so_network_has_original(parsed->stream))
        return true;
    if (options->transpose || options->undirected || options->gaps == SO_GAPS_MIRROR || state->gaps)
        return so_fail_parsed(
            parsed, 0, error,
            "it carries the edges that it had before it learned, which would no "
            "longer match; change its directions or gap junctions before it learns");
    return so_network_set_original(network, parsed->stream, error);
}

static bool prepare(reading *state, const so_parsed_graph *parsed, so_network **network,
                    so_error *error)
{
    if (state->options.node_names && !state->used_names && !parsed->used_names)
        return so_fail_at(
            error, parsed->input->name, 0,
            "it names its own nodes; `names` is for an edge list, or a matrix without labels");
    if (parsed->stream && !keep_past(state, parsed, *network, error))
        return false;
    so_text account = {0};
    size_t skipped = state->built_in ? parsed->layout_end : 0;
    if (state->built_in)
        so_put_format(&account, "; %s", state->built_in->credit);
    so_put(&account, parsed->account.bytes + skipped);
    if (state->gaps)
        so_put_format(&account, "; joined %zu electrical edge%s",
                      SO_COUNTED(so_network_edge_count(state->gaps)));
    double usual_clip = state->built_in ? state->built_in->clip : 0;
    if (parsed->is_own)
        usual_clip = INFINITY;
    bool ok = (parsed->label.length || label_by_file(state, parsed, *network, error)) &&
              label_directions(state, *network, error) &&
              (!state->gaps || so_join_networks(*network, state->gaps, error)) &&
              so_filter_apply(&state->filter, network, usual_clip, &account, error);
    if (ok)
        note_network(parsed, *network, so_text_string(&account), error);
    so_text_free(&account);
    state->count++;
    if (!ok || !state->options.label)
        return ok;
    /* Each is an animal of its own, so analyses must count it as one draw. */
    so_fingerprint print;
    if (!so_network_fingerprint(*network, &print, error))
        return false;
    so_network_note_draw(*network, "read", so_random_stream(print.wiring, "read", "", 0, 0));
    so_network_set_replicate(*network, state->count);
    return so_network_set_label(*network, state->options.label, error);
}

static bool keep_only(const so_parsed_graph *parsed, so_network **only, so_network *network,
                      so_error *error)
{
    if (!*only) {
        *only = network;
        return true;
    }
    so_network_free(network);
    return so_fail_at(error, parsed->input->name, 0,
                      "it holds several networks, but one is needed here");
}

static bool give_commands(reading *state, so_error *error)
{
    so_command_sink *sink = state->options.on_command;
    while (sink && state->commands_given < state->commands.count)
        if (!sink(state->context, so_names_at(&state->commands, state->commands_given++), error))
            return false;
    return true;
}

static bool deliver(const so_parsed_graph *parsed, so_network *network, so_error *error)
{
    reading *state = parsed->context;
    bool ok = prepare(state, parsed, &network, error) && give_commands(state, error);
    if (ok && !state->sink)
        return keep_only(parsed, &state->only, network, error);
    ok = ok && state->sink(state->context, network, error);
    so_network_free(network);
    return ok;
}

static bool deliver_gaps(const so_parsed_graph *parsed, so_network *network, so_error *error)
{
    reading *state = parsed->context;
    state->used_names |= parsed->used_names;
    note_network(parsed, network, parsed->account.bytes, error);
    return keep_only(parsed, &state->gaps, network, error);
}

static bool parse(so_parsed_graph parsed, so_error *error)
{
    parsed.decimal = parsed.options->decimal;
    parsed.input->on_progress = parsed.options->on_progress;
    bool ok =
        so_read_any(&parsed, error) &&
        (parsed.delivered > 0 || so_fail_at(error, parsed.input->name, 0, "it holds no network"));
    so_parsed_clear(&parsed);
    return ok;
}

static bool read_gaps(reading *state, const char *source, so_error *error)
{
    so_read_options options = state->options;
    options.sheet = options.gap_sheet;
    so_input input;
    bool ok = so_input_open(&input, options.gap_file ? options.gap_file : source, options.encoding,
                            error) &&
              parse((so_parsed_graph){.input = &input,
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
    so_read_options options = state->options;
    if (state->built_in) { /* what is said of the user's files does not hold for it */
        options.format_name = "edges";
        options.format = SO_READ_EDGES;
        options.columns = (so_columns){0};
        options.separator = '\t';
        options.sheet = NULL;
    }
    return parse((so_parsed_graph){.input = input,
                                   .options = &options,
                                   .assumed_type = state->gaps ? SO_CHEMICAL : SO_UNTYPED,
                                   .deliver = deliver,
                                   .context = state},
                 error);
}

static bool joins_gaps(const so_read_options *options)
{
    return options->gap_file || options->gap_sheet;
}

static bool read_source(reading *state, const char *source, so_error *error)
{
    so_input input = {0};
    state->built_in = so_find_connectome(source);
    bool ok = (!joins_gaps(&state->options) || read_gaps(state, source, error)) &&
              so_open_any_source(&input, source, so_built_in_connectomes, state->options.encoding,
                                 error) &&
              read_input(state, &input, error);
    so_input_close(&input);
    so_network_free(state->gaps);
    state->gaps = NULL;
    return ok;
}

static bool check_options(const so_read_options *options, size_t sources, so_error *error)
{
    if (options->directed && options->undirected)
        return so_fail(error, SO_BAD_USAGE, "give `directed` or `undirected`, not both");
    if (joins_gaps(options) && sources > 1)
        return so_fail(error, SO_BAD_USAGE, "gap junctions join one source, but there are several");
    if (joins_gaps(options) && options->undirected)
        return so_fail(error, SO_BAD_USAGE,
                       "`undirected` would double the chemical synapses too; gap junctions that "
                       "are listed once are mirrored without it");
    return true;
}

/* Reads the lists that the options name. Call `finish` after a failure too. */
static bool start(reading *state, const so_read_options *options, size_t sources, so_error *error)
{
    if (options)
        state->options = *options;
    options = &state->options;
    if (!check_options(options, sources, error) ||
        !so_filter_open(&state->filter, options, error) ||
        (options->names_file &&
         !so_read_names_file(&state->node_names, options->names_file, error)))
        return false;
    state->options.node_names = state->node_names.names;
    state->options.node_name_count = state->node_names.count;
    state->options.commands = &state->commands;
    return true;
}

static bool finish(reading *state, bool ok)
{
    so_filter_close(&state->filter);
    so_label_list_free(&state->node_names);
    so_names_free(&state->labels);
    so_names_free(&state->commands);
    return ok;
}

bool so_read_sources(const char *const *sources, size_t count, const so_read_options *options,
                     so_network_sink *sink, void *context, so_error *error)
{
    reading state = {.sink = sink, .context = context};
    bool ok = start(&state, options, count, error);
    for (size_t i = 0; ok && i < count; i++)
        ok = read_source(&state, sources[i], error);
    return finish(&state, ok);
}

bool so_read_input(so_input *input, const so_read_options *options, so_network_sink *sink,
                   void *context, so_error *error)
{
    reading state = {.sink = sink, .context = context};
    return finish(&state, start(&state, options, 1, error) && read_input(&state, input, error));
}

so_network *so_read_network_with(const char *source, const so_read_options *options,
                                 so_error *error)
{
    reading state = {0};
    if (finish(&state, start(&state, options, 1, error) && read_source(&state, source, error)))
        return state.only;
    so_network_free(state.only);
    return NULL;
}

so_network *so_read_network(const char *source, so_error *error)
{
    return so_read_network_with(source, NULL, error);
}
