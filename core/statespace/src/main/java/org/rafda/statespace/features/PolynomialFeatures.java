package org.rafda.statespace.features;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.model.Features;
import org.rafda.api.model.InputSummary;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;

/** Monomials of (u − centre) / scale. Each is held as the list of its factors: x²z is {0, 0, 2}. */
public final class PolynomialFeatures implements Features {
  public static final Format FORMAT = new Format("polynomial", PolynomialFeatures::read);
  public static final int HIGHEST_DEGREE = 20;

  private static final int NONE = -1;

  /** The standard deviations from its zero beyond which an input lies far. */
  private static final double FAR_FROM_ZERO = 5;

  private final int[][] monomials;
  private final double[] centres;
  private final double[] scales;

  /** The monomials that are left when one of these loses a factor. */
  private final List<int[]> lower = new ArrayList<>();

  /**
   * For each factor of each monomial, the place among the lower ones of what is left without it.
   */
  private final int[][] without;

  /** The place of each lower monomial among these, or {@link #NONE}. */
  private final int[] places;

  /** Takes the monomials, each as its factors in rising order. */
  public PolynomialFeatures(int[][] monomials, double[] centres, double[] scales) {
    this.monomials = monomials;
    this.centres = centres;
    this.scales = scales;
    Map<IntBuffer, Integer> known = new HashMap<>();
    without = new int[monomials.length][];
    for (int j = 0; j < monomials.length; j++) {
      int[] factors = monomials[j];
      without[j] = new int[factors.length];
      for (int k = 0; k < factors.length; k++) {
        int[] rest = Arrays.copyOf(factors, factors.length - 1);
        System.arraycopy(factors, k + 1, rest, k, rest.length - k);
        without[j][k] = known.computeIfAbsent(IntBuffer.wrap(rest), unseen -> lower.size());
        if (without[j][k] == lower.size()) {
          lower.add(rest);
        }
      }
    }
    Map<IntBuffer, Integer> own = new HashMap<>();
    IntStream.range(0, monomials.length).forEach(j -> own.put(IntBuffer.wrap(monomials[j]), j));
    places = lower.stream().mapToInt(it -> own.getOrDefault(IntBuffer.wrap(it), NONE)).toArray();
  }

  /** Returns all the monomials up to a degree, lower degrees first. */
  public static PolynomialFeatures upTo(int degree, double[] centres, double[] scales) {
    List<int[]> monomials = new ArrayList<>();
    monomials.add(new int[0]);
    for (int m = 0; m < monomials.size() && monomials.get(m).length < degree; m++) {
      int[] lower = monomials.get(m);
      for (int i = lower.length == 0 ? 0 : lower[lower.length - 1]; i < centres.length; i++) {
        int[] higher = Arrays.copyOf(lower, lower.length + 1);
        higher[lower.length] = i;
        monomials.add(higher);
      }
    }
    return new PolynomialFeatures(monomials.toArray(int[][]::new), centres, scales);
  }

  /**
   * Returns all the monomials up to a degree of some inputs less their zeros, in which laws tend to
   * be sparse. An input that lies far from its zero is centred instead, or they would be collinear.
   */
  public static PolynomialFeatures about(double[] zeros, int degree, InputSummary inputs) {
    double[] centres = new double[zeros.length];
    double[] scales = new double[zeros.length];
    for (int i = 0; i < zeros.length; i++) {
      boolean far = Math.abs(inputs.mean(i) - zeros[i]) > FAR_FROM_ZERO * inputs.deviation(i);
      centres[i] = far ? inputs.mean(i) : zeros[i];
      scales[i] = inputs.deviation(i) > 0 ? inputs.deviation(i) : 1;
    }
    return upTo(degree, centres, scales);
  }

  /** Multiplies a monomial out. */
  @Override
  public Map<List<String>, Double> terms(int monomial, List<Input> inputs) {
    Map<List<String>, Double> terms = Map.of(List.of(), 1.0);
    for (int i : monomials[monomial]) {
      Input input = inputs.get(i);
      double slope = 1 / (input.unit() * scales[i]);
      double root = input.offset() + input.unit() * centres[i];
      Map<List<String>, Double> product = new HashMap<>();
      terms.forEach(
          (factors, coefficient) -> {
            product.merge(
                Stream.concat(factors.stream(), Stream.of(input.name())).sorted().toList(),
                slope * coefficient,
                Double::sum);
            if (Math.abs(root) > 1e-12 * Math.abs(input.offset())) {
              product.merge(factors, -root * slope * coefficient, Double::sum);
            }
          });
      terms = product;
    }
    return terms;
  }

  /** Returns the number of monomials up to a degree, which may be beyond any integer type. */
  public static double count(int inputs, int degree) {
    double count = 1;
    for (int k = 1; k <= degree; k++) {
      count = count * (inputs + k) / k;
    }
    return count;
  }

  private static PolynomialFeatures read(ArrayReader in) {
    double[][] powers = in.matrix("powers");
    in.require(powers.length > 0, "powers is empty");
    if (!Arrays.stream(powers)
        .flatMapToDouble(Arrays::stream)
        .allMatch(k -> k >= 0 && k <= HIGHEST_DEGREE && k == Math.rint(k))) {
      throw in.corrupt("powers must be whole numbers from 0 to " + HIGHEST_DEGREE);
    }
    int inputs = powers[0].length;
    return new PolynomialFeatures(
        Arrays.stream(powers).map(PolynomialFeatures::factors).toArray(int[][]::new),
        in.vector("centre", inputs),
        in.vector("scale", inputs));
  }

  private static int[] factors(double[] powers) {
    return IntStream.range(0, powers.length)
        .flatMap(i -> IntStream.range(0, (int) powers[i]).map(k -> i))
        .toArray();
  }

  @Override
  public int inputs() {
    return centres.length;
  }

  @Override
  public int size() {
    return monomials.length;
  }

  @Override
  public void evaluate(double[][] inputs, double[][] values) {
    for (int j = 0; j < size(); j++) {
      int last = monomials[j].length - 1;
      int rest = last < 0 ? NONE : places[without[j][last]];
      if (rest == NONE || rest > j) {
        multiply(monomials[j], inputs, values[j]);
      } else {
        multiply(values[rest], monomials[j][last], inputs, values[j]);
      }
    }
  }

  @Override
  public void differentiate(double[][] inputs, double[][] values, int input, double[][] slopes) {
    for (int j = 0; j < size(); j++) {
      int position = Arrays.binarySearch(monomials[j], input);
      if (position < 0) {
        Arrays.fill(slopes[j], 0);
      } else {
        long power = Arrays.stream(monomials[j]).filter(factor -> factor == input).count();
        multiply(lower.get(without[j][position]), inputs, slopes[j]);
        Vectors.scale((double) power / scales[input], slopes[j]);
      }
    }
  }

  @Override
  public void addGradients(
      double[][] inputs, double[][] values, double[][] weights, double[][][] gradients) {
    // The derivative of a polynomial is one in the lower monomials, most of which are at hand.
    double[][] rows = new double[places.length][];
    for (int l = 0; l < rows.length; l++) {
      rows[l] = places[l] == NONE ? new double[inputs[0].length] : values[places[l]];
      if (places[l] == NONE) {
        multiply(lower.get(l), inputs, rows[l]);
      }
    }
    double[][] coefficients = new double[inputs()][rows.length];
    for (int output = 0; output < weights.length; output++) {
      Dense.clear(coefficients);
      for (int j = 0; j < size(); j++) {
        for (int k = 0; k < monomials[j].length; k++) {
          int input = monomials[j][k];
          coefficients[input][without[j][k]] += weights[output][j] / scales[input];
        }
      }
      Dense.addProduct(coefficients, rows, gradients[output]);
    }
  }

  /** Writes the product of the factors. */
  private void multiply(int[] factors, double[][] inputs, double[] product) {
    Arrays.fill(product, 1);
    for (int factor : factors) {
      multiply(product, factor, inputs, product);
    }
  }

  private void multiply(double[] rest, int factor, double[][] inputs, double[] product) {
    double[] input = inputs[factor];
    double centre = centres[factor];
    double inverse = 1 / scales[factor];
    for (int p = 0; p < product.length; p++) {
      product[p] = rest[p] * ((input[p] - centre) * inverse);
    }
  }

  @Override
  public Optional<Features> select(int[] features) {
    int[][] chosen = Arrays.stream(features).mapToObj(j -> monomials[j]).toArray(int[][]::new);
    return Optional.of(new PolynomialFeatures(chosen, centres, scales));
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    double[][] powers = new double[size()][inputs()];
    for (int j = 0; j < size(); j++) {
      for (int input : monomials[j]) {
        powers[j][input]++;
      }
    }
    out.matrix("powers", powers);
    out.vector("centre", centres);
    out.vector("scale", scales);
  }
}
