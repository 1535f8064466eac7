#include <stdio.h>
#include <stdlib.h>

enum { BASE = 10000 };

typedef struct { int *groups; int count; } Number;

static void multiply(Number *number, int factor) {
    int carry = 0, count = number->count;
    for (int i = 0; i < count; i++) {
        int value = number->groups[i] * factor + carry;
        number->groups[i] = value % BASE;
        carry = value / BASE;
    }
    for (; carry > 0; carry /= BASE) number->groups[count++] = carry % BASE;
    number->count = count;
}

static void add(Number *left, Number right) {
    int carry = 0, had = left->count, count = had > right.count ? had : right.count;
    for (int i = 0; i < count; i++) {
        int value = carry;
        if (i < had) value += left->groups[i];
        if (i < right.count) value += right.groups[i];
        left->groups[i] = value % BASE;
        carry = value / BASE;
    }
    if (carry > 0) left->groups[count++] = carry;
    left->count = count;
}

static int spell(Number number, char *digits) {
    int size = sprintf(digits, "%d", number.groups[number.count - 1]);
    for (int i = number.count - 2; i >= 0; i--) size += sprintf(digits + size, "%04d", number.groups[i]);
    return size;
}

int main(int argc, char **argv) {
    int n = atoi(argv[1]), capacity = 2 * n + 2;
    Number factorial = {calloc(capacity, sizeof(int)), 1}, total = {calloc(capacity, sizeof(int)), 1};
    factorial.groups[0] = 1;
    for (int k = 1; k <= n; k++) {
        multiply(&factorial, k);
        add(&total, factorial);
    }
    char *digits = malloc(total.count * 4 + 1);
    int size = spell(total, digits);
    printf("%d digits, %.12s...%s\n", size, digits, digits + size - 12);
    free(digits);
    free(factorial.groups);
    free(total.groups);
}
