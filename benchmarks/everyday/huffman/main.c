#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint32_t seed = 42;

static int next_below(int limit) {
    seed = (uint64_t)seed * 48271 % 2147483647;
    return seed % limit;
}

enum { SYMBOLS = 64 };

typedef struct Tree { const struct Tree *zero, *one; int weight, symbol; } Tree;
typedef struct { bool bits[SYMBOLS]; int length; } Code;

static const Tree *take_lightest(const Tree **forest, int *count) {
    int lightest = 0;
    for (int i = 1; i < *count; i++)
        if (forest[i]->weight < forest[lightest]->weight) lightest = i;
    const Tree *taken = forest[lightest];
    forest[lightest] = forest[--*count];
    return taken;
}

static const Tree *build_tree(const uint8_t *message, int size, Tree *nodes) {
    const Tree *forest[SYMBOLS];
    for (int symbol = 0; symbol < SYMBOLS; symbol++) {
        nodes[symbol] = (Tree){.symbol = symbol};
        forest[symbol] = &nodes[symbol];
    }
    for (int i = 0; i < size; i++) nodes[message[i]].weight++;
    for (int count = SYMBOLS, used = SYMBOLS; count > 1; used++) {
        const Tree *first = take_lightest(forest, &count), *second = take_lightest(forest, &count);
        nodes[used] = (Tree){first, second, first->weight + second->weight};
        forest[count++] = &nodes[used];
    }
    return forest[0];
}

static void assign_codes(const Tree *tree, Code prefix, Code *codes) {
    if (!tree->zero) {
        codes[tree->symbol] = prefix;
        return;
    }
    prefix.bits[prefix.length++] = false;
    assign_codes(tree->zero, prefix, codes);
    prefix.bits[prefix.length - 1] = true;
    assign_codes(tree->one, prefix, codes);
}

static int encode(const uint8_t *message, int size, const Tree *tree, bool *bits) {
    Code codes[SYMBOLS];
    assign_codes(tree, (Code){0}, codes);
    int count = 0;
    for (int i = 0; i < size; i++) {
        const Code *code = &codes[message[i]];
        memcpy(bits + count, code->bits, code->length);
        count += code->length;
    }
    return count;
}

static int decode(const bool *bits, int count, const Tree *root, uint8_t *message) {
    int size = 0;
    for (int position = 0; position < count;) {
        const Tree *tree = root;
        while (tree->zero) tree = bits[position++] ? tree->one : tree->zero;
        message[size++] = tree->symbol;
    }
    return size;
}

int main(int argc, char **argv) {
    int size = atoi(argv[1]), intact = 0;
    long total = 0;
    uint8_t *message = malloc(size), *decoded = malloc(size);
    /* The code is never longer than six bits a symbol, which a fixed one would take. */
    bool *bits = malloc(size * 6);
    for (int round = 0; round < 10; round++) {
        for (int i = 0; i < size; i++) message[i] = next_below(next_below(SYMBOLS) + 1);
        Tree nodes[2 * SYMBOLS];
        const Tree *tree = build_tree(message, size, nodes);
        int count = encode(message, size, tree, bits);
        total += count;
        intact += decode(bits, count, tree, decoded) == size && memcmp(message, decoded, size) == 0;
    }
    printf("%ld bits, %d intact\n", total, intact);
    free(message);
    free(decoded);
    free(bits);
}
