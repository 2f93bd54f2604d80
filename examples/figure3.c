/* Figure 3 of Morales and Froese (2020): the worm's energy before and after learning, with 30% of
 * its edges inhibitory, anywhere or only between clusters.
 *
 *     cc figure3.c $(pkg-config --cflags --libs selfopt) */
#include <selfopt.h>

enum { DRAWS = 10, NETWORKS = 2 * DRAWS };

static bool draw_signs(so_network **signed_worms, so_error *error)
{
    so_network *worm = so_read_network("jarrell", error);
    bool ok = worm && so_cluster_from(worm, "sohn", error);
    for (unsigned i = 0; ok && i < NETWORKS; i++) {
        so_network *copy = signed_worms[i] = so_network_copy(worm, error);
        if (copy)
            so_network_set_replicate(copy, i % DRAWS + 1);
        so_policy policy = i < DRAWS ? SO_INHIBIT_UNIFORM : SO_INHIBIT_INTER;
        ok = copy && so_inhibit(copy, policy, 0.3, 1, error);
    }
    so_network_free(worm);
    return ok;
}

int main(void)
{
    so_error error = {0};
    so_network *worms[NETWORKS] = {0};
    FILE *trace = tmpfile();
    so_model *model = so_hopfield_model(&(so_hopfield){.steps = 18000}, &error);
    so_experiment *experiment = model ? so_experiment_new(model, NULL, &error) : NULL;
    so_summary *summary = so_summary_new(&error);
    so_results *effect = so_results_new(NULL, NULL, &error);
    if (!trace)
        so_error_set(&error, SO_IO_ERROR, "cannot make a temporary file");
    if (experiment)
        so_experiment_set_output(experiment, SO_TRACE_OUTPUT, trace, "trace");

    bool ok =
        trace && experiment && summary && effect && draw_signs(worms, &error) &&
        so_experiment_run(experiment, worms, NETWORKS, &error) && fseek(trace, 0, SEEK_SET) == 0 &&
        so_summary_add_table(summary, SO_EFFECT_TABLE, effect, &error) &&
        so_summary_read(summary, trace, "trace", &error) && so_summary_finish(summary, &error);
    for (size_t row = 0; ok && row < so_results_row_count(effect); row++)
        printf("%s: %.1f -> %.1f\n", so_results_text(effect, row, "network"),
               so_results_number(effect, row, "energy_before"),
               so_results_number(effect, row, "energy_after"));
    if (!ok)
        fprintf(stderr, "figure3: %s\n", error.message);

    so_results_free(effect);
    so_summary_free(summary);
    so_experiment_free(experiment);
    so_model_free(model);
    for (unsigned i = 0; i < NETWORKS; i++)
        so_network_free(worms[i]);
    return !ok;
}
