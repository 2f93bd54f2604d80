#include "base/ordered-output.h"

#include "base/memory.h"

#include <stdlib.h>
#include <unistd.h>

enum { WRITE_SIZE = 1 << 16, ALL_HELD_BYTES = 24 << 20 };
static const char SPOOL_NAME[] = "a temporary file in TMPDIR";

void so_ordered_output_init(so_ordered_output *output, const so_sink *sinks, size_t window)
{
    *output = (so_ordered_output){.sinks = sinks,
                                  .window = window,
                                  .held_bytes = SO_MAX(WRITE_SIZE, ALL_HELD_BYTES / window)};
    pthread_mutex_init(&output->lock, NULL);
    pthread_cond_init(&output->has_room, NULL);
}

void so_ordered_output_destroy(so_ordered_output *output)
{
    pthread_cond_destroy(&output->has_room);
    pthread_mutex_destroy(&output->lock);
}

so_part *so_part_open(so_ordered_output *output, so_error *error)
{
    so_part *part = calloc(1, sizeof *part);
    if (!part) {
        (void)so_fail_memory(error);
        return NULL;
    }
    part->output = output;
    pthread_mutex_lock(&output->lock);
    while (output->open_parts == output->window)
        pthread_cond_wait(&output->has_room, &output->lock);
    output->open_parts++;
    *(output->first ? &output->last->next : &output->first) = part;
    output->last = part;
    pthread_mutex_unlock(&output->lock);
    return part;
}

static FILE *open_spool(void)
{
    const char *folder = getenv("TMPDIR");
    char path[4096];
    snprintf(path, sizeof path, "%s/selfopt-XXXXXX", folder && *folder ? folder : "/tmp");
    int descriptor = mkstemp(path);
    if (descriptor < 0)
        return NULL;
    unlink(path);
    FILE *spool = fdopen(descriptor, "w+b");
    if (!spool)
        close(descriptor);
    return spool;
}

static bool drain_spool(so_part *part, size_t sink, so_error *error)
{
    FILE *spool = part->spool[sink];
    if (!spool)
        return true;
    so_sink target = part->output->sinks[sink];
    char buffer[WRITE_SIZE];
    bool ok = fseek(spool, 0, SEEK_SET) == 0 || so_fail_errno(error, SPOOL_NAME);
    for (size_t got; ok && (got = fread(buffer, 1, sizeof buffer, spool)) > 0;)
        ok = fwrite(buffer, 1, got, target.file) == got || so_fail_errno(error, target.name);
    ok = ok && (!ferror(spool) || so_fail_errno(error, SPOOL_NAME));
    fclose(spool);
    part->spool[sink] = NULL;
    return ok;
}

static bool start_writing_through(so_part *part, size_t sink, so_error *error)
{
    so_sink target = part->output->sinks[sink];
    if (part->writes_through[sink])
        return true;
    if (fflush(target.file) != 0)
        return so_fail_errno(error, target.name);
    part->writes_through[sink] = true;
    part->start[sink] = ftello(target.file);
    return drain_spool(part, sink, error);
}

bool so_part_write(so_part *part, size_t sink, so_part_writer *write, void *context,
                   so_error *error)
{
    so_ordered_output *output = part->output;
    pthread_mutex_lock(&output->lock);
    bool has_turn = output->first == part && !output->is_ended;
    bool ok = !has_turn || (start_writing_through(part, sink, error) &&
                            write(context, &part->text[sink], output->sinks[sink], error));
    pthread_mutex_unlock(&output->lock);
    if (has_turn)
        return ok;
    if (!part->spool[sink])
        part->spool[sink] = open_spool();
    return (part->spool[sink] || so_fail_errno(error, SPOOL_NAME)) &&
           write(context, &part->text[sink], (so_sink){part->spool[sink], SPOOL_NAME}, error);
}

static bool flush(void *context, so_text *text, so_sink target, so_error *error)
{
    (void)context;
    return so_text_flush(text, target.file, target.name, error);
}

bool so_part_spill(so_part *part, size_t sink, so_error *error)
{
    const so_text *text = &part->text[sink];
    if (text->failed)
        return so_fail_memory(error);
    return text->length < (part->writes_through[sink] ? WRITE_SIZE : part->output->held_bytes) ||
           so_part_write(part, sink, flush, NULL, error);
}

static bool write_rest(so_part *part, size_t sink, so_error *error)
{
    so_sink target = part->output->sinks[sink];
    return !target.file ||
           (drain_spool(part, sink, error) && flush(NULL, &part->text[sink], target, error));
}

static void free_part(so_part *part)
{
    for (size_t sink = 0; sink < SO_MOST_SINKS; sink++) {
        if (part->spool[sink])
            fclose(part->spool[sink]);
        so_text_free(&part->text[sink]);
    }
    free(part);
}

bool so_part_close(so_part *part, bool is_whole, so_error *error)
{
    so_ordered_output *output = part->output;
    bool ok = is_whole;
    pthread_mutex_lock(&output->lock);
    part->is_closed = true;
    output->is_ended |= !is_whole;
    while ((part = output->first) && part->is_closed) {
        for (size_t sink = 0; !output->is_ended && sink < SO_MOST_SINKS; sink++) {
            ok = write_rest(part, sink, error);
            output->is_ended = !ok;
        }
        output->first = part->next;
        output->open_parts--;
        free_part(part);
    }
    pthread_cond_broadcast(&output->has_room);
    pthread_mutex_unlock(&output->lock);
    return ok;
}

/* Whether the sink is now as it was before the part. */
static bool take_back(const so_part *part, size_t sink)
{
    FILE *file = part->output->sinks[sink].file;
    off_t start = part->start[sink];
    return !part->writes_through[sink] ||
           (start >= 0 && fflush(file) == 0 && ftruncate(fileno(file), start) == 0 &&
            fseeko(file, start, SEEK_SET) == 0);
}

bool so_ordered_output_cut(so_ordered_output *output, bool is_whole[SO_MOST_SINKS], so_error *error)
{
    pthread_mutex_lock(&output->lock);
    bool ok = !output->is_ended || so_fail(error, SO_IO_ERROR, "the output had already failed");
    output->is_ended = true;
    for (size_t sink = 0; ok && sink < SO_MOST_SINKS; sink++) {
        is_whole[sink] = !output->first || take_back(output->first, sink);
        for (so_part *part = output->first; ok && is_whole[sink] && part; part = part->next)
            ok = !part->is_closed || write_rest(part, sink, error);
    }
    pthread_mutex_unlock(&output->lock);
    return ok;
}
