#include "formats/graph/synapse-signs.h"

#include "base/memory.h"
#include "base/number.h"

#include <strings.h>

/* A synapse that reverses below the threshold of a spike holds the cell under it. Models put
 * inhibitory synapses at -45 to -90 mV, and excitatory ones near 0. */
static const double THRESHOLD_MILLIVOLTS = -40;

enum { MOST_LISTED = 6 };

/* Splits a quantity such as "-80 mV". */
static bool read_quantity(const char *text, double *value, const char **unit)
{
    char digits[SO_NUMBER_SIZE];
    text += strspn(text, " ");
    size_t length = strspn(text, "+-.0123456789eE");
    if (length >= sizeof digits)
        return false;
    memcpy(digits, text, length);
    digits[length] = '\0';
    *unit = text + length + strspn(text + length, " ");
    return so_parse_real(digits, value);
}

static const char *first_attribute(const so_xml *xml, const char *const *names)
{
    const char *value = NULL;
    while (*names && !value)
        value = so_xml_attribute(xml, *names++);
    return value;
}

static bool has(const so_names *names, const char *name)
{
    return name && so_names_find(names, name) != SO_NOT_FOUND;
}

/* The set in which the present element belongs, or NULL if it does not tell. */
static so_names *set_by_definition(so_synapse_signs *signs, const so_xml *xml)
{
    static const char *const POTENTIALS[] = {"erev", "e_rev", "eRev", "Erev", NULL};
    static const char *const CURRENTS[] = {"ibase", NULL};
    const char *potential = first_attribute(xml, POTENTIALS), *unit;
    const char *current = first_attribute(xml, CURRENTS);
    double value;
    if (potential && read_quantity(potential, &value, &unit)) {
        double millivolts = *unit == 'V' ? 1000 * value : value; /* PyNN's are mV, with no unit */
        return millivolts < THRESHOLD_MILLIVOLTS ? &signs->inhibitory : &signs->excitatory;
    }
    if (current && read_quantity(current, &value, &unit))
        return value < 0 ? &signs->inhibitory : &signs->excitatory;
    /* A doubleSynapse is made of two others. */
    const char *first = so_xml_attribute(xml, "synapse1");
    const char *second = so_xml_attribute(xml, "synapse2");
    if (has(&signs->inhibitory, first) && has(&signs->inhibitory, second))
        return &signs->inhibitory;
    return has(&signs->excitatory, first) && has(&signs->excitatory, second) ? &signs->excitatory
                                                                             : NULL;
}

bool so_define_synapse(so_synapse_signs *signs, so_xml *xml)
{
    const char *id = so_xml_attribute(xml, "id");
    so_names *set = id ? set_by_definition(signs, xml) : NULL;
    return !set || so_names_add(set, id, NULL, xml->error);
}

static bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/* Where a word of the name starts with the stem, as "inh" does in to_inh_syn and synInhFast. */
static size_t find_stem(const char *name, const char *stem)
{
    for (size_t at = 0; name[at]; at++)
        if ((at == 0 || !is_letter(name[at - 1]) || (name[at] >= 'A' && name[at] <= 'Z')) &&
            strncasecmp(name + at, stem, strlen(stem)) == 0)
            return at;
    return SO_NOT_FOUND;
}

static bool holds(const char *name, const char *word)
{
    for (; *name; name++)
        if (strncasecmp(name, word, strlen(word)) == 0)
            return true;
    return false;
}

/* A receptor settles it. Otherwise the first kind of cell does, since exc_to_inh excites. */
static bool sounds_inhibitory(const char *name)
{
    if (holds(name, "gaba"))
        return true;
    return !holds(name, "ampa") && !holds(name, "nmda") &&
           find_stem(name, "inh") < find_stem(name, "exc");
}

bool so_synapse_inhibits(so_synapse_signs *signs, const char *synapse, bool *inhibits,
                         so_error *error)
{
    *inhibits = has(&signs->inhibitory, synapse);
    if (*inhibits || has(&signs->excitatory, synapse))
        return true;
    *inhibits = sounds_inhibitory(synapse);
    return so_names_add(&signs->guessed, synapse, NULL, error);
}

void so_warn_of_undefined_synapses(so_synapse_signs *signs, const char *file, const so_error *error)
{
    so_text list = {0};
    for (size_t i = 0; i < SO_MIN(signs->guessed.count, MOST_LISTED); i++) {
        const char *name = so_names_at(&signs->guessed, i);
        so_put_format(&list, "%s'%.60s' %s", i ? ", " : "", name,
                      sounds_inhibitory(name) ? "negative" : "positive");
    }
    if (signs->guessed.count > MOST_LISTED)
        so_put_format(&list, ", and %zu more", signs->guessed.count - MOST_LISTED);
    if (list.length > 0)
        so_warn(error,
                "%s: synapses with no reversal potential in this document get their signs from "
                "their names: %s; if that is wrong, copy their definitions in above the network",
                file, so_text_string(&list));
    so_text_free(&list);
    so_names_free(&signs->guessed);
}

void so_free_synapse_signs(so_synapse_signs *signs)
{
    so_names_free(&signs->inhibitory);
    so_names_free(&signs->excitatory);
    so_names_free(&signs->guessed);
}
