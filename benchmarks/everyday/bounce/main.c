#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static uint32_t seed = 42;

static int next_below(int limit) {
    seed = (uint64_t)seed * 48271 % 2147483647;
    return seed % limit;
}

enum { BALLS = 200 };

typedef struct { int x, y, dx, dy; } Ball;
typedef struct { int side, bounces; Ball balls[BALLS]; } Box;

static int clamp(int value, int high) { return value < 0 ? 0 : value > high ? high : value; }

static Ball moved(Ball ball, int side) {
    ball.x += ball.dx;
    ball.y += ball.dy;
    if (ball.x < 0 || ball.x > side) {
        ball.x = clamp(ball.x, side);
        ball.dx = -ball.dx;
    }
    if (ball.y < 0 || ball.y > side) {
        ball.y = clamp(ball.y, side);
        ball.dy = -ball.dy;
    }
    return ball;
}

static void advance(Box *box) {
    for (int i = 0; i < BALLS; i++) {
        Ball before = box->balls[i], after = moved(before, box->side);
        if (after.dx != before.dx || after.dy != before.dy) box->bounces++;
        box->balls[i] = after;
    }
}

static bool touching(const Ball *first, const Ball *second) {
    int across = first->x - second->x, down = first->y - second->y;
    return across * across + down * down <= 400;
}

static int count_contacts(const Box *box) {
    int contacts = 0;
    for (int i = 0; i < BALLS; i++)
        for (int j = i + 1; j < BALLS; j++)
            if (touching(&box->balls[i], &box->balls[j])) contacts++;
    return contacts;
}

int main(int argc, char **argv) {
    int ticks = atoi(argv[1]), contacts = 0;
    Box box = {.side = 2000};
    for (int i = 0; i < BALLS; i++) {
        box.balls[i].x = next_below(2000);
        box.balls[i].y = next_below(2000);
        box.balls[i].dx = next_below(61) - 30;
        box.balls[i].dy = next_below(61) - 30;
    }
    for (int tick = 1; tick <= ticks; tick++) {
        advance(&box);
        if (tick % 50 == 0) contacts += count_contacts(&box);
    }
    printf("%d bounces, %d contacts\n", box.bounces, contacts);
}
