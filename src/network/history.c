#include "network/history.h"

#include "network/internal.h"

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
