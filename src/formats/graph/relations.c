#include "formats/graph/relations.h"

#include "formats/graph/attributes.h"

#include <stdlib.h>

enum { MOST_LISTED = 8 };

bool so_find_relation(so_relations *relations, const so_parsed_graph *parsed, const char *number,
                      const char *name, so_meaning *meaning, so_error *error)
{
    size_t known = relations->numbers.count, index;
    if (!SO_RESERVE(relations->meanings, relations->capacity, known + 1, error) ||
        !so_names_add(&relations->numbers, number, &index, error))
        return false;
    if (index == known) {
        bool gives_type = name && !*parsed->options->columns.given[SO_ROLE_TYPE];
        relations->meanings[index] = gives_type ? so_spelled_out_type(name) : SO_MEANS_NOTHING;
        relations->typed_count += relations->meanings[index] != SO_MEANS_NOTHING;
        if (index < MOST_LISTED)
            so_put_format(&relations->list, "%s'%.40s'", index ? ", " : "", name ? name : number);
        else if (index == MOST_LISTED)
            so_put(&relations->list, ", ...");
    }
    *meaning = relations->meanings[index];
    return true;
}

void so_report_relations(so_relations *relations, so_parsed_graph *parsed, const so_error *error)
{
    size_t count = relations->numbers.count;
    const char *list = so_text_string(&relations->list);
    if (count == 1 && relations->typed_count == 1)
        so_parsed_say(parsed, "the type is the name of its relation, %s", list);
    if (count > 1)
        so_parsed_warn(
            parsed, 0, error,
            "its %zu relations (%s) are joined in one network%s; to keep them apart, put "
            "each in a file of its own",
            count, list,
            relations->typed_count ? ", and a name that is a type gives its edges that type "
                                     "(`columns type=none` prevents it)"
                                   : "");
}

void so_free_relations(so_relations *relations)
{
    so_names_free(&relations->numbers);
    so_text_free(&relations->list);
    free(relations->meanings);
}
