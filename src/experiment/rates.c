#include "experiment/rates.h"

#include "base/error.h"

#include <math.h>
#include <stdio.h>

/* The order in which weights are added up moves the last bits of their sum. Rounding gives a
 * network and its rewired copies one auto rate. */
enum { AUTO_DIGITS = 12 };

/* Learning works from about a tenth of the auto rate to about ten times it. */
enum { FAR_FROM_AUTO = 20 };

double so_rate_for(so_rate rate, const so_network *network, uint64_t learning_cycles)
{
    if (rate.rule == SO_RATE_SCALED)
        return so_network_scaled_rate(network);
    double value = rate.value;
    if (rate.rule == SO_RATE_AUTO) {
        value *= so_network_auto_rate(network, learning_cycles);
        (void)so_parse_real(so_rounded(value, AUTO_DIGITS).text, &value);
    }
    return value + 0.0; /* -0 is 0 */
}

so_rate_name so_name_rate(so_rate rate)
{
    so_rate_name name = {"scaled"};
    if (rate.rule == SO_RATE_AUTO && rate.value == 1)
        return (so_rate_name){"auto"};
    if (rate.rule != SO_RATE_SCALED)
        snprintf(name.text, sizeof name.text, "%s%s", so_exact(rate.value).text,
                 rate.rule == SO_RATE_AUTO ? "auto" : "");
    return name;
}

bool so_warn_of_rate(double rate, const so_network *network, uint64_t learning_cycles,
                     const so_error *error)
{
    double suited = so_network_auto_rate(network, learning_cycles);
    double factor = fmax(rate / suited, suited / rate);
    if (learning_cycles == 0 || suited == 0 || !(factor > FAR_FROM_AUTO))
        return false;
    so_warn(error,
            "%s: the default rate, %s, is %s times too %s for these weights and %llu learning "
            "cycles, so %s; try `rate auto`, which is %s",
            so_network_label(network), so_rounded(rate, 3).text, so_rounded(round(factor), 6).text,
            rate < suited ? "low" : "high", (unsigned long long)learning_cycles,
            rate < suited ? "little will be learned" : "the first states met will be locked in",
            so_rounded(suited, 3).text);
    return true;
}
