// W1, or with -DTABLE W3, on MKL's MT2203 with single-precision normals.
// Usage: mkl PATHS. Prints the nanoseconds per path and step, and the variance.
#include <math.h>
#include <mkl.h>
#include <stdio.h>
#include <stdlib.h>

// MKL 2023.2 asks these, and otherwise takes slower kernels on AMD processors.
int mkl_serv_intel_cpu_true(void) { return 1; }
int mkl_serv_intel_cpu(void) { return 1; }

enum { STEPS = 1000, BLOCK = 2048, POINTS = 1024 };
static const double dt = 1.0 / STEPS, spacing = 16.0 / (POINTS - 1);
static double stiffness[STEPS], drifts[STEPS][POINTS];
static double x[BLOCK] __attribute__((aligned(64)));
static float noise[BLOCK] __attribute__((aligned(64)));
double sums[STEPS / 10 + 1], squares[STEPS / 10 + 1];

static void move(int step) {
#ifdef TABLE
  const double *drift = drifts[step];
#pragma omp simd
  for (int i = 0; i < BLOCK; i++) {
    double place = fmin(fmax((x[i] + 8) / spacing, 0), POINTS - 1.000001);
    int cell = place;
    double slope = drift[cell + 1] - drift[cell];
    x[i] += dt * (drift[cell] + (place - cell) * slope) + noise[i];
  }
#else
  double decay = 1 - stiffness[step] * dt;
  for (int i = 0; i < BLOCK; i++)
    x[i] = decay * x[i] + noise[i];
#endif
}

static void record(int at) {
  double sum = 0, square = 0;
#pragma omp simd reduction(+ : sum, square)
  for (int i = 0; i < BLOCK; i++) {
    sum += x[i];
    square += x[i] * x[i];
  }
  sums[at] += sum;
  squares[at] += square;
}

int main(int count, char **arguments) {
  long paths = count > 1 ? atol(arguments[1]) : BLOCK;
  for (int step = 0; step < STEPS; step++) {
    stiffness[step] = 3 + tanh((step * dt - 0.5) / 0.1);
    for (int j = 0; j < POINTS; j++)
      drifts[step][j] = -stiffness[step] * (j * spacing - 8);
  }
  const int method = VSL_RNG_METHOD_GAUSSIAN_ICDF;
  VSLStreamStatePtr stream;
  vslNewStream(&stream, VSL_BRNG_MT2203, 1);
  dsecnd(); // The first call calibrates the clock.
  double start = dsecnd();
  for (long done = 0; done < paths; done += BLOCK) {
    vdRngGaussian(method, stream, BLOCK, x, 0, sqrt(0.5));
    record(0);
    for (int step = 0; step < STEPS; step++) {
      vsRngGaussian(method, stream, BLOCK, noise, 0, sqrt(2 * dt));
      move(step);
      if (step % 10 == 9)
        record(step / 10 + 1);
    }
  }
  double mean = sums[STEPS / 10] / paths;
  printf("%g %.9f\n", 1e9 * (dsecnd() - start) / paths / STEPS,
         squares[STEPS / 10] / paths - mean * mean);
}
