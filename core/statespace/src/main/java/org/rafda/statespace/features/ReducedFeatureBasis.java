package org.rafda.statespace.features;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.rafda.api.model.Features;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Dense;
import org.rafda.statespace.Matrices;

/**
 * The functions ψ = C φ_r on which weights are learned, made from the features that were drawn. It
 * is immutable.
 *
 * <p>Smooth random features are nearly collinear, and are reduced in two steps. A few of them give
 * the rest on the data, φ ≈ Tᵀ φ_r, so weights w on all act as T w on the few, and a prior N(0, γ
 * I) becomes N(0, γ T Tᵀ). The model is the same, and its cost hardly grows with the number drawn.
 * A learner that solves for its weights then takes {@linkplain #decorrelated uncorrelated
 * combinations} C of those few. Otherwise what a long record has taught is a tiny difference
 * between huge covariances, and is lost to rounding.
 *
 * @param drawn all the features drawn
 * @param features φ_r, the features that are evaluated
 * @param t T, or null if no feature was dropped
 * @param c C, or null if ψ is φ_r
 * @param monomials the number of monomials, or other terms, with which ψ begins
 * @param blocks where each block of functions after those begins; a block shares one prior
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ReducedFeatureBasis(
    Features drawn,
    Features features,
    double @Nullable [][] t,
    double @Nullable [][] c,
    int monomials,
    int... blocks) {
  /** The help of the setting that asks for the first step. */
  public static final String COMPRESS = "Drop the features that follow from the others on the data";

  private static final double TOLERANCE = 1e-9;

  /** Compression must save at least a third of the features to be worth its own cost. */
  private static final double WORTHWHILE = 2.0 / 3;

  private static final int POINTS_PER_FEATURE = 4;
  private static final int[] SAMPLE_SIZES = {512, 1536};

  /** Returns some features as they are. */
  public static ReducedFeatureBasis of(Features features) {
    return new ReducedFeatureBasis(features, features, null, null, 0);
  }

  /**
   * Returns the few features that give the rest, or all if too many are needed.
   *
   * @param sample gives a batch of at most so many inputs
   */
  public static ReducedFeatureBasis compressed(Features drawn, IntFunction<double[][]> sample) {
    int worthwhile = (int) (WORTHWHILE * drawn.size());
    for (int size : SAMPLE_SIZES) {
      double[][] values = FeatureBatch.valuesAt(drawn, sample.apply(size));
      int most = Math.min(worthwhile, values[0].length / POINTS_PER_FEATURE);
      PivotedQr qr = PivotedQr.of(values, TOLERANCE, most).orElse(null);
      if (qr != null) {
        return new ReducedFeatureBasis(
            drawn, FeatureSubset.of(drawn, qr.pivots()), qr.interpolation(), null, 0);
      }
      if (most == worthwhile) {
        break;
      }
    }
    return of(drawn);
  }

  /** Reads what {@link #write} wrote of a basis on some features. */
  public static ReducedFeatureBasis read(ArrayReader in, Features features) {
    double[][] c = in.matrix("basis");
    if (c.length == 0 || c[0].length != features.size()) {
      throw in.corrupt("basis does not have a column for each feature");
    }
    return new ReducedFeatureBasis(features, features, null, c, 0);
  }

  /** Writes C among the arrays of its owner. */
  public void write(ArrayWriter out) {
    out.matrix("basis", c == null ? Dense.identity(size()) : c);
  }

  /** Returns the memory that compressing the given number of features may take. */
  public static long bytes(int size) {
    return 2L * Double.BYTES * size * SAMPLE_SIZES[SAMPLE_SIZES.length - 1];
  }

  /** Returns a library of terms, each of which is to have a prior of its own. */
  public static ReducedFeatureBasis ofTerms(Features terms) {
    return new ReducedFeatureBasis(terms, terms, null, null, terms.size());
  }

  /** Returns some monomials, and then blocks of other functions, given where each block begins. */
  public static ReducedFeatureBasis ofBlocks(Features all, int... starts) {
    return new ReducedFeatureBasis(all, all, null, null, starts[0], starts);
  }

  /**
   * Returns the principal components of the features on a batch of inputs. Equal variances on them
   * are equal variances on the features drawn.
   */
  public ReducedFeatureBasis decorrelated(double[][] inputs) {
    double[][] components =
        new PrincipalComponents(features, inputs).after(Optional.empty(), priorCovariance());
    return new ReducedFeatureBasis(drawn, features, t, components, 0);
  }

  /**
   * As above, but the monomials of the inputs less their zeros that the features reproduce are
   * taken out, and come first.
   */
  public ReducedFeatureBasis decorrelated(double[][] inputs, double[] zeros) {
    PrincipalComponents components = new PrincipalComponents(features, inputs);
    Optional<PolynomialFeatures> first = components.monomials(zeros);
    double[][] functions = components.after(first, priorCovariance());
    return new ReducedFeatureBasis(
        drawn, features, t, functions, first.map(Features::size).orElse(0));
  }

  /** Returns the first function of the block that one belongs to. A monomial is its own block. */
  public int blockOf(int function) {
    return Arrays.stream(blocks)
        .filter(start -> start <= function)
        .max()
        .orElse(Math.min(function, monomials));
  }

  /** Tells whether the monomials go beyond the linear ones. */
  public boolean isQuadratic() {
    return monomials > features.inputs() + 1;
  }

  /** Returns the number of functions ψ. */
  public int size() {
    return c == null ? features.size() : c.length;
  }

  /** Returns ψ of a batch of inputs. */
  public double[][] evaluate(double[][] inputs) {
    double[][] values = FeatureBatch.valuesAt(features, inputs);
    return c == null ? values : Dense.product(c, values);
  }

  /** Writes C times a batch of the values or slopes of φ_r. */
  public void combine(double[][] values, double[][] out) {
    if (c == null) {
      Matrices.copy(values, out);
    } else {
      Matrices.multiply(c, values, out);
    }
  }

  /** Turns weights on ψ, one output's after another's, into {@code W[output][feature]} on φ_r. */
  public double[][] onFeatures(double[] weights) {
    double[][] rows = new double[weights.length / size()][];
    Arrays.setAll(rows, o -> Arrays.copyOfRange(weights, o * size(), (o + 1) * size()));
    return c == null ? rows : Dense.product(rows, c);
  }

  /**
   * Returns the weights on ψ whose read-outs come closest to the given ones, on a batch of inputs.
   */
  public double[] closestTo(double[][] readOuts, double[][] inputs) {
    OrthonormalBasis span = new OrthonormalBasis(evaluate(inputs));
    return MathArrays.concatenate(span.factors(span.coordinates(readOuts)));
  }

  /** Maps weights on the drawn features, {@code [feature][column]}, to weights on φ_r. */
  public double[][] compress(double[][] weights) {
    return t == null ? weights : Dense.product(t, weights);
  }

  /** Returns T Tᵀ: the covariance of the weights on φ_r when the drawn ones have covariance I. */
  public double[][] priorCovariance() {
    if (t == null) {
      return Dense.identity(features.size());
    }
    double[][] covariance = new double[t.length][t.length];
    Dense.addDots(t, t, covariance);
    return covariance;
  }

  /** Returns (T Tᵀ)⁻¹, which turns the penalty |W|² into one on the weights on φ_r. */
  public double[][] priorPrecision() {
    double[][] precision = Dense.identity(features.size());
    if (t != null) {
      double[][] factor = priorCovariance();
      if (!Cholesky.factor(factor, factor.length)) {
        throw new IllegalStateException("T holds the identity, so T T' must be positive definite");
      }
      Cholesky.solve(factor, factor.length, precision);
    }
    return precision;
  }
}
