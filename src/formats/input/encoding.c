#include "formats/input/encoding.h"

#include "base/memory.h"

#include <errno.h>
#include <strings.h>

static const char REMEDY[] = "save it as UTF-8, or convert it with 'iconv -f ENCODING -t UTF-8'";

/* Accents come in ones and twos. A longer run of bytes above ASCII is in another script. */
enum { LONGEST_WESTERN_RUN = 2, LOOK_AHEAD = 8 };

size_t so_utf8_character(const char *text, uint32_t *code)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *byte = (const unsigned char *)text;
    *code = byte[0];
    if (byte[0] < 0x80)
        return 1;
    if (byte[0] < 0xc2 || byte[0] > 0xf4)
        return 0;
    size_t length = 2U + (byte[0] >= 0xe0) + (byte[0] >= 0xf0);
    *code &= 0x7fU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((byte[i] & 0xc0) != 0x80)
            return 0;
        *code = *code << 6 | (byte[i] & 0x3fU);
    }
    return *code >= least[length] && *code <= 0x10ffff && *code >> 11 != 0xd800 >> 11 ? length : 0;
}

size_t so_utf8_encode(char *out, uint32_t code)
{
    size_t length = 1U + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        out[i] = (char)(0x80 | (code & 0x3f));
    out[0] = (char)(length == 1 ? code : 0xf00U >> length | code);
    return length;
}

static void drop(so_text *bytes, size_t count)
{
    bytes->length -= count;
    memmove(bytes->bytes, bytes->bytes + count, bytes->length);
}

/* The encoding that a byte-order mark of *length bytes names, or NULL. */
static const char *find_mark(const so_text *bytes, size_t *length)
{
    static const struct {
        const char *bytes, *encoding;
        size_t length;
    } marks[] = {{"\xef\xbb\xbf", "UTF-8", 3},
                 {"\xff\xfe\0\0", "UTF-32LE", 4},
                 {"\0\0\xfe\xff", "UTF-32BE", 4},
                 {"\xff\xfe", "UTF-16LE", 2},
                 {"\xfe\xff", "UTF-16BE", 2}};
    for (size_t i = 0; i < SO_COUNT(marks); i++)
        if (bytes->length >= marks[i].length &&
            memcmp(bytes->bytes, marks[i].bytes, marks[i].length) == 0) {
            *length = marks[i].length;
            return marks[i].encoding;
        }
    return NULL;
}

/* ASCII in UTF-16 has a zero in every other byte. */
static bool alternates_zeros(const so_text *bytes)
{
    const char *text = bytes->bytes;
    return bytes->length >= 4 && !text[0] != !text[1] && !text[0] == !text[2] &&
           !text[1] == !text[3];
}

static bool is_wide(const char *encoding)
{
    return strncasecmp(encoding, "UCS", 3) == 0 || strncasecmp(encoding, "UNICODE", 7) == 0 ||
           (strncasecmp(encoding, "UTF", 3) == 0 && strpbrk(encoding, "13"));
}

bool so_is_binary(const so_text *first_bytes, const char *stated)
{
    enum { HEADER = 512 };
    size_t mark_length;
    return memchr(first_bytes->bytes, 0, SO_MIN(first_bytes->length, HEADER)) &&
           !find_mark(first_bytes, &mark_length) && !alternates_zeros(first_bytes) &&
           !(stated && is_wide(stated));
}

static void guess(so_decoder *decoder, so_text *bytes)
{
    const char *text = so_text_string(bytes), *found = "UTF-8";
    if (alternates_zeros(bytes))
        found = text[0] ? "UTF-16LE" : "UTF-16BE";
    snprintf(decoder->encoding, sizeof decoder->encoding, "%s", found);

    /* A declaration that can be read as ASCII is not in UTF-16, whatever it says. */
    const char *key = strncmp(text, "<?xml", 5) == 0 ? strstr(text, "encoding") : NULL;
    char declared[sizeof decoder->encoding];
    if (key && key < text + strcspn(text, ">") &&
        sscanf(key, "encoding%*[ =\"']%39[A-Za-z0-9._-]", declared) == 1 &&
        strncasecmp(declared, "UTF", 3) != 0 && strcasecmp(declared, "ASCII") != 0 &&
        strcasecmp(declared, "US-ASCII") != 0)
        memcpy(decoder->encoding, declared, strlen(declared) + 1);
}

static bool open_converter(so_decoder *decoder, const char *encoding, so_error *error)
{
    decoder->converter = iconv_open("UTF-8", encoding);
    decoder->has_converter = (intptr_t)decoder->converter != -1;
    return decoder->has_converter ||
           so_fail_at(error, decoder->name, 0,
                      "the encoding '%s' is unknown; 'iconv --list' gives the names", encoding);
}

bool so_decoder_start(so_decoder *decoder, const char *name, const char *stated,
                      so_text *first_bytes, so_error *error)
{
    *decoder = (so_decoder){.name = name};
    size_t mark_length = 0;
    const char *marked = find_mark(first_bytes, &mark_length);
    drop(first_bytes, mark_length);
    if (marked || stated)
        snprintf(decoder->encoding, sizeof decoder->encoding, "%s", marked ? marked : stated);
    else
        guess(decoder, first_bytes);
    decoder->converts = strcasecmp(decoder->encoding, "UTF-8") != 0;
    return !decoder->converts || open_converter(decoder, decoder->encoding, error);
}

/* The line that the end of the text is on, given where its uncounted part begins. */
static size_t line_at(const so_decoder *decoder, const char *from, const char *to)
{
    size_t line = decoder->lines + 1;
    for (; from < to; from++)
        line += *from == '\n' || (*from == '\r' && (from + 1 == to || from[1] != '\n'));
    return line;
}

/* Appends what iconv makes of the bytes, and moves past those it took. Returns an errno. With NULL
 * for the bytes, it appends a letter that iconv has held back in case an accent should follow. */
static int convert(so_decoder *decoder, char **bytes, size_t length, so_text *text)
{
    size_t room = 8 * length + 16;
    if (!so_text_room(text, room))
        return ENOMEM;
    char *out = text->bytes + text->length;
    int status = iconv(decoder->converter, bytes, &length, &out, &room) == SIZE_MAX ? errno : 0;
    text->length = (size_t)(out - text->bytes);
    return status;
}

static bool convert_all(so_decoder *decoder, so_text *bytes, bool are_last, so_text *text,
                        so_error *error)
{
    size_t start = text->length;
    char *at = bytes->bytes;
    int status = convert(decoder, &at, bytes->length, text);
    drop(bytes, (size_t)(at - bytes->bytes));
    if (status == 0 && are_last)
        status = convert(decoder, NULL, 0, text);
    if (status == ENOMEM)
        return so_fail_memory(error);
    return status == 0 || (status == EINVAL && !are_last) ||
           so_fail_at(error, decoder->name,
                      line_at(decoder, text->bytes + start, text->bytes + text->length),
                      "the text is not valid %s; %s", decoder->encoding, REMEDY);
}

static bool is_high(char c)
{
    return (unsigned char)c >= 0x80;
}

static bool take_stray(so_decoder *decoder, const so_text *bytes, char *at, so_text *text,
                       so_error *error)
{
    size_t run = 1;
    for (const char *next = at + 1; is_high(*next) && run <= LONGEST_WESTERN_RUN; next++)
        run++;
    for (const char *last = at; last > bytes->bytes && is_high(last[-1]) && run <= LOOK_AHEAD;)
        last--, run++;
    if (!decoder->first_stray)
        decoder->first_stray = line_at(decoder, bytes->bytes, at);
    if (!decoder->has_converter && !open_converter(decoder, "WINDOWS-1252", error))
        return false;
    char *stray = at;
    return (run <= LONGEST_WESTERN_RUN && convert(decoder, &stray, 1, text) == 0) ||
           so_fail_at(error, decoder->name, line_at(decoder, bytes->bytes, at),
                      "the text is in neither UTF-8 nor Windows-1252; %s", REMEDY);
}

/* A loop of a fixed length is vectorised even at -O2. */
enum { CHUNK = 64 };

static bool is_ascii(const so_text *bytes)
{
    const char *at = bytes->bytes, *end = at + bytes->length;
    char all = 0;
    for (; end - at >= CHUNK; at += CHUNK)
        for (size_t i = 0; i < CHUNK; i++)
            all = (char)(all | at[i]);
    for (; at < end; at++)
        all = (char)(all | *at);
    return !is_high(all);
}

static size_t count_lines(const char *at, const char *end)
{
    size_t lines = 0;
    for (; end - at >= CHUNK; at += CHUNK) {
        unsigned char in_chunk = 0;
        for (size_t i = 0; i < CHUNK; i++)
            in_chunk = (unsigned char)(in_chunk + (at[i] == '\n'));
        lines += in_chunk;
    }
    for (; at < end; at++)
        lines += *at == '\n';
    return lines;
}

static bool repair(so_decoder *decoder, so_text *bytes, bool are_last, so_text *text,
                   so_error *error)
{
    if (is_ascii(bytes)) {
        so_put_bytes(text, bytes->bytes, bytes->length);
        bytes->length = 0;
        return true;
    }
    size_t kept = are_last ? 0 : SO_MIN(bytes->length, LOOK_AHEAD);
    char *at = bytes->bytes, *end = at + bytes->length - kept;
    so_text_string(bytes);
    for (uint32_t code; at < end;) {
        size_t length = so_utf8_character(at, &code);
        if (length == 0 && !take_stray(decoder, bytes, at, text, error))
            return false;
        so_put_bytes(text, at, length);
        at += SO_MAX(length, 1);
    }
    drop(bytes, (size_t)(at - bytes->bytes));
    return true;
}

static void unify_line_ends(so_decoder *decoder, so_text *text, size_t start)
{
    char *out = text->bytes + start, *end = text->bytes + text->length;
    bool after_return = decoder->after_return;
    if (!after_return && !memchr(out, '\r', text->length - start))
        return;
    for (const char *at = out; at < end; at++) {
        char c = *at;
        *out = (char)(c == '\r' ? '\n' : c);
        out += c != '\n' || !after_return;
        after_return = c == '\r';
    }
    decoder->after_return = after_return;
    text->length = (size_t)(out - text->bytes);
}

bool so_decode(so_decoder *decoder, so_text *bytes, bool are_last, so_text *text, so_error *error)
{
    size_t start = text->length;
    if (!(decoder->converts ? convert_all : repair)(decoder, bytes, are_last, text, error))
        return false;
    if (!so_text_room(text, 0) || text->failed)
        return so_fail_memory(error);
    unify_line_ends(decoder, text, start);
    const char *first = text->bytes + start, *zero = memchr(first, 0, text->length - start);
    if (zero)
        return so_fail_at(error, decoder->name, line_at(decoder, first, zero),
                          "there is a zero byte, so this is not text; export it again as CSV");
    decoder->lines += count_lines(first, text->bytes + text->length);
    return true;
}

void so_decoder_free(so_decoder *decoder)
{
    if (decoder->has_converter)
        iconv_close(decoder->converter);
    decoder->has_converter = false;
}
