/* Telling formats of text apart by how they start. */

#include "formats/registry.h"

#include <strings.h>

static const char BLANKS[] = " \t\n";

const char *so_past_comments(const char *text)
{
    while (*(text += strspn(text, BLANKS)) == '#' || *text == '%')
        text += strcspn(text, "\n");
    return text;
}

/* Whether the text starts with the word, and blanks and then one of `next` follow it. */
static bool starts_with(const char *text, const char *word, const char *next)
{
    size_t length = strlen(word);
    if (strncmp(text, word, length) != 0)
        return false;
    text += length + strspn(text + length, BLANKS);
    return *text && strchr(next, *text);
}

static bool tag_holds(const char *tag, size_t length, const char *word)
{
    const char *found = strstr(tag, word);
    return found && found + strlen(word) <= tag + length;
}

/* A node's name may start with '<' too, but a separator then comes before any '>'. */
bool so_is_xml(const so_input *input)
{
    const char *text = input->text.bytes + strspn(input->text.bytes, BLANKS);
    if (*text != '<')
        return false;
    size_t tag = strcspn(text, " \t\n>,;");
    return text[1] == '?' || text[1] == '!' || tag_holds(text, tag, "graphml") ||
           tag_holds(text, tag, "gexf") || tag_holds(text, tag, "neuroml") ||
           strncasecmp(text, "<html", 5) == 0 || starts_with(text + tag, "", "x");
}

bool so_refuse_other_text(const so_input *input, so_error *error)
{
    const char *text = so_past_comments(input->text.bytes), *kind = NULL;
    size_t line = strcspn(text, "\n");
    if (memchr(text, '{', line) && !memchr(text, ',', line) &&
        (strncmp(text, "digraph", 7) == 0 || strncmp(text, "graph ", 6) == 0 ||
         strncmp(text, "strict ", 7) == 0))
        kind = "DOT, which selfopt only writes; convert it with Graphviz's gv2gml";
    if (strncmp(text, "version https://git-lfs", 23) == 0)
        kind = "a Git LFS pointer, not the file itself; run 'git lfs pull'";
    return !kind || so_fail_at(error, input->name, 0, "this is %s", kind);
}
