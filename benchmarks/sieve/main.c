#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static int64_t count_primes(int64_t limit) {
    bool *composite = calloc(limit + 1, sizeof *composite);
    int64_t primes = 0;
    for (int64_t i = 2; i <= limit; i++) {
        if (composite[i]) continue;
        primes++;
        for (int64_t multiple = i * i; multiple <= limit; multiple += i) composite[multiple] = true;
    }
    free(composite);
    return primes;
}

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    int64_t n = atoll(argv[1]);
    printf("%" PRId64 "\n", count_primes(n));
    return 0;
}
