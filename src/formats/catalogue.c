#include "formats/catalogue.h"

#include "base/memory.h"

#include <selfopt/read.h>

#include <string.h>

static const char COOK[] = "Cook et al. 2019, doi:10.1038/s41586-019-1352-7";
static const char COOK_2020[] =
    "Cook et al. 2019, doi:10.1038/s41586-019-1352-7, corrected July 2020";
static const char WITVLIET[] = "Witvliet et al. 2021, doi:10.1038/s41586-021-03778-8";

static const so_connectome CONNECTOMES[] = {
    {"jarrell", 44, "adult hermaphrodite, 279 neurons, as in Morales & Froese 2020",
     "Emmons, Cook, Jarrell and colleagues 2015 (WormWiring)"},
    {"cook-herm", 0, "adult hermaphrodite, whole animal, with muscles and other cells", COOK},
    {"cook-male", 0, "adult male, whole animal, with muscles and other cells", COOK},
    {"cook-herm-2020", 0, "cook-herm with its authors' corrections", COOK_2020},
    {"cook-male-2020", 0, "cook-male with its authors' corrections", COOK_2020},
    {"varshney", 0, "adult hermaphrodite, neurons outside the pharynx",
     "Varshney et al. 2011, doi:10.1371/journal.pcbi.1001066"},
    {"white", 0, "hermaphrodite with its pharynx; the body wall muscles are one node",
     "White et al. 1986, doi:10.1098/rstb.1986.0056"},
    {"witvliet1", 0, "brain of the first of four L1 larvae, with head muscles and glia", WITVLIET},
    {"witvliet2", 0, "brain of the second L1 larva", WITVLIET},
    {"witvliet3", 0, "brain of the third L1 larva", WITVLIET},
    {"witvliet4", 0, "brain of the fourth L1 larva", WITVLIET},
    {"witvliet5", 0, "brain of an L2 larva", WITVLIET},
    {"witvliet6", 0, "brain of an L3 larva", WITVLIET},
    {"witvliet7", 0, "brain of the first of two adults", WITVLIET},
    {"witvliet8", 0, "brain of the second adult", WITVLIET},
};

const so_connectome *so_find_connectome(const char *name)
{
    for (size_t i = 0; i < SO_COUNT(CONNECTOMES); i++)
        if (strcmp(CONNECTOMES[i].name, name) == 0)
            return &CONNECTOMES[i];
    return NULL;
}

const char *so_connectome_name(size_t index)
{
    return index < SO_COUNT(CONNECTOMES) ? CONNECTOMES[index].name : NULL;
}

const char *so_connectome_description(size_t index)
{
    return index < SO_COUNT(CONNECTOMES) ? CONNECTOMES[index].description : NULL;
}

const char *so_connectome_credit(size_t index)
{
    return index < SO_COUNT(CONNECTOMES) ? CONNECTOMES[index].credit : NULL;
}
