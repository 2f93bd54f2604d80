#include "experiment/section-headers.h"

#include "base/random.h"
#include "base/records.h"
#include "experiment/recorder.h"

static const char *const KINDS[SO_MOST_SINKS] = {"trace", "states", "network"};

static uint64_t hash_nodes(const so_network *network)
{
    uint64_t hash = 0;
    for (size_t node = 0; node < so_network_node_count(network); node++)
        hash = so_hash_string(hash, so_network_node_name(network, node));
    return hash;
}

static void put_shard(so_text *text, const so_experiment *experiment)
{
    so_put_format(text, "#shard\t%llu/%llu\t%016llx\n", (unsigned long long)experiment->shard,
                  (unsigned long long)experiment->shard_count,
                  (unsigned long long)*experiment->sweep);
}

static void put_header(so_text *text, size_t sink, const so_experiment *experiment,
                       const so_network *network)
{
    if (sink == SO_TRACE_SINK && experiment->shard_count)
        put_shard(text, experiment);
    if (sink == SO_TRACE_SINK)
        so_put_trace_header(text);
    if (sink == SO_STATES_SINK)
        so_put_states_header(text, network);
}

void so_put_marks(so_marks *marks, const so_experiment *experiment, const so_network *network,
                  so_part *part)
{
    bool has_nodes = network && experiment->sinks[SO_STATES_SINK].file;
    uint64_t nodes = has_nodes ? hash_nodes(network) : marks->nodes;
    for (size_t sink = 0; sink < SO_MOST_SINKS; sink++) {
        so_text *text = &part->text[sink];
        if (!experiment->sinks[sink].file)
            continue;
        bool begins = !marks->begun || (sink == SO_STATES_SINK && nodes != marks->nodes);
        if (begins && marks->begun)
            so_put_end(text);
        if (begins)
            so_put_version(text, KINDS[sink]);
        for (size_t i = begins ? 0 : marks->commands; i < experiment->commands->count; i++)
            so_put_command(text, so_names_at(experiment->commands, i));
        if (begins)
            put_header(text, sink, experiment, network);
        if (!network)
            so_put_end(text);
    }
    *marks = (so_marks){true, experiment->commands->count, nodes};
}
