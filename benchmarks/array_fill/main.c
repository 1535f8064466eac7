#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#define MODULUS 1000000007

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    int64_t n = atoll(argv[1]);
    int64_t *values = malloc(n * sizeof *values);
    for (int64_t i = 0; i < n; i++) values[i] = (i * 7 + 3) % 1000000;
    int64_t total = 0;
    for (int64_t i = 0; i < n; i++) total = (total + values[i]) % MODULUS;
    printf("%" PRId64 "\n", total);
    free(values);
    return 0;
}
