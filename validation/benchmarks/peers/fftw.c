// W2 on FFTW, with patient plans and the kick by second differences.
// Usage: fftw POINTS. Prints the nanoseconds per step, and the variance.
#include <complex.h>
#include <fftw3.h>
#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

enum { STEPS = 1000, RESTART = 64 };

static void kick(double complex *middle, int half, double curvature) {
  double complex bend = cexp(2 * I * curvature);
  for (int first = 1; first <= half; first += RESTART) {
    double complex factor = cexp(I * curvature * first * first);
    double complex turn = cexp(I * curvature * (2 * first + 1));
    for (int j = first; j < first + RESTART; j++) {
      middle[-j] *= factor;
      if (j < half)
        middle[j] *= factor;
      factor *= turn;
      turn *= bend;
    }
  }
}

int main(int count, char **arguments) {
  int points = count > 1 ? atoi(arguments[1]) : 1024, half = points / 2;
  double dt = 1.0 / STEPS, dx = 32.0 / points, best = INFINITY;
  double complex *wave = fftw_alloc_complex(3 * points);
  double complex *modes = wave + points, *flight = modes + points;
  fftw_plan there = fftw_plan_dft_1d(points, wave, modes, -1, FFTW_PATIENT);
  fftw_plan back = fftw_plan_dft_1d(points, modes, wave, 1, FFTW_PATIENT);
  for (int j = 0; j < points; j++) {
    double wavenumber = (j < half ? j : j - points) * M_PI / 16;
    flight[j] = cexp(-I * wavenumber * wavenumber * dt / 2) / points;
  }
  for (int pass = 0; pass < 20; pass++) {
    for (int j = 0; j < points; j++)
      wave[j] = exp(-pow((j - half) * dx, 2) / 2);
    double start = omp_get_wtime();
    for (int step = 0; step <= STEPS; step++) {
      double weight = step % STEPS == 0 ? dt / 2 : dt;
      double stiffness = 3 + tanh((step * dt - 0.5) / 0.1);
      kick(wave + half, half, -weight * stiffness * dx * dx / 2);
      if (step == STEPS)
        break;
      fftw_execute(there);
      for (int j = 0; j < points; j++)
        modes[j] *= flight[j];
      fftw_execute(back);
    }
    best = fmin(best, omp_get_wtime() - start);
  }
  double norm = 0, second = 0;
  for (int j = 0; j < points; j++) {
    norm += pow(cabs(wave[j]), 2);
    second += pow(cabs(wave[j]) * (j - half) * dx, 2);
  }
  printf("%g %.12f\n", 1e9 * best / STEPS, second / norm);
}
