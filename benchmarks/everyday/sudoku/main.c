#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static uint32_t seed = 42;

static int next_below(int limit) {
    seed = (uint64_t)seed * 48271 % 2147483647;
    return seed % limit;
}

typedef struct { uint8_t cells[9][9]; int guesses; } Puzzle;

static bool fits(const Puzzle *puzzle, int row, int column, int digit) {
    for (int i = 0; i < 9; i++)
        if (puzzle->cells[row][i] == digit || puzzle->cells[i][column] == digit) return false;
    int top = row - row % 3, left = column - column % 3;
    for (int r = top; r < top + 3; r++)
        for (int c = left; c < left + 3; c++)
            if (puzzle->cells[r][c] == digit) return false;
    return true;
}

static bool solve(Puzzle *puzzle, int position) {
    if (position == 81) return true;
    int row = position / 9, column = position % 9;
    if (puzzle->cells[row][column]) return solve(puzzle, position + 1);
    for (int digit = 1; digit <= 9; digit++)
        if (fits(puzzle, row, column, digit)) {
            puzzle->guesses++;
            puzzle->cells[row][column] = digit;
            if (solve(puzzle, position + 1)) return true;
        }
    puzzle->cells[row][column] = 0;
    return false;
}

static Puzzle make_puzzle(void) {
    Puzzle puzzle = {0};
    int shift = next_below(9);
    for (int row = 0; row < 9; row++)
        for (int column = 0; column < 9; column++)
            if (next_below(100) < 42) puzzle.cells[row][column] = (row * 3 + row / 3 + column + shift) % 9 + 1;
    return puzzle;
}

int main(int argc, char **argv) {
    int count = atoi(argv[1]), corners = 0;
    long guesses = 0;
    for (int round = 0; round < count; round++) {
        Puzzle puzzle = make_puzzle();
        if (solve(&puzzle, 0)) corners += puzzle.cells[0][0] * 10 + puzzle.cells[8][8];
        guesses += puzzle.guesses;
    }
    printf("%ld guesses, corners %d\n", guesses, corners);
}
