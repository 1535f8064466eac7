#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static uint32_t seed = 42;

static int next_below(int limit) {
    seed = (uint64_t)seed * 48271 % 2147483647;
    return seed % limit;
}

static int pivot_row(double **system, int n, int column) {
    int best = column;
    for (int row = column + 1; row < n; row++)
        if (fabs(system[row][column]) > fabs(system[best][column])) best = row;
    return best;
}

static void eliminate(double **system, int n) {
    for (int column = 0; column < n; column++) {
        int pivot = pivot_row(system, n, column);
        double *held = system[pivot];
        system[pivot] = system[column];
        system[column] = held;
        for (int row = column + 1; row < n; row++) {
            double factor = system[row][column] / system[column][column];
            for (int k = column; k <= n; k++) system[row][k] -= factor * system[column][k];
        }
    }
}

static void substitute(double **system, int n, double *unknowns) {
    for (int row = n - 1; row >= 0; row--) {
        double rest = system[row][n];
        for (int k = n - 1; k > row; k--) rest -= system[row][k] * unknowns[k];
        unknowns[row] = rest / system[row][row];
    }
}

int main(int argc, char **argv) {
    int n = atoi(argv[1]);
    double *cells = malloc(n * (n + 1) * sizeof(double)), *unknowns = malloc(n * sizeof(double));
    double **system = malloc(n * sizeof(double *)), total = 0;
    for (int round = 0; round < 20; round++) {
        for (int row = 0; row < n; row++) {
            system[row] = cells + row * (n + 1);
            for (int column = 0; column <= n; column++) system[row][column] = next_below(2001) / 1000.0 - 1.0;
        }
        eliminate(system, n);
        substitute(system, n, unknowns);
        for (int i = 0; i < n; i++) total += fabs(unknowns[i]);
    }
    printf("total %.2f\n", total);
    free(cells);
    free(unknowns);
    free(system);
}
