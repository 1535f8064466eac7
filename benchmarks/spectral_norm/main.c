#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static double entry(int64_t i, int64_t j) {
    return 1.0 / ((i + j) * (i + j + 1) / 2 + i + 1);
}

static void multiply(const double *vector, double *product, int64_t n) {
    for (int64_t i = 0; i < n; i++) {
        double total = 0.0;
        for (int64_t j = 0; j < n; j++) total += entry(i, j) * vector[j];
        product[i] = total;
    }
}

static void multiply_transposed(const double *vector, double *product, int64_t n) {
    for (int64_t i = 0; i < n; i++) {
        double total = 0.0;
        for (int64_t j = 0; j < n; j++) total += entry(j, i) * vector[j];
        product[i] = total;
    }
}

static double dot(const double *left, const double *right, int64_t n) {
    double total = 0.0;
    for (int64_t i = 0; i < n; i++) total += left[i] * right[i];
    return total;
}

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    int64_t n = atoll(argv[1]);
    double *u = malloc(n * sizeof *u);
    double *v = malloc(n * sizeof *v);
    double *halfway = malloc(n * sizeof *halfway);
    for (int64_t i = 0; i < n; i++) u[i] = 1.0;
    for (int64_t i = 0; i < 10; i++) {
        multiply(u, halfway, n);
        multiply_transposed(halfway, v, n);
        multiply(v, halfway, n);
        multiply_transposed(halfway, u, n);
    }
    printf("%.9f\n", sqrt(dot(u, v, n) / dot(v, v, n)));
    free(halfway);
    free(v);
    free(u);
    return 0;
}
