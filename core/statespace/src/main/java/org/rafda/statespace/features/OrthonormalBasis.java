package org.rafda.statespace.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;

/** An orthonormal basis of some vectors' span, by Gram-Schmidt, with the way back to them. */
public final class OrthonormalBasis {
  private static final double DEPENDENT = 1e-11;

  private final int size;
  private final List<double[]> units = new ArrayList<>();
  private final List<double[]> recipes = new ArrayList<>();

  /** Orthonormalises the rows of a matrix, passing over any that earlier ones give. */
  public OrthonormalBasis(double[][] vectors) {
    size = vectors.length;
    for (int j = 0; j < size; j++) {
      double[] unit = vectors[j].clone();
      double[] recipe = new double[size];
      recipe[j] = 1;
      // A second pass restores the orthogonality that nearly parallel vectors lose in the first.
      for (int pass = 0; pass < 2; pass++) {
        for (int k = 0; k < units.size(); k++) {
          double along = Vectors.dot(units.get(k), unit);
          Vectors.addScaled(-along, units.get(k), unit);
          Vectors.addScaled(-along, recipes.get(k), recipe);
        }
      }
      double length = length(unit);
      if (length > DEPENDENT * length(vectors[j])) {
        Vectors.scale(1 / length, unit);
        Vectors.scale(1 / length, recipe);
        units.add(unit);
        recipes.add(recipe);
      }
    }
  }

  static double length(double[] x) {
    return Math.sqrt(Vectors.dot(x, x));
  }

  int rank() {
    return units.size();
  }

  /** Returns the coordinates in the orthonormal basis of each row's projection on the span. */
  double[][] coordinates(double[][] rows) {
    double[][] coordinates = new double[rows.length][rank()];
    Dense.addDots(rows, units.toArray(double[][]::new), coordinates);
    return coordinates;
  }

  /** Turns rows of coordinates into rows of factors on the original vectors. */
  double[][] factors(double[][] coordinates) {
    double[][] factors = new double[coordinates.length][size];
    Dense.addProduct(coordinates, recipes.toArray(double[][]::new), factors);
    return factors;
  }

  /** Returns what is left of each row once its projection on the span is taken away. */
  public double[][] residuals(double[][] rows) {
    double[][] residuals = Dense.copy(rows);
    double[][] away = coordinates(rows);
    Arrays.stream(away).forEach(row -> Vectors.scale(-1, row));
    Dense.addProduct(away, units.toArray(double[][]::new), residuals);
    return residuals;
  }
}
