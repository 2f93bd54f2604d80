#include "network/history.h"

#include "network/internal.h"

#include <stdlib.h>

const so_history *so_network_history(const so_network *network)
{
    return &network->history;
}

void so_network_set_history(so_network *network, const so_history *history)
{
    network->history = *history;
}

void so_network_set_units(so_network *network, double unit, double clip)
{
    network->history.unit = unit;
    network->history.clip = clip;
}

void so_network_note_draw(so_network *network, const char *stage, so_random random)
{
    so_history *history = &network->history;
    uint64_t earlier = history->draw_count ? history->draws[history->draw_count - 1].id : 0;
    if (history->draw_count < SO_MOST_DRAWS)
        history->draw_count++;
    so_past_draw *draw = &history->draws[history->draw_count - 1];
    (void)snprintf(draw->stage, sizeof draw->stage, "%s", stage);
    draw->id = so_hash(earlier, random.word[0]);
}

void so_put_draws(so_text *text, const so_past_draw *draws, size_t count)
{
    for (size_t k = 0; k < count; k++)
        so_put_format(text, "\t%s:%016llx", draws[k].stage, (unsigned long long)draws[k].id);
}

bool so_parse_hash(const char *field, uint64_t *hash)
{
    if (strlen(field) != 16 || strspn(field, "0123456789abcdef") != 16)
        return false;
    *hash = strtoull(field, NULL, 16);
    return true;
}

bool so_parse_draw(const char *field, so_past_draw *draw)
{
    size_t length = strspn(field, "abcdefghijklmnopqrstuvwxyz-");
    if (length == 0 || length >= sizeof draw->stage || field[length] != ':')
        return false;
    *draw = (so_past_draw){0};
    memcpy(draw->stage, field, length);
    return so_parse_hash(field + length + 1, &draw->id);
}
