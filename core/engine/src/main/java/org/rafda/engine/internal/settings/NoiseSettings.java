package org.rafda.engine.internal.settings;

import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.rafda.api.Covariance;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.statespace.ColumnNoise;
import org.rafda.api.statespace.Likelihood;
import org.rafda.api.system.ObservationNoise;
import org.rafda.engine.internal.words.Names;
import org.rafda.numerics.GaussianNoise;
import org.rafda.numerics.Vectors;

/**
 * What an {@code observations} block says of the noise in some columns.
 *
 * @param values those of each column. A fraction is of their variance, and a noise that is not
 *     additive has the stated variance at their root mean square
 */
public record NoiseSettings(
    Observations given,
    List<String> names,
    IntFunction<SummaryStatistics> values,
    Objections objections) {
  private static final String ERRORS = "errors";
  private static final String VARIANCE = "noise-variance";
  private static final String FRACTION = "noise-fraction";

  /** Sums up one variable's values in all the trajectories. */
  public static SummaryStatistics values(List<Series> trajectories, int variable) {
    SummaryStatistics values = new SummaryStatistics();
    for (Series series : trajectories) {
      Arrays.stream(series.column(variable)).filter(Double::isFinite).forEach(values::addValue);
    }
    return values;
  }

  /** Returns the covariance that is stated as variances or as a fraction, if one is. */
  Optional<Covariance> stated() {
    if (given.noiseFraction().isPresent() && given.noiseVariance().isPresent()) {
      objections.add(FRACTION, "give this or " + VARIANCE + ", not both");
    }
    try {
      Optional<Covariance> absolute = given.noiseVariance().map(this::covariance);
      return absolute.or(() -> given.noiseFraction().map(this::shareOfVariance));
    } catch (InvalidInputException e) {
      objections.add(
          given.noiseVariance().isPresent() ? VARIANCE : FRACTION, String.valueOf(e.getMessage()));
      return Optional.of(Covariance.scalar(names.size(), 1));
    }
  }

  /** Returns the covariance of simulated noise: as it is stated, or implied, or else none. */
  public Covariance simulated() {
    Optional<Covariance> implied = given.noise().flatMap(this::implied);
    Optional<Covariance> known = stated().or(() -> implied);
    if (given.noise().isPresent() && known.isEmpty()) {
      objections.add("noise", "has no size; give " + VARIANCE + " or " + FRACTION);
    }
    return known.orElse(Covariance.scalar(names.size(), 0));
  }

  private Covariance shareOfVariance(double fraction) {
    return Covariance.diagonal(
        IntStream.range(0, names.size())
            .mapToObj(values)
            .mapToDouble(each -> each.getN() == 0 ? 0 : fraction * each.getPopulationVariance())
            .toArray());
  }

  private Covariance covariance(List<List<Double>> rows) {
    int size = names.size();
    boolean flat = rows.stream().allMatch(row -> row.size() == 1);
    if (flat && rows.size() == 1) {
      return Covariance.scalar(size, rows.get(0).get(0));
    }
    if (rows.size() != size) {
      throw new InvalidInputException(
          "noise is given for " + rows.size() + " variables, but " + size + " are observed");
    }
    if (flat) {
      return Covariance.diagonal(rows.stream().mapToDouble(row -> row.get(0)).toArray());
    }
    Covariance covariance =
        Covariance.full(rows.stream().map(Doubles::toArray).toArray(double[][]::new));
    var unused = GaussianNoise.of(covariance); // It refuses one that is not positive definite.

    return covariance;
  }

  /** Returns the variances that a noise with its own size has, or with no need of one. */
  private Optional<Covariance> implied(ObservationNoise noise) {
    if (noise.size().isPresent() && number(noise, "noise").isEmpty()) {
      objections.add("noise.sd", "expected a number above 0");
    }
    return noise
        .likelihood()
        .map(likelihood -> new ColumnNoise(likelihood, number(noise, "noise"), Optional.empty()))
        .flatMap(each -> variances(Collections.nCopies(names.size(), each)));
  }

  /**
   * Returns the covariance of the errors that a noise is given to {@linkplain
   * ObservationNoise#measure measure} with.
   */
  public Covariance drawn(ObservationNoise noise, Covariance stated) {
    OptionalDouble size = number(noise, "noise");
    if (size.isPresent()) {
      return Covariance.scalar(names.size(), size.getAsDouble() * size.getAsDouble());
    }
    Likelihood likelihood = noise.likelihood().orElse(Likelihood.GAUSSIAN);
    return stated.dividedBy(Vectors.of(names.size(), v -> Math.sqrt(variance(likelihood, v, 1))));
  }

  /**
   * Returns a problem with the errors that its methods are told of, and with their variances if all
   * are known.
   */
  public Problem tell(Problem problem) {
    if (given.errors().isEmpty()) {
      return problem;
    }
    Map<String, ObservationNoise> errors = given.errors().get();
    errors.forEach(
        (name, noise) -> {
          if (!name.equals(Shape.Named.ALL) && !names.contains(name)) {
            objections.add(ERRORS + "." + name, Names.unknown("column", name, names));
          }
          if (noise.likelihood().isEmpty()) {
            objections.add(
                ERRORS,
                "this noise has no likelihood, so it can only be drawn, under observations.noise");
          }
        });
    List<ColumnNoise> told = new ArrayList<>();
    for (String name : names) {
      ObservationNoise noise = errors.getOrDefault(name, errors.get(Shape.Named.ALL));
      told.add(column(Optional.ofNullable(noise), told.size(), problem));
    }
    if (problem.noise().filter(noise -> !noise.isDiagonal()).isPresent()) {
      objections.add(
          ERRORS, "are independent from column to column, so noise-variance cannot be a matrix");
    }
    return variances(told).map(problem::withNoise).orElse(problem).withErrors(told);
  }

  private ColumnNoise column(Optional<ObservationNoise> noise, int v, Problem problem) {
    Likelihood likelihood = noise.flatMap(ObservationNoise::likelihood).orElse(Likelihood.GAUSSIAN);
    Optional<String> written = noise.flatMap(ObservationNoise::size);
    if (written.isPresent()) {
      OptionalDouble size = number(noise.orElseThrow(), ERRORS);
      return new ColumnNoise(likelihood, size, written.filter(name -> size.isEmpty()));
    }
    double stated = problem.noise().map(known -> known.variance(v)).orElse(0.0);
    if (stated > 0 && likelihood.hasSize()) {
      double size = Math.sqrt(stated / variance(likelihood, v, 1));
      return new ColumnNoise(likelihood, OptionalDouble.of(size), Optional.empty());
    }
    return new ColumnNoise(likelihood, OptionalDouble.empty(), Optional.empty());
  }

  private Optional<Covariance> variances(List<ColumnNoise> columns) {
    if (columns.stream().anyMatch(each -> each.size().isEmpty() && each.likelihood().hasSize())) {
      return Optional.empty();
    }
    double[] variances = new double[columns.size()];
    Arrays.setAll(
        variances, v -> variance(columns.get(v).likelihood(), v, columns.get(v).size().orElse(1)));
    return Optional.of(Covariance.diagonal(variances));
  }

  private double variance(Likelihood likelihood, int v, double size) {
    double level = likelihood.isAdditive() ? 0 : values.apply(v).getQuadraticMean();
    return likelihood.variance(level > 0 ? level : 1, size);
  }

  /** Returns a noise's size, unless it has none or names a column. */
  private OptionalDouble number(ObservationNoise noise, String key) {
    try {
      double size = new BigDecimal(noise.size().orElse("")).doubleValue();
      if (size > 0 && Double.isFinite(size * size)) {
        return OptionalDouble.of(size);
      }
      objections.add(key, "its sd must be above 0, not " + noise.size().orElseThrow());
      return OptionalDouble.of(1);
    } catch (NumberFormatException noNumber) {
      return OptionalDouble.empty();
    }
  }
}
