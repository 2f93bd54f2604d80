#include "formats/input/input.h"

#include "base/memory.h"

#define MAGIC(text) (text), sizeof(text) - 1

/* Each command takes the file as its last word. */
#define PYTHON(code) "python3 -c 'import sys, " code "'"
#define AS_CSV "t.to_csv(sys.stdout, index=not isinstance(t.index, pandas.RangeIndex))"
#define PANDAS(reader)                                                                             \
    PYTHON("pandas; t = pandas.DataFrame(pandas." reader "(sys.argv[1])); " AS_CSV)

/* Arrow opens the file itself: if pandas does, Arrow's threads can abort Python as it exits. The
 * option keeps 64-bit ids exact in a column with nulls. */
#define ARROW(module, reading)                                                                     \
    PYTHON("pandas, pyarrow." module " as a; t = a." reading                                       \
           ".to_pandas(integer_object_nulls=True); " AS_CSV)

/* A graph of igraph's goes as GraphML, and anything else as a table. */
#define R(load)                                                                                    \
    "Rscript -e '" load                                                                            \
    "; if (inherits(x, \"igraph\")) { igraph::write_graph(x, f <- tempfile(), "                    \
    "\"graphml\"); writeLines(readLines(f)) } else write.csv(if (isS4(x)) Matrix::as.matrix(x) "   \
    "else x)'"

static const char R_OBJECT[] = R("x <- readRDS(commandArgs(TRUE))");
static const char R_WORKSPACE[] =
    R("n <- load(commandArgs(TRUE), e <- new.env()); if (length(n) > 1) stop(\"it holds \", "
      "toString(n), \"; save one with saveRDS\"); x <- e[[n]]");
static const char PARQUET[] = ARROW("parquet", "read_table(sys.argv[1])");
static const char FEATHER[] = ARROW("feather", "read_table(sys.argv[1])");
static const char ARROW_STREAM[] = ARROW("ipc", "open_stream(sys.argv[1]).read_all()");
static const char HDF5_AS_NPZ[] =
    PYTHON("h5py, numpy, warnings; warnings.simplefilter(\"ignore\"); a = {}; "
           "h5py.File(sys.argv[1], \"r\").visititems(lambda n, d: "
           "a.update({n: numpy.array(d[()], \"S\" if d.dtype == object else None)}) "
           "if isinstance(d, h5py.Dataset) else None); numpy.savez(sys.stdout.buffer, **a)");
static const char PICKLED_GRAPH[] = PYTHON("pandas, networkx; networkx.write_graphml("
                                           "pandas.read_pickle(sys.argv[1]), sys.stdout.buffer)");

static const char PICKLE[] = "a Python pickle, which can run any code when it is opened";
static const char IF_TRUSTED[] = "only if you trust it, convert it with";
static const char CONVERT[] = "convert it with";
static const char WHOLE_OR_TABLE[] = "copy it again if it is cut short, and save a table as CSV";
static const char EXPORT[] = "export its edges or its matrix as CSV";

typedef struct {
    const char *magic;
    size_t length;
    const char *clue; /* a word that must also stand in the first bytes, or NULL */
    const char *what, *remedy, *command;
    bool command_unpacks;
} foreign_kind;

/* The first row that fits is taken. In a magic, '?' is any byte from 2 to 5, a pickle's protocol,
 * and '#' is the 0 or 1 with which a pickle in text starts to count. */
static const foreign_kind KINDS[] = {
    {MAGIC("PAR1\x15"), NULL, "a Parquet file", CONVERT, PARQUET, false},
    {MAGIC("ARROW1\0"), NULL, "a Feather file", CONVERT, FEATHER, false},
    {MAGIC("FEA1\0"), NULL, "a Feather file", CONVERT, FEATHER, false},
    {MAGIC("\xff\xff\xff\xff"), NULL, "an Arrow stream", CONVERT, ARROW_STREAM, false},
    {MAGIC("\x89HDF"), "pandas_type", "an HDF5 file of pandas", CONVERT, PANDAS("read_hdf"), false},
    {MAGIC("\x89HDF"), NULL, "an HDF5 file", CONVERT, HDF5_AS_NPZ, false},
    {MAGIC("\x80?"), "networkx.classes", PICKLE, IF_TRUSTED, PICKLED_GRAPH, true},
    {MAGIC("\x80?"), NULL, PICKLE, IF_TRUSTED, PANDAS("read_pickle"), true},
    {MAGIC("ccopy_reg\n"), "networkx.classes", PICKLE, IF_TRUSTED, PICKLED_GRAPH, true},
    {MAGIC("ccopy_reg\n"), NULL, PICKLE, IF_TRUSTED, PANDAS("read_pickle"), true},
    {MAGIC("cnumpy."), "multiarray\n", PICKLE, IF_TRUSTED, PANDAS("read_pickle"), true},
    {MAGIC("(dp#\n"), NULL, PICKLE, IF_TRUSTED, PANDAS("read_pickle"), true},
    {MAGIC("(lp#\n"), NULL, PICKLE, IF_TRUSTED, PANDAS("read_pickle"), true},
    {MAGIC("X\n\0\0\0"), NULL, "an .rds file of R", CONVERT, R_OBJECT, true},
    {MAGIC("RDX2\nX\n"), NULL, "an .RData file of R", CONVERT, R_WORKSPACE, true},
    {MAGIC("RDX3\nX\n"), NULL, "an .RData file of R", CONVERT, R_WORKSPACE, true},
    {MAGIC("\x93NUMPY"), NULL, "a NumPy array", "save the table as CSV", NULL, false},
    {MAGIC("MATLAB 5.0 MAT-file"), NULL, "a MATLAB file", WHOLE_OR_TABLE, NULL, false},
    {MAGIC("MATLAB 7.3 MAT-file"), NULL, "a MATLAB file", WHOLE_OR_TABLE, NULL, false},
    {MAGIC("Octave-1-"), NULL, "in Octave's own format", "write it with 'save -v7'", NULL, false},
    {MAGIC("SQLite format 3\0"), NULL, "an SQLite database", EXPORT, NULL, false},
    {MAGIC("%PDF-"), NULL, "a PDF file", EXPORT, NULL, false},
    {MAGIC("7z\xbc\xaf"), NULL, "a 7-Zip archive", "unpack it first", NULL, false},
    {MAGIC("Rar!\x1a"), NULL, "a RAR archive", "unpack it first", NULL, false},
    {MAGIC("\x1f\x8b"), NULL, "packed twice", "unpack it once, and pipe that in", NULL, false},
};

static bool holds(const so_text *bytes, const char *word)
{
    size_t length = strlen(word);
    for (size_t at = 0; at + length <= bytes->length; at++)
        if (memcmp(bytes->bytes + at, word, length) == 0)
            return true;
    return false;
}

static bool fits(const foreign_kind *kind, const so_text *bytes)
{
    if (bytes->length < kind->length)
        return false;
    for (size_t i = 0; i < kind->length; i++) {
        char byte = bytes->bytes[i];
        char wanted = kind->magic[i];
        bool is_free =
            (wanted == '?' && byte >= 2 && byte <= 5) || (wanted == '#' && (byte | 1) == '1');
        if (!is_free && (byte != wanted || wanted == '?'))
            return false;
    }
    return !kind->clue || holds(bytes, kind->clue);
}

static const foreign_kind *find_kind(const so_text *bytes)
{
    for (size_t i = 0; i < SO_COUNT(KINDS); i++)
        if (fits(&KINDS[i], bytes))
            return &KINDS[i];
    return NULL;
}

bool so_is_foreign(const so_text *first_bytes)
{
    return find_kind(first_bytes) != NULL;
}

/* A message is one line, in which backquotes mark settings. */
static bool survives_in_message(char c)
{
    return (unsigned char)c >= ' ' && c != '\x7f' && c != '`';
}

/* Puts a path as one word for the shell. printf spells what a message cannot hold. */
static void put_quoted_path(so_text *text, const char *path)
{
    bool needs_printf = false;
    for (const char *at = path; *at; at++)
        needs_printf |= !survives_in_message(*at);
    so_put(text, needs_printf ? "\"$(printf '" : "'");
    so_put(text, *path == '-' ? "./" : "");
    for (; *path; path++)
        if (needs_printf && (!survives_in_message(*path) || strchr("'%\\", *path)))
            so_put_format(text, "\\%03o", (unsigned)*path);
        else if (*path == '\'')
            so_put(text, "'\\''");
        else
            so_put_char(text, *path);
    so_put(text, needs_printf ? "')\"" : "'");
}

static void put_remedy(so_text *text, const foreign_kind *kind, const so_foreign_file *file)
{
    if (!kind->command || (kind->command == HDF5_AS_NPZ && !file->is_network)) {
        so_put(text, kind->command ? "export the table as CSV" : kind->remedy);
        return;
    }
    enum { LONGEST_PATH = 300 }; /* so that the message is never cut inside the quotes */
    bool can_name = file->path && strlen(file->path) <= LONGEST_PATH &&
                    (!file->is_packed || kind->command_unpacks);
    if (!can_name)
        so_put(text, "save it as a plain FILE, and ");
    so_put_format(text, "%s: %s ", kind->remedy, kind->command);
    if (can_name)
        put_quoted_path(text, file->path);
    else
        so_put(text, "FILE");
    so_put(text, file->is_network ? " | so-read" : " >converted.csv");
}

bool so_refuse_foreign(const so_foreign_file *file, const so_text *first_bytes, so_error *error)
{
    const foreign_kind *kind = find_kind(first_bytes);
    if (!kind) {
        size_t line = 1;
        for (const char *at = first_bytes->bytes; *at; at++)
            line += *at == '\n';
        return so_fail_at(error, file->name, line,
                          "there is a zero byte, so this is not text; export it again as CSV");
    }
    so_text remedy = {0};
    put_remedy(&remedy, kind, file);
    (void)so_fail_at(error, file->name, 0, "this is %s; %s", kind->what, so_text_string(&remedy));
    so_text_free(&remedy);
    return false;
}
