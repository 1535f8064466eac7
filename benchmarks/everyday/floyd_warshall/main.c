#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static uint32_t seed = 42;

static int next_below(int limit) {
    seed = (uint64_t)seed * 48271 % 2147483647;
    return seed % limit;
}

enum { NO_FLIGHT = 1000000 };

static void cheapest(int n, int fares[n][n]) {
    for (int k = 0; k < n; k++)
        for (int i = 0; i < n; i++)
            for (int j = 0; j < n; j++) {
                int via = fares[i][k] + fares[k][j];
                if (via < fares[i][j]) fares[i][j] = via;
            }
}

int main(int argc, char **argv) {
    int n = atoi(argv[1]), dearest = 0;
    int(*fares)[n] = malloc(sizeof(int[n][n]));
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            fares[i][j] = i == j ? 0 : next_below(10) == 0 ? next_below(900) + 50 : NO_FLIGHT;
    cheapest(n, fares);
    long total = 0;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            if (fares[i][j] < NO_FLIGHT) {
                total += fares[i][j];
                if (fares[i][j] > dearest) dearest = fares[i][j];
            }
    printf("total %ld, dearest %d\n", total, dearest);
    free(fares);
}
