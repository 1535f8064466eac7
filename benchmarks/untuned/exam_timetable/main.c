#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint32_t seed = 12345;

static int pick(int count) {
    seed = (uint64_t)seed * 16807 % 2147483647;
    return seed % count;
}

/* An exam clashes with at most 118 others, so it needs no slot beyond 119. */
enum { MOST_CLASHES = 120, COURSES = 5, SET_BITS = 16, SET_SLOTS = 1 << SET_BITS };

typedef struct { int slot, clash_count, blocked_count, *clashes; bool *blocked; } Exam;

static bool add(int *set, int key) {
    uint32_t at = (uint32_t)key * 2654435761u >> (32 - SET_BITS);
    while (set[at] && set[at] != key) at = (at + 1) % SET_SLOTS;
    if (set[at]) return false;
    set[at] = key;
    return true;
}

static bool contains(const int *items, int count, int wanted) {
    for (int i = 0; i < count; i++)
        if (items[i] == wanted) return true;
    return false;
}

static Exam *enrol(int count) {
    Exam *exams = malloc(count * sizeof(Exam));
    for (int i = 0; i < count; i++)
        exams[i] = (Exam){.clashes = malloc(MOST_CLASHES * sizeof(int)), .blocked = calloc(MOST_CLASHES, sizeof(bool))};
    int *known = calloc(SET_SLOTS, sizeof(int));
    for (int student = 0; student < count * 4; student++) {
        int faculty = pick(count), taken[COURSES], n = 0;
        while (n < COURSES) {
            int exam = (faculty + pick(60)) % count;
            if (!contains(taken, n, exam)) taken[n++] = exam;
        }
        for (int i = 0; i < COURSES; i++)
            for (int j = 0; j < COURSES; j++) {
                int first = taken[i], second = taken[j];
                if (first < second && add(known, first * count + second)) {
                    exams[first].clashes[exams[first].clash_count++] = second;
                    exams[second].clashes[exams[second].clash_count++] = first;
                }
            }
    }
    free(known);
    return exams;
}

static int most_constrained(const Exam *exams, int count) {
    int best = -1, best_score = -1;
    for (int i = 0; i < count; i++) {
        if (exams[i].slot != 0) continue;
        int score = exams[i].blocked_count * 1000 + exams[i].clash_count;
        if (score > best_score) {
            best = i;
            best_score = score;
        }
    }
    return best;
}

static int schedule(Exam *exams, int count) {
    int slots = 0;
    for (int turn = 0; turn < count; turn++) {
        Exam *chosen = &exams[most_constrained(exams, count)];
        int slot = 1;
        while (chosen->blocked[slot]) slot++;
        chosen->slot = slot;
        for (int i = 0; i < chosen->clash_count; i++) {
            Exam *other = &exams[chosen->clashes[i]];
            if (!other->blocked[slot]) {
                other->blocked[slot] = true;
                other->blocked_count++;
            }
        }
        if (slot > slots) slots = slot;
    }
    return slots;
}

int main(int argc, char **argv) {
    int terms = atoi(argv[1]), slots = 0;
    long checksum = 0;
    for (int term = 0; term < terms; term++) {
        int count = 300 + pick(200);
        Exam *exams = enrol(count);
        slots += schedule(exams, count);
        for (int i = 0; i < count; i++) {
            checksum = (checksum * 37 + exams[i].slot) % 1000000007;
            free(exams[i].clashes);
            free(exams[i].blocked);
        }
        free(exams);
    }
    printf("%d slots, checksum %ld\n", slots, checksum);
}
