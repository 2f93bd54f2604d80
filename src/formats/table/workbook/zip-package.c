#include "formats/table/workbook/zip-package.h"

#include "base/memory.h"

#include <stdlib.h>
#include <strings.h>

/* The member of the archive with this path, in any letter case, or SO_NOT_FOUND. */
static size_t find_part(const so_package *package, const char *path)
{
    for (size_t member = 0; member < so_archive_count(package->archive); member++)
        if (strcasecmp(so_archive_path(package->archive, member), path) == 0)
            return member;
    return SO_NOT_FOUND;
}

static bool enter(so_package *package, const char *path, so_error *error)
{
    size_t member = find_part(package, path);
    if (member == SO_NOT_FOUND)
        return so_fail_at(error, package->name, 0,
                          "this zip archive is not an xlsx workbook, since it lacks %.80s; unzip "
                          "it, or save the spreadsheet as .xlsx or CSV",
                          path);
    package->is_in_part = so_archive_seek(package->archive, member, error);
    return package->is_in_part && so_xml_open(&package->xml, package->name, so_archive_read,
                                              package->archive, false, error);
}

bool so_package_enter(so_package *package, size_t path, so_error *error)
{
    return enter(package, so_names_at(&package->paths, path), error);
}

bool so_package_leave(so_package *package, bool ok)
{
    package->is_in_part = false;
    return so_xml_close(&package->xml, ok && !package->xml.failed);
}

static bool ends_with(const char *text, const char *end)
{
    return strlen(text) >= strlen(end) && strcmp(text + strlen(text) - strlen(end), end) == 0;
}

/* Removes each "./", and each "../" with the folder before it. */
static void resolve_dots(char *path)
{
    char *out = path;
    for (const char *at = path; *at;) {
        size_t length = strcspn(at, "/");
        length += at[length] == '/';
        if (strncmp(at, "../", 3) == 0) {
            out -= out > path;
            while (out > path && out[-1] != '/')
                out--;
        } else if (strncmp(at, "./", 2) != 0) {
            memmove(out, at, length);
            out += length;
        }
        at += length;
    }
    *out = '\0';
}

/* The worksheets, by the ids that the workbook knows them by. */
typedef struct {
    so_names ids;
    size_t *path_of, capacity;
} sheet_parts;

static bool add_relationship(so_package *package, sheet_parts *sheets, so_error *error)
{
    so_xml *xml = &package->xml;
    const char *id = so_xml_required(xml, "Id"), *type = so_xml_required(xml, "Type");
    const char *target = so_xml_required(xml, "Target");
    if (!id || !type || !target)
        return false;
    char path[1024];
    size_t index, link;
    snprintf(path, sizeof path, "%s%s", *target == '/' ? "" : "xl/", target + (*target == '/'));
    resolve_dots(path);
    if (!so_names_add(&package->paths, path, &index, error))
        return false;
    if (ends_with(type, "/sharedStrings"))
        package->strings = index;
    if (ends_with(type, "/styles") && package->styles == SO_NOT_FOUND)
        package->styles = index;
    if (!ends_with(type, "/worksheet"))
        return true;
    if (!SO_RESERVE(sheets->path_of, sheets->capacity, sheets->ids.count + 1, error) ||
        !so_names_add(&sheets->ids, id, &link, error))
        return false;
    sheets->path_of[link] = index;
    return true;
}

static bool add_sheet(so_package *package, const sheet_parts *sheets, so_error *error)
{
    const char *title = so_xml_required(&package->xml, "name");
    const char *id = so_xml_required(&package->xml, "id");
    if (!title || !id)
        return false;
    size_t link = so_names_find(&sheets->ids, id);
    if (link == SO_NOT_FOUND || !sheets->path_of)
        return true; /* a chart */
    const char *state = so_xml_attribute(&package->xml, "state");
    so_sheet sheet = {sheets->path_of[link], state && strcmp(state, "veryHidden") == 0};
    return so_sheets_add(&package->sheets, title, sheet, error);
}

static bool list_sheets(so_package *package, so_error *error)
{
    sheet_parts sheets = {0};
    so_xml *xml = &package->xml;
    bool ok = enter(package, "xl/_rels/workbook.xml.rels", error);
    while (ok && so_xml_child(xml, 1))
        ok = !so_xml_is(xml, "Relationship") || add_relationship(package, &sheets, error);
    ok = so_package_leave(package, ok) && enter(package, "xl/workbook.xml", error);
    while (ok && so_xml_descendant(xml, 1))
        ok = !so_xml_is(xml, "sheet") || add_sheet(package, &sheets, error);
    if (package->styles != SO_NOT_FOUND &&
        find_part(package, so_names_at(&package->paths, package->styles)) == SO_NOT_FOUND)
        package->styles = SO_NOT_FOUND;
    so_names_free(&sheets.ids);
    free(sheets.path_of);
    return so_package_leave(package, ok);
}

bool so_package_open(so_package *package, so_input *input, so_error *error)
{
    *package = (so_package){.name = input->name, .strings = SO_NOT_FOUND, .styles = SO_NOT_FOUND};
    if (!so_input_all(input, 4, error))
        return false;
    package->archive = so_archive_open(input->name, input->text.bytes, input->text.length, error);
    return package->archive && list_sheets(package, error);
}

void so_package_close(so_package *package)
{
    so_package_leave(package, false);
    so_archive_free(package->archive);
    so_sheets_free(&package->sheets);
    so_names_free(&package->paths);
}
