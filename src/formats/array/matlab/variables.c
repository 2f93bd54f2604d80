#include "formats/array/matlab/variables.h"

#include "formats/input/encoding.h"
#include "formats/input/guarded-reading.h"
#include "formats/input/load-library.h"

#if HAVE_MATIO

#include <matio.h>
#include <stdlib.h>

/* clang-format off */
#define MATIO_FUNCTIONS(F)                                                                         \
    F(Mat_Open) F(Mat_LogInitFunc) F(Mat_VarReadNextInfo) F(Mat_VarReadDataAll) F(Mat_VarFree)     \
    F(Mat_VarGetNumberOfFields) F(Mat_VarGetStructFieldnames) F(Mat_SizeOf)
/* clang-format on */
SO_LAZY_LIBRARY(matio, MATIO, MATIO_FUNCTIONS)

bool so_load_matio(so_error *error)
{
    return load_matio(error);
}

typedef struct {
    FILE *pipe;
    double most_bytes;
    so_text name; /* of the present variable, and then the path into it */
} sender;

static double count_elements(const matvar_t *variable)
{
    if (!variable || !variable->dims || variable->rank < 1)
        return 0;
    double count = 1;
    for (int axis = 0; count > 0 && axis < variable->rank; axis++)
        count *= (double)variable->dims[axis];
    return count;
}

/* How many variables a cell array or a structure holds. */
static size_t count_parts(matvar_t *variable)
{
    bool has_parts = variable->class_type == MAT_C_CELL || variable->class_type == MAT_C_STRUCT;
    return has_parts && variable->data ? variable->nbytes / sizeof(matvar_t *) : 0;
}

static matvar_t *part_of(const matvar_t *variable, size_t index)
{
    return ((matvar_t **)variable->data)[index];
}

static bool holds_numbers(const matvar_t *variable)
{
    return variable->class_type >= MAT_C_DOUBLE && variable->class_type <= MAT_C_UINT64;
}

static double estimate_bytes(matvar_t *variable)
{
    if (!variable)
        return 0;
    double bytes = 0;
    if (holds_numbers(variable) || variable->class_type == MAT_C_CHAR)
        bytes = count_elements(variable) * (variable->class_type == MAT_C_DOUBLE ? 8 : 4);
    for (size_t i = 0; i < count_parts(variable); i++)
        bytes += estimate_bytes(part_of(variable, i));
    return bytes;
}

static so_element_type type_of(enum matio_types type)
{
    bool is_real = type == MAT_T_DOUBLE || type == MAT_T_SINGLE;
    bool is_signed =
        type == MAT_T_INT8 || type == MAT_T_INT16 || type == MAT_T_INT32 || type == MAT_T_INT64;
    so_element_kind whole = is_signed ? SO_SIGNED : SO_UNSIGNED;
    return (so_element_type){.kind = is_real ? SO_FLOATING : whole, .size = matio.Mat_SizeOf(type)};
}

static bool has_all_numbers(const matvar_t *variable)
{
    double size = (double)type_of(variable->data_type).size;
    return variable->data && size > 0 &&
           count_elements(variable) * size == (double)variable->nbytes;
}

/* Axes past the last that an array can have are folded into that one. */
static so_sent_array describe(sender *to, so_sent_kind kind, const matvar_t *variable)
{
    so_sent_array sent;
    memset(&sent, 0, sizeof sent);
    sent.kind = kind;
    snprintf(sent.name, sizeof sent.name, "%s", so_text_string(&to->name));
    for (int axis = 0; variable && variable->dims && axis < variable->rank; axis++)
        if (sent.axes < SO_MOST_AXES)
            sent.shape[sent.axes++] = variable->dims[axis];
        else
            sent.shape[SO_MOST_AXES - 1] *= variable->dims[axis];
    return sent;
}

static bool send_bytes(sender *to, const void *bytes, size_t size)
{
    return fwrite(bytes, 1, size, to->pipe) == size;
}

/* Sends the name, and the shape unless the variable is NULL. */
static bool send_without_data(sender *to, so_sent_kind kind, const matvar_t *variable)
{
    so_sent_array sent = describe(to, kind, variable);
    return send_bytes(to, &sent, sizeof sent);
}

static bool send_numbers(sender *to, const matvar_t *variable)
{
    so_sent_array sent = describe(to, SO_SENT_DENSE, variable);
    sent.type = type_of(variable->data_type);
    return has_all_numbers(variable) && send_bytes(to, &sent, sizeof sent) &&
           send_bytes(to, variable->data, variable->nbytes);
}

/* jc says where each column's entries start, and ir has their rows. */
static bool send_sparse(sender *to, const matvar_t *variable)
{
    const mat_sparse_t *sparse = variable->data;
    so_sent_array sent = describe(to, SO_SENT_SPARSE, variable);
    so_element_type type = type_of(variable->data_type);
    size_t columns = sent.shape[1];
    if (!sparse || sent.axes != 2 || !sparse->jc || sparse->njc != columns + 1 || sparse->jc[0])
        return false;
    sent.entries = sparse->jc[columns];
    if (sent.entries > 0 && (!sparse->ir || sent.entries > sparse->nir || !sparse->data ||
                             (sent.entries > sparse->ndata && !variable->isLogical) || !type.size))
        return false;
    bool ok = send_bytes(to, &sent, sizeof sent);
    for (size_t column = 0, k = 0; ok && column < columns; column++) {
        ok = k <= sparse->jc[column + 1] && sparse->jc[column + 1] <= sent.entries;
        for (; ok && k < sparse->jc[column + 1]; k++) {
            so_weighted_pair entry = {sparse->ir[k], (uint32_t)column, 1};
            /* MATLAB declares the bytes of a logical matrix as doubles, but stores no False. */
            if (!variable->isLogical || (type.size == 1 && k < sparse->ndata))
                entry.weight = so_element_value(type, (const char *)sparse->data + k * type.size);
            ok = send_bytes(to, &entry, sizeof entry);
        }
    }
    return ok;
}

/* The characters of an array, in the order they are stored. Any that are missing are 0. */
static uint32_t *decode_characters(const matvar_t *variable, size_t count)
{
    uint32_t *codes = calloc(count + 1, sizeof *codes);
    so_element_type type = {.kind = SO_UNSIGNED, .size = matio.Mat_SizeOf(variable->data_type)};
    const char *bytes = variable->data;
    for (size_t i = 0, at = 0; codes && bytes && type.size && i < count; i++) {
        if (at + type.size > variable->nbytes)
            break;
        char next[5] = {0};
        memcpy(next, bytes + at, SO_MIN(variable->nbytes - at, 4));
        size_t length = variable->data_type == MAT_T_UTF8 ? so_utf8_character(next, &codes[i]) : 0;
        if (length == 0)
            codes[i] = (uint32_t)so_element_value(type, bytes + at);
        at += length ? length : type.size;
    }
    return codes;
}

/* Puts each row of a matrix of characters, with a terminator. */
static bool put_rows(so_text *texts, const matvar_t *variable)
{
    size_t count = (size_t)count_elements(variable), rows = variable->dims[0];
    uint32_t *codes = decode_characters(variable, count);
    for (size_t row = 0; codes && row < rows; row++) {
        for (size_t i = row; i < count && codes[i]; i += rows) {
            uint32_t code = codes[i];
            if (code >> 10 == 0xd800 >> 10 && i + rows < count) /* half of a UTF-16 pair */
                code = 0x10000 + ((code & 0x3ff) << 10 | (codes[i += rows] & 0x3ff));
            so_put_character(texts, code);
        }
        so_put_char(texts, '\0');
    }
    free(codes);
    return codes != NULL;
}

/* Sends terminated texts as an array of strings, each padded to the longest. */
static bool send_texts(sender *to, so_sent_array *sent, so_text *texts)
{
    size_t width = 1, count = 0;
    for (size_t at = 0; !texts->failed && at < texts->length; at += strlen(texts->bytes + at) + 1) {
        width = SO_MAX(width, strlen(texts->bytes + at));
        count++;
    }
    if (texts->failed || (double)width * (double)count > to->most_bytes)
        return send_without_data(to, SO_SENT_TOO_LARGE, NULL);
    sent->type = (so_element_type){.kind = SO_BYTE_STRING, .size = width};
    char *padded = malloc(width);
    bool ok = padded && send_bytes(to, sent, sizeof *sent);
    for (size_t at = 0; ok && at < texts->length; at += strlen(texts->bytes + at) + 1)
        ok = send_bytes(to, strncpy(padded, texts->bytes + at, width), width);
    free(padded);
    return ok;
}

static bool send_characters(sender *to, const matvar_t *variable)
{
    so_sent_array sent = describe(to, SO_SENT_DENSE, NULL);
    sent.axes = 1;
    sent.shape[0] = variable->dims[0];
    so_text texts = {0};
    bool ok = put_rows(&texts, variable) && send_texts(to, &sent, &texts);
    so_text_free(&texts);
    return ok;
}

/* Puts a cell that is empty or holds one word or number. Returns false for any other. */
static bool put_plain_cell(so_text *texts, matvar_t *cell)
{
    double count = count_elements(cell);
    if (!cell || count == 0) {
        so_put_char(texts, '\0');
        return true;
    }
    if (count == 1 && cell->class_type == MAT_C_CELL && count_parts(cell) == 1)
        return put_plain_cell(texts, part_of(cell, 0));
    if (cell->class_type == MAT_C_CHAR)
        return cell->dims[0] == 1 && put_rows(texts, cell);
    bool is_number = count == 1 && holds_numbers(cell) && !cell->isComplex && has_all_numbers(cell);
    if (is_number)
        so_put_element(texts, type_of(cell->data_type), cell->data);
    so_put_char(texts, '\0');
    return is_number;
}

static bool send_variable(sender *to, matvar_t *variable);

static bool send_parts(sender *to, matvar_t *variable)
{
    bool is_cell = variable->class_type == MAT_C_CELL, ok = true;
    size_t fields = is_cell ? 1 : matio.Mat_VarGetNumberOfFields(variable);
    char *const *field_names = is_cell ? NULL : matio.Mat_VarGetStructFieldnames(variable);
    size_t length = to->name.length;
    for (size_t i = 0; ok && fields > 0 && i < count_parts(variable); i++) {
        if (is_cell || count_elements(variable) > 1)
            so_put_format(&to->name, is_cell ? "{%zu}" : "(%zu)", i / fields + 1);
        if (field_names && field_names[i % fields])
            so_put_format(&to->name, ".%s", field_names[i % fields]);
        ok = send_variable(to, part_of(variable, i));
        to->name.length = length;
    }
    return ok;
}

/* A cell array of words and numbers is a list or a table. Any other holds variables. */
static bool send_cells(sender *to, matvar_t *variable)
{
    so_sent_array sent = describe(to, SO_SENT_DENSE, variable);
    so_text texts = {0};
    size_t count = count_parts(variable), plain = 0;
    while (plain < count && put_plain_cell(&texts, part_of(variable, plain)))
        plain++;
    bool ok = (double)count == count_elements(variable) &&
              (plain == count ? send_texts(to, &sent, &texts) : send_parts(to, variable));
    so_text_free(&texts);
    return ok;
}

/* matio gives the class "empty" to an object in HDF5. */
static bool is_object(const matvar_t *variable)
{
    return variable->class_type == MAT_C_OBJECT || variable->class_type > MAT_C_UINT64 ||
           (variable->class_type == MAT_C_EMPTY && count_elements(variable) > 0);
}

static bool send_variable(sender *to, matvar_t *variable)
{
    if (variable && is_object(variable))
        return send_without_data(to, SO_SENT_OBJECT, NULL);
    if (!variable || count_elements(variable) == 0)
        return true;
    if (variable->isComplex)
        return send_without_data(to, SO_SENT_COMPLEX, variable);
    switch (variable->class_type) {
    case MAT_C_CELL:
        return send_cells(to, variable);
    case MAT_C_STRUCT:
        return send_parts(to, variable);
    case MAT_C_CHAR:
        return send_characters(to, variable);
    case MAT_C_SPARSE:
        return send_sparse(to, variable);
    default:
        return send_numbers(to, variable);
    }
}

/* matio reports most failures only to its log, whose callback has no context. */
static bool has_failed;

#if MATIO_VERSION >= 1527
typedef const char *log_message;
#else
typedef char *log_message;
#endif

static void hear_log(int level, log_message message)
{
    has_failed |= level <= (MATIO_LOG_LEVEL_CRITICAL) && !strstr(message, "not a supported class");
}

/* Bytes with no name are the contents of objects. */
static bool read_and_send(sender *to, mat_t *file, matvar_t *variable)
{
    to->name.length = 0;
    so_put(&to->name, variable->name ? variable->name : "");
    if (is_object(variable) || (to->name.length == 0 && variable->class_type != MAT_C_UINT8))
        return send_without_data(to, SO_SENT_OBJECT, NULL);
    if (to->name.length == 0 || count_elements(variable) == 0)
        return true;
    if (estimate_bytes(variable) > to->most_bytes)
        return send_without_data(to, SO_SENT_TOO_LARGE, variable);
    return matio.Mat_VarReadDataAll(file, variable) == 0 && !has_failed &&
           send_variable(to, variable);
}

void so_send_variables(const char *path, double most_bytes, FILE *pipe)
{
    matio.Mat_LogInitFunc("selfopt", hear_log);
    mat_t *file = matio.Mat_Open(path, MAT_ACC_RDONLY);
    so_guard_open_file();
    sender to = {.pipe = pipe, .most_bytes = most_bytes};
    bool ok = file != NULL;
    for (matvar_t *variable; ok && (variable = matio.Mat_VarReadNextInfo(file));) {
        ok = read_and_send(&to, file, variable);
        matio.Mat_VarFree(variable);
    }
    if (ok && !has_failed)
        send_without_data(&to, SO_SENT_END, NULL);
    so_text_free(&to.name);
}

#else

bool so_load_matio(so_error *error)
{
    return so_fail(error, SO_BAD_DATA, "selfopt was built without matio");
}

void so_send_variables(const char *path, double most_bytes, FILE *pipe)
{
    (void)path, (void)most_bytes, (void)pipe;
}

#endif
