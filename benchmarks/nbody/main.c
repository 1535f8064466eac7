#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define BODIES 5
#define SOLAR_MASS (4.0 * 3.141592653589793 * 3.141592653589793)

typedef struct {
    double x, y, z, vx, vy, vz, mass;
} Body;

static Body make_body(double x, double y, double z, double vx, double vy, double vz, double mass) {
    return (Body){x, y, z, vx * 365.24, vy * 365.24, vz * 365.24, mass * SOLAR_MASS};
}

static void cancel_momentum(Body *bodies) {
    Body *sun = &bodies[0];
    for (int64_t i = 1; i < BODIES; i++) {
        sun->vx -= bodies[i].vx * bodies[i].mass / sun->mass;
        sun->vy -= bodies[i].vy * bodies[i].mass / sun->mass;
        sun->vz -= bodies[i].vz * bodies[i].mass / sun->mass;
    }
}

static double energy(const Body *bodies) {
    double total = 0.0;
    for (int64_t i = 0; i < BODIES; i++) {
        const Body *p = &bodies[i];
        total += 0.5 * p->mass * (p->vx * p->vx + p->vy * p->vy + p->vz * p->vz);
        for (int64_t j = i + 1; j < BODIES; j++) {
            const Body *q = &bodies[j];
            double dx = p->x - q->x, dy = p->y - q->y, dz = p->z - q->z;
            total -= p->mass * q->mass / sqrt(dx * dx + dy * dy + dz * dz);
        }
    }
    return total;
}

static void advance(Body *bodies, double dt) {
    for (int64_t i = 0; i < BODIES; i++) {
        Body *p = &bodies[i];
        for (int64_t j = i + 1; j < BODIES; j++) {
            Body *q = &bodies[j];
            double dx = p->x - q->x, dy = p->y - q->y, dz = p->z - q->z;
            double squared = dx * dx + dy * dy + dz * dz;
            double pull = dt / (squared * sqrt(squared));
            p->vx -= dx * q->mass * pull;
            p->vy -= dy * q->mass * pull;
            p->vz -= dz * q->mass * pull;
            q->vx += dx * p->mass * pull;
            q->vy += dy * p->mass * pull;
            q->vz += dz * p->mass * pull;
        }
        p->x += dt * p->vx;
        p->y += dt * p->vy;
        p->z += dt * p->vz;
    }
}

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    int64_t n = atoll(argv[1]);
    Body bodies[BODIES] = {
        make_body(0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0),
        make_body(4.841431442464721, -1.1603200440274284, -0.10362204447112311,
                  0.001660076642744037, 0.007699011184197404, -0.0000690460016972063,
                  0.0009547919384243266),
        make_body(8.34336671824458, 4.124798564124305, -0.4035234171143214,
                  -0.002767425107268624, 0.004998528012349172, 0.00002304172975737639,
                  0.0002858859806661308),
        make_body(12.894369562139131, -15.111151401698631, -0.22330757889265573,
                  0.002964601375647616, 0.0023784717395948095, -0.000029658956854023756,
                  0.00004366244043351563),
        make_body(15.379697114850917, -25.919314609987964, 0.17925877295037118,
                  0.0026806777249038932, 0.001628241700382423, -0.00009515922545197159,
                  0.00005151389020466114),
    };
    cancel_momentum(bodies);
    printf("%.9f\n", energy(bodies));
    for (int64_t i = 0; i < n; i++) advance(bodies, 0.01);
    printf("%.9f\n", energy(bodies));
    return 0;
}
