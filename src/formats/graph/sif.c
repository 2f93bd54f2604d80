/* Cytoscape's SIF. A line is a source, a kind of interaction and any number of targets, or else a
 * lone node. Fields are separated by tabs if there are any, and otherwise by spaces. */
#include "formats/registry.h"

#include "formats/graph/attributes.h"
#include "formats/table/headings.h"

static const char USUAL_INTERACTIONS[] = "pp|pd|pr|rc|cr|gl|pm|mp|interacts|interactswith";

enum { SAMPLE_BYTES = 1 << 15 };

static char separator_of(const so_input *input)
{
    return strchr(input->text.bytes, '\t') ? '\t' : ' ';
}

/* Cuts the next field that is not blank out of the line. NULL after the last. */
static char *next_field(char **line, char separator)
{
    const char separators[] = {separator, '\0'};
    while (**line) {
        char *field = *line, *end = field + strcspn(field, separators);
        *line = *end ? end + 1 : end;
        if (*(field = so_trim(field, end)))
            return field;
    }
    return NULL;
}

/* What the first lines show. */
typedef struct {
    size_t lone_nodes, fewest_targets, most_targets;
    const char *first_interaction;
    bool is_malformed, interactions_differ, has_unknown_interaction;
    bool has_types, may_have_weights;
} evidence;

static void weigh_line(evidence *seen, char *line, char separator)
{
    seen->is_malformed |= separator == ' ' && strpbrk(line, ",;|\"") != NULL;
    const char *source = next_field(&line, separator), *interaction = next_field(&line, separator);
    seen->lone_nodes += source && !interaction;
    if (!interaction)
        return;
    size_t targets = 0;
    for (const char *target; (target = next_field(&line, separator)); targets++) {
        seen->may_have_weights |= targets > 0 && so_is_number(target);
        seen->is_malformed |= so_spelled_out_type(target) != SO_MEANS_NOTHING;
    }
    seen->is_malformed |= targets == 0 || so_is_number(interaction);
    seen->fewest_targets = SO_MIN(seen->fewest_targets, targets);
    seen->most_targets = SO_MAX(seen->most_targets, targets);
    if (!seen->first_interaction)
        seen->first_interaction = interaction;
    seen->interactions_differ |= strcmp(interaction, seen->first_interaction) != 0;
    bool is_type = so_spelled_out_type(interaction) != SO_MEANS_NOTHING;
    seen->has_types |= is_type;
    seen->has_unknown_interaction |= !is_type && !so_is_one_of(interaction, USUAL_INTERACTIONS);
}

/* Lines of one length are left to the reader of edge lists, and so is what may be an edge list with
 * a title, or with weights on only some rows. */
bool so_is_sif(const so_input *input)
{
    char sample[SAMPLE_BYTES], separator = separator_of(input);
    size_t length = SO_MIN(input->text.length, sizeof sample - 2);
    memcpy(sample, input->text.bytes, length);
    if (input->at_end && length == input->text.length)
        sample[length++] = '\n';
    sample[length] = '\0';
    evidence seen = {.fewest_targets = SIZE_MAX};
    for (char *line = sample, *end; !seen.is_malformed && (end = strchr(line, '\n'));
         line = end + 1) {
        *end = '\0';
        weigh_line(&seen, line, separator);
    }
    bool lengths_differ = seen.fewest_targets < seen.most_targets;
    if (seen.is_malformed || !seen.first_interaction)
        return false;
    if (seen.has_unknown_interaction)
        return lengths_differ && !seen.interactions_differ && !seen.may_have_weights;
    if (seen.has_types)
        return lengths_differ ? !seen.may_have_weights : seen.lone_nodes && seen.most_targets == 1;
    return lengths_differ || (seen.lone_nodes && !seen.may_have_weights);
}

static bool read_line(so_parsed_graph *parsed, char *line, char separator, so_error *error)
{
    so_named_edge edge = {.line = parsed->input->line};
    const char *source = next_field(&line, separator), *interaction = next_field(&line, separator);
    if (source && !so_parsed_id(parsed, source, edge.line, &edge.source, error))
        return false;
    if (!interaction)
        return true;
    const char *target = next_field(&line, separator);
    if (!target)
        return so_fail_parsed(parsed, edge.line, error,
                              "a line of SIF needs a target after its interaction, '%.60s'",
                              interaction);
    bool ok = *parsed->options->columns.given[SO_ROLE_TYPE] ||
              so_parsed_type(parsed, interaction, edge.line, &edge.meaning, error);
    for (; ok && target; target = next_field(&line, separator))
        ok = so_parsed_id(parsed, target, edge.line, &edge.target, error) &&
             so_parsed_link(parsed, &edge, error);
    return ok;
}

bool so_read_sif(so_parsed_graph *parsed, so_error *error)
{
    char separator = separator_of(parsed->input), *line;
    so_parsed_say(parsed, "SIF, which has no weights, so each is 1");
    for (size_t length; so_input_line(parsed->input, &line, &length, error);) {
        if (!line)
            return so_parsed_complete(parsed, error);
        if (!read_line(parsed, line, separator, error))
            return false;
    }
    return false;
}
