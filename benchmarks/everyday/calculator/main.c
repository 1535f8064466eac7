#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint32_t seed = 42;

static int next_below(int limit) {
    seed = (uint64_t)seed * 48271 % 2147483647;
    return seed % limit;
}

enum { LONGEST = 1024, PRIME = 10007 };

typedef enum { NUMBER, OPERATOR, OPEN, CLOSE } Kind;
typedef struct { Kind kind; int value; } Token;
typedef struct { int values[LONGEST], value_count, pending_count; char pending[LONGEST]; } Stacks;

/* Gives the end of what it wrote. */
static char *make_formula(char *start, int depth) {
    if (depth == 0 || next_below(8) == 0) return start + sprintf(start, "%d", next_below(1000));
    char *end = make_formula(start, depth - 1);
    *end++ = ' ';
    *end++ = "+-*"[next_below(3)];
    *end++ = ' ';
    end = make_formula(end, depth - 1);
    if (next_below(2) == 0) {
        memmove(start + 1, start, end - start);
        *start = '(';
        end++;
        *end++ = ')';
    }
    *end = 0;
    return end;
}

static int tokenize(const char *at, Token *tokens) {
    int count = 0;
    while (*at) {
        if (isdigit((unsigned char)*at)) {
            int value = 0;
            while (isdigit((unsigned char)*at)) value = value * 10 + (*at++ - '0');
            tokens[count++] = (Token){NUMBER, value};
            continue;
        }
        if (*at == '(') tokens[count++] = (Token){OPEN, 0};
        else if (*at == ')') tokens[count++] = (Token){CLOSE, 0};
        else if (*at != ' ') tokens[count++] = (Token){OPERATOR, *at};
        at++;
    }
    return count;
}

static int precedence(char symbol) { return symbol == '(' ? 0 : symbol == '*' ? 2 : 1; }

static void reduce(Stacks *s) {
    char symbol = s->pending[--s->pending_count];
    int right = s->values[--s->value_count], left = s->values[--s->value_count];
    int result = symbol == '+' ? left + right : symbol == '-' ? left - right + PRIME : left * right;
    s->values[s->value_count++] = result % PRIME;
}

static int evaluate(const Token *tokens, int count) {
    Stacks s;
    s.value_count = s.pending_count = 0;
    for (int i = 0; i < count; i++) switch (tokens[i].kind) {
            case NUMBER: s.values[s.value_count++] = tokens[i].value; break;
            case OPERATOR:
                while (s.pending_count > 0 && precedence(s.pending[s.pending_count - 1]) >= precedence(tokens[i].value))
                    reduce(&s);
                s.pending[s.pending_count++] = tokens[i].value;
                break;
            case OPEN: s.pending[s.pending_count++] = '('; break;
            case CLOSE:
                while (s.pending[s.pending_count - 1] != '(') reduce(&s);
                s.pending_count--;
                break;
        }
    while (s.pending_count > 0) reduce(&s);
    return s.values[0];
}

int main(int argc, char **argv) {
    int count = atoi(argv[1]);
    long letters = 0, total = 0;
    char formula[LONGEST];
    Token tokens[LONGEST];
    for (int i = 0; i < count; i++) {
        letters += make_formula(formula, 6) - formula;
        total += evaluate(tokens, tokenize(formula, tokens));
    }
    printf("%ld letters, total %ld\n", letters, total);
}
