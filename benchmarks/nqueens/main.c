#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static int64_t solve(int64_t board, int64_t columns, int64_t rising, int64_t falling) {
    if (columns == board) return 1;
    int64_t solutions = 0;
    int64_t open = board & ~(columns | rising | falling);
    while (open != 0) {
        int64_t bit = open & -open;
        open ^= bit;
        solutions += solve(board, columns | bit, (rising | bit) << 1, (falling | bit) >> 1);
    }
    return solutions;
}

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    int64_t n = atoll(argv[1]);
    printf("%" PRId64 "\n", solve((INT64_C(1) << n) - 1, 0, 0, 0));
    return 0;
}
