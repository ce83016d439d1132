package org.holdfast.codegen.breaches;

import java.util.Arrays;

/** One of each thing that a kernel may not do. */
final class Breaches {
  static int shared; // refused
  String name = ""; // refused
  double[] values = new double[2];

  static class Open {} // refused

  void allocates() {
    values = new double[3]; // refused
  }

  void fails() {
    throw new IllegalStateException(); // refused
  }

  double roundsAsItsLibraryLikes() {
    return Math.exp(values[0]); // refused
  }

  void takesLambda() {
    Arrays.setAll(values, i -> i); // refused
  }

  int recurses(int n) {
    return n == 0 ? 0 : recurses(n - 1); // refused
  }

  void twice(int n) {} // refused

  void twice(double x) {} // refused

  void narrow(float x) {} // refused

  double wraps(double x) {
    return x % 2; // refused
  }

  void jumps(int n) {
    outer: // refused
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        if (values[j] > i) {
          break outer;
        }
      }
    }
  }

  void switches(int n) {
    switch (n) { // refused
      case 0 -> values[0] = 1;
      default -> values[1] = 1;
    }
  }

  double bump() {
    values[0]++;
    return 1;
  }

  double dependsOnTheOrder() {
    return values[0] + bump(); // refused
  }

  void addsToWhatChangesMeanwhile() {
    values[0] += bump(); // refused
  }

  double assignsInAnOperand(int n) {
    return values[n++]; // refused
  }

  void keepsAnArray(double[] other) {
    values = other; // refused
  }

  double[] returnsAnArray(double[] other) {
    return other; // refused
  }

  boolean comparesArrays(double[] other) {
    return values == other; // refused
  }

  void movesRows(double[][] rows) {
    System.arraycopy(rows, 1, rows, 0, 1); // refused
  }

  int shiftsWithItsSign(int n) {
    return n >> 1; // refused
  }

  double isFine(int n) {
    return Math.max(values[n], Math.sqrt(n));
  }
}
