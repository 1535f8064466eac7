#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#define MODULUS 1000000007

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    int64_t n = atoll(argv[1]);
    int64_t current = 0, upcoming = 1;
    for (int64_t i = 0; i < n; i++) {
        int64_t total = (current + upcoming) % MODULUS;
        current = upcoming;
        upcoming = total;
    }
    printf("%" PRId64 "\n", current);
    return 0;
}
