#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static uint32_t seed = 42;

static int next_below(int limit) {
    seed = (uint64_t)seed * 48271 % 2147483647;
    return seed % limit;
}

static int count_neighbours(const uint8_t *board, int size, int row, int column) {
    const uint8_t *above = board + (row + size - 1) % size * size;
    const uint8_t *here = board + row * size;
    const uint8_t *below = board + (row + 1) % size * size;
    int left = (column + size - 1) % size, right = (column + 1) % size;
    return here[left] + here[right] + above[left] + above[column] + above[right] + below[left] +
           below[column] + below[right];
}

static void step(const uint8_t *board, uint8_t *next, int size) {
    for (int row = 0; row < size; row++)
        for (int column = 0; column < size; column++) {
            int neighbours = count_neighbours(board, size, row, column);
            next[row * size + column] = neighbours == 3 || (neighbours == 2 && board[row * size + column]);
        }
}

int main(int argc, char **argv) {
    int size = atoi(argv[1]);
    uint8_t *board = malloc(size * size), *next = malloc(size * size);
    for (int i = 0; i < size * size; i++) board[i] = next_below(100) < 35;
    for (int generation = 0; generation < 100; generation++) {
        step(board, next, size);
        uint8_t *old = board;
        board = next;
        next = old;
    }
    int alive = 0;
    for (int i = 0; i < size * size; i++) alive += board[i];
    printf("%d alive\n", alive);
    free(board);
    free(next);
}
