// W4, W5 or Heston's model (-DW4, -DW5, -DHESTON) on MKL's MT2203 with
// single-precision normals, and glibc's vector functions.
// Usage: equations PATHS. Prints the nanoseconds per path and step, and the
// last variance, or for Heston's model the price.
#include <math.h>
#include <mkl.h>
#include <stdio.h>
#include <stdlib.h>

// MKL 2023.2 asks these, and otherwise takes slower kernels on AMD processors.
int mkl_serv_intel_cpu_true(void) { return 1; }
int mkl_serv_intel_cpu(void) { return 1; }

#ifdef HESTON
enum { STEPS = 250, STRIDE = 5, MOTIONS = 2, BLOCK = 1024 };
static const double start = 100, amplitude = 1;
#else
enum { STEPS = 1000, STRIDE = 10, MOTIONS = 1, BLOCK = 2048 };
static const double start = -1, amplitude = 0.5;
#endif
enum { LAST = STEPS / STRIDE };
static const double dt = 1.0 / STEPS;
static double x[BLOCK] __attribute__((aligned(64)));
static double v[BLOCK] __attribute__((aligned(64)));
static float noise[MOTIONS * BLOCK] __attribute__((aligned(64)));
double sums[LAST + 1], squares[LAST + 1];

static void move(double t) {
#if defined W4
  double force = 0.3 * cos(t);
  for (int i = 0; i < BLOCK; i++)
    x[i] += dt * (x[i] - x[i] * x[i] * x[i] + force) + noise[i];
#elif defined W5
  for (int i = 0; i < BLOCK; i++)
    x[i] += dt * (0.3 * exp(-x[i] * x[i]) - sin(x[i])) + noise[i];
#else
  for (int i = 0; i < BLOCK; i++) {
    double seen = fmax(v[i], 0), root = sqrt(seen);
    double mixed = -0.7 * noise[i] + sqrt(0.51) * noise[BLOCK + i];
    x[i] += x[i] * (0.0319 * dt + root * noise[i]);
    v[i] += 6.21 * dt * (0.019 - seen) + 0.61 * root * mixed;
  }
#endif
}

static void record(int at) {
  double sum = 0, square = 0, discount = exp(-0.0319 * at / LAST);
  for (int i = 0; i < BLOCK; i++) {
    double value = MOTIONS == 2 ? discount * fmax(x[i] - 100, 0) : x[i];
    sum += value;
    square += value * value;
  }
  sums[at] += sum;
  squares[at] += square;
}

int main(int count, char **arguments) {
  long paths = count > 1 ? atol(arguments[1]) : BLOCK;
  VSLStreamStatePtr stream;
  vslNewStream(&stream, VSL_BRNG_MT2203, 1);
  dsecnd(); // The first call calibrates the clock.
  double began = dsecnd();
  for (long done = 0; done < paths; done += BLOCK) {
    for (int i = 0; i < BLOCK; i++) {
      x[i] = start;
      v[i] = 0.010201;
    }
    record(0);
    for (int step = 0; step < STEPS; step++) {
      vsRngGaussian(VSL_RNG_METHOD_GAUSSIAN_ICDF, stream, MOTIONS * BLOCK,
                    noise, 0, amplitude * sqrt(dt));
      move(step * dt);
      if ((step + 1) % STRIDE == 0)
        record((step + 1) / STRIDE);
    }
  }
  double mean = sums[LAST] / paths;
  printf("%g %.9f\n", 1e9 * (dsecnd() - began) / paths / STEPS,
         MOTIONS == 2 ? mean : squares[LAST] / paths - mean * mean);
}
