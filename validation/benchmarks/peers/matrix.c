// W6 on FFTW. It times two ways with patient plans, and reports the faster:
// whole transforms in two dimensions, or U(U rho)^+ on one row at a time, which
// stays in the cache and needs one transposition.
// Usage: matrix POINTS. Prints the nanoseconds per step, and the variance.
#include <complex.h>
#include <fftw3.h>
#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

enum { STEPS = 1000, TILE = 8, PADDING = 4 };

static int points, pitch;
static double complex *rho, *modes, *flight, *kick;
static fftw_plan there, back, row_there, row_back;

static void scale(const double complex *restrict factors) {
  for (int j = 0; j < points; j++) {
    double complex *restrict row = rho + j * pitch;
    for (int l = 0; l < points; l++)
      row[l] *= factors[j] * conj(factors[l]);
  }
}

static void fly_whole(void) {
  fftw_execute(there);
  scale(flight);
  fftw_execute(back);
}

static void fly_rows(void) {
  for (int j = 0; j < points; j++) {
    fftw_execute_dft(row_there, rho + j * pitch, modes);
    for (int l = 0; l < points; l++)
      modes[l] *= conj(flight[l]);
    fftw_execute_dft(row_back, modes, rho + j * pitch);
  }
}

static void fly_by_rows(void) {
  fly_rows();
  for (int top = 0; top < points; top += TILE)
    for (int left = top; left < points; left += TILE)
      for (int j = top; j < top + TILE; j++)
        for (int l = left > j ? left : j; l < left + TILE; l++) {
          double complex upper = rho[j * pitch + l];
          rho[j * pitch + l] = conj(rho[l * pitch + j]);
          rho[l * pitch + j] = conj(upper);
        }
  fly_rows();
}

static double evolve(void (*fly)(void), double *variance) {
  int half = points / 2;
  double dt = 1.0 / STEPS, dx = 32.0 / points, norm = 0, second = 0;
  for (int j = 0; j < points; j++)
    for (int l = 0; l < points; l++)
      rho[j * pitch + l] =
          exp(-(pow(j - half, 2) + pow(l - half, 2)) * dx * dx / 2);
  double start = omp_get_wtime();
  for (int step = 0; step <= STEPS; step++) {
    double weight = step % STEPS == 0 ? dt / 2 : dt;
    double stiffness = 3 + tanh((step * dt - 0.5) / 0.1);
    for (int j = 0; j < points; j++)
      kick[j] = cexp(-I * weight * stiffness * pow((j - half) * dx, 2) / 2);
    scale(kick);
    if (step < STEPS)
      fly();
  }
  double seconds = omp_get_wtime() - start;
  for (int j = 0; j < points; j++) {
    norm += creal(rho[j * pitch + j]);
    second += creal(rho[j * pitch + j]) * pow((j - half) * dx, 2);
  }
  *variance = second / norm;
  return seconds;
}

int main(int count, char **arguments) {
  points = count > 1 ? atoi(arguments[1]) : 256;
  // Rows a power of two apart would share a few sets of the cache.
  pitch = points + PADDING;
  rho = fftw_alloc_complex(points * pitch);
  modes = fftw_alloc_complex(3 * points);
  flight = modes + points;
  kick = flight + points;
  fftw_iodim axes[] = {{points, pitch, pitch}, {points, 1, 1}};
  there = fftw_plan_guru_dft(2, axes, 0, NULL, rho, rho, -1, FFTW_PATIENT);
  back = fftw_plan_guru_dft(2, axes, 0, NULL, rho, rho, 1, FFTW_PATIENT);
  row_there = fftw_plan_dft_1d(points, rho, modes, -1, FFTW_PATIENT);
  row_back = fftw_plan_dft_1d(points, modes, rho, 1, FFTW_PATIENT);
  for (int j = 0; j < points; j++) {
    double wavenumber = (j < points / 2 ? j : j - points) * M_PI / 16;
    flight[j] = cexp(-I * wavenumber * wavenumber / STEPS / 2) / points;
  }
  double best = 1e9, answer = 0;
  for (int pass = 0; pass < 6; pass++) {
    double variance;
    double seconds = evolve(pass % 2 ? fly_by_rows : fly_whole, &variance);
    fprintf(stderr, "%s: %g s\n", pass % 2 ? "by rows" : "whole", seconds);
    if (seconds < best) {
      best = seconds;
      answer = variance;
    }
  }
  printf("%.1f %.12f\n", 1e9 * best / STEPS, answer);
}
