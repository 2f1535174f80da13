package com.example.rafda;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.filter.Filter;

/**
 * The ensemble adjustment Kalman filter. For each observation in turn it shifts and shrinks the
 * members' predictions to the Kalman mean and variance, and regresses the change onto every
 * variable.
 */
final class Eakf implements Filter {
  @Override
  public Analysis analysis(Ensemble ensemble, RandomGenerator random) {
    int members = ensemble.members();
    double[][] anomalies = new double[ensemble.capacity()][members];
    double[][] coefficients = new double[ensemble.capacity()][members];
    return () -> {
      for (int k = 0; k < ensemble.observations(); k++) {
        double[] y = anomalies[k];
        double innovation = ensemble.innovation(k, y);
        // The noise has unit variance, since the ensemble whitens the observations.
        double total = 1 + Arrays.stream(y).map(a -> a * a).sum() / (members - 1);
        double shrinkage = 1 / (total + Math.sqrt(total));
        Arrays.setAll(coefficients[k], m -> innovation / total - shrinkage * y[m]);
        ensemble.update(k, k + 1, anomalies, coefficients);
      }
    };
  }
}
