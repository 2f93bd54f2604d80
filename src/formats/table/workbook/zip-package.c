#include "formats/table/workbook/zip-package.h"

#include "base/memory.h"
#include "formats/limits.h"

#include <stdlib.h>
#include <zip.h>

static const char DAMAGED[] = "the workbook is damaged or cut short";

static long read_part(void *context, char *out, size_t size, so_error *error)
{
    so_package *package = context;
    zip_int64_t got = zip_fread(package->part, out, size);
    package->unpacked += got > 0 ? (uint64_t)got : 0;
    if (got < 0 || package->unpacked > SO_UNPACKED_LIMIT) {
        (void)so_fail_at(error, package->name, 0, "%s (%s); copy it again", DAMAGED,
                         got < 0 ? zip_file_strerror(package->part)
                                 : "a part is larger than it says");
        return -1;
    }
    return (long)got;
}

static bool enter(so_package *package, const char *path, so_error *error)
{
    zip_stat_t status;
    if (zip_stat(package->archive, path, ZIP_FL_NOCASE, &status) != 0)
        return so_fail_at(error, package->name, 0,
                          "this zip archive is not an xlsx workbook, since it lacks %.80s; unzip "
                          "it, or save the spreadsheet as .xlsx or CSV",
                          path);
    if (status.size > SO_UNPACKED_LIMIT)
        return so_fail_at(error, package->name, 0, "it unpacks to over %s; save the sheet as CSV",
                          so_bytes(SO_UNPACKED_LIMIT).text);
    package->unpacked = 0;
    package->part = zip_fopen_index(package->archive, status.index, 0);
    if (!package->part)
        return so_fail_at(error, package->name, 0, "%s (%s)", DAMAGED,
                          zip_strerror(package->archive));
    return so_xml_open(&package->xml, package->name, read_part, package, false, error);
}

bool so_package_enter(so_package *package, size_t path, so_error *error)
{
    return enter(package, so_names_at(&package->paths, path), error);
}

bool so_package_leave(so_package *package, bool ok)
{
    ok = so_xml_close(&package->xml, ok && !package->xml.failed);
    if (package->part)
        zip_fclose(package->part);
    package->part = NULL;
    return ok;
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
    if (ends_with(type, "/styles") && zip_name_locate(package->archive, path, ZIP_FL_NOCASE) >= 0)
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
    so_names_free(&sheets.ids);
    free(sheets.path_of);
    return so_package_leave(package, ok);
}

bool so_package_open(so_package *package, so_input *input, so_error *error)
{
    *package = (so_package){.name = input->name, .strings = SO_NOT_FOUND, .styles = SO_NOT_FOUND};
    if (!so_input_all(input, 4, error))
        return false;
    zip_source_t *source = zip_source_buffer_create(input->text.bytes, input->text.length, 0, NULL);
    if (!source)
        return so_fail_memory(error);
    package->archive = zip_open_from_source(source, ZIP_RDONLY, NULL);
    if (!package->archive) {
        zip_source_free(source);
        return so_fail_at(error, input->name, 0, "%s; copy it again", DAMAGED);
    }
    return list_sheets(package, error);
}

void so_package_close(so_package *package)
{
    so_package_leave(package, false);
    if (package->archive)
        zip_discard(package->archive);
    so_sheets_free(&package->sheets);
    so_names_free(&package->paths);
}
