package org.rafda.engine.internal.model;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import com.google.errorprone.annotations.FormatMethod;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.report.Findings;
import org.rafda.engine.Forecast;
import org.rafda.engine.Model;
import org.rafda.engine.internal.data.DataFile.Position;
import org.rafda.engine.internal.data.table.Label;
import org.rafda.engine.internal.model.ForecastRequest.Mode;
import org.rafda.engine.internal.words.Words;
import org.rafda.numerics.ThreadTeam;

/**
 * The one way from a fitted model to its forecasts. An origin is the number of rows seen, and each
 * forecast uses the rows of its own trajectory up to it.
 */
public final class ForecastRun {
  /**
   * The most origins that are stepped together, and the most values that they may hold. Batches do
   * not depend on the number of threads, so neither do the results. Short rows cost the kernels
   * more in calls, and from 64 points they may round one origin differently for its company.
   */
  private static final int BATCH = 56;

  private static final double BATCH_VALUES = 1e7;

  /** The rows before an origin whose outliers are named, whatever the model. */
  private static final int NEAR = 40;

  /** A run that ends sooner than this has nobody waiting, and tells of no progress. */
  private static final long PATIENCE_NANOS = 2_000_000_000;

  private final FittedModel model;
  private final ForecastRequest request;
  private final Environment environment;
  private final Measurements measured;
  private final List<Outliers.Place> outliers;
  private final List<Series> encoded;
  private final List<IntFunction<Decoder>> decoders;
  private final List<Position> positions;
  private final List<Integer> origins;
  private final Future future;

  /** The time between the rows of a forecast in the data's unit, which may not be the model's. */
  private final double step;

  private final RangeWatch columns;
  private final RangeWatch inputs;

  /** The origins that have a value missing just before them. */
  private final Set<Integer> incomplete = ConcurrentHashMap.newKeySet();

  /** Why an origin gives no forecast, which is the same in every run. */
  private final Map<Integer, String> refusals = new ConcurrentSkipListMap<>();

  /**
   * Prepares the forecasts.
   *
   * @throws InvalidInputException if the data do not suit the model, or lack one of the origins
   */
  public ForecastRun(
      FittedModel model, Measurements data, ForecastRequest request, Environment environment) {
    this.model = model;
    this.request = request;
    this.environment = environment;
    Encoding encoding = model.encoding();
    request.requireRoom(model.surrogate());
    columns = new RangeWatch(encoding.columns(), encoding.angles()::wraps);
    inputs = new RangeWatch(encoding.inputs(), input -> false);
    measured = new LaterRows(model, environment.findings()).own(data);
    outliers = encoding.outliers().in(measured);
    List<Series> kept = Outliers.without(outliers, measured, Findings.ignored()).trajectories();
    encoded = kept.stream().map(encoding::encode).toList();
    decoders = kept.stream().map(rows -> Decoder.along(rows, encoding)).toList();
    int last = kept.size() - 1;
    double unit = data.files().isEmpty() ? 1 : unit(data.trajectories().get(last), kept.get(last));
    OptionalDouble every = request.every().stream().map(time -> time / unit).findAny();
    future = Future.of(model, request.steps(), every);
    step = unit * future.step();
    positions = data.labels().positions();
    origins = request.origins().isEmpty() ? List.of(lastRow()) : request.origins();
    origins.forEach(this::requireOrigin);
  }

  /** Compares the last step that is not between replicates, before and after a change of clock. */
  private static double unit(Series given, Series own) {
    int row = given.rows() - 1;
    while (given.step(row) == 0) {
      row--;
    }
    return given.step(row) / own.step(row);
  }

  /** Returns the last row, with a warning if that leaves other trajectories without a forecast. */
  private int lastRow() {
    int[] ends = measured.labels().ends();
    if (ends.length > 1) {
      Label trial = measured.labels().trial(positions.get(positions.size() - 1).trajectory());
      warn(
          "it has %s trajectories, and only the last, %s, is forecast. Give --origins ends for a forecast from the end of each, and --times to label them.",
          ends.length, Words.quote(trial.text()));
    }
    return Ints.max(ends);
  }

  private void requireOrigin(int origin) {
    int window = model.surrogate().window();
    if (origin < 1 || origin > positions.size()) {
      throw measured.error(
          "there is no origin %s among its %s.", origin, Words.count(positions.size(), "row"));
    } else if (encoded.size() == 1
        && !model.surrogate().isDriven()
        && Math.max(origin, positions.get(origin - 1).row() + 1) < window) {
      throw measured.error(
          "too few rows: the model starts from the last %s, and the origin is %s.", window, origin);
    }
  }

  /**
   * Hands over the forecasts in the order of their origins, and then warns about them all. An
   * origin is left out if its rows are too few, as just after a break.
   *
   * @throws InvalidInputException if no origin gave one
   */
  public void run(Consumer<Forecast> receiver) {
    long began = System.nanoTime();
    int paths = request.mode() == Mode.PATHS ? request.count() : 1;
    double values = (double) paths * request.steps() * model.surrogate().variables();
    int size = (int) Math.max(1, Math.min(BATCH, BATCH_VALUES / values));
    int done = 0;
    try (ThreadTeam team = ThreadTeam.of(Math.min(environment.threads(), origins.size()))) {
      for (List<Integer> round : Lists.partition(origins, size * environment.threads())) {
        List<List<Integer>> batches = Lists.partition(round, size);
        Map<Integer, Forecast> made = new ConcurrentHashMap<>();
        team.forEach(batches.size(), b -> forecast(batches.get(b), team, made));
        round.stream().filter(made::containsKey).map(made::get).forEach(receiver);
        done += round.size();
        if (System.nanoTime() - began > PATIENCE_NANOS && round.size() < origins.size()) {
          environment.progress().advanced((double) done / origins.size());
        }
      }
    }
    warnOfStarts();
    int count = origins.size() - refusals.size();
    inputs.warn(environment.findings(), count, "the inputs leave", "have inputs that leave");
    columns.warn(environment.findings(), count, "the forecast leaves", "leave");
  }

  /** One origin that is refused spoils its batch, which is then halved until that is found. */
  private void forecast(List<Integer> batch, ThreadTeam team, Map<Integer, Forecast> made) {
    try {
      List<ForecastOrigin> starts = batch.stream().map(this::start).toList();
      List<double[][]> best = ForecastOrigin.best(starts, request.mode() == Mode.RAW_START);
      // The team is free for the bands and paths if this batch is the only one.
      team.forEach(
          batch.size(),
          i -> made.put(batch.get(i), completed(batch.get(i), starts.get(i), best.get(i))));
    } catch (InvalidInputException e) {
      if (batch.size() == 1) {
        refusals.put(batch.get(0), "origin " + batch.get(0) + ": " + e.getMessage());
      } else {
        Lists.partition(batch, (batch.size() + 1) / 2).forEach(half -> forecast(half, team, made));
      }
    }
  }

  private ForecastOrigin start(int origin) {
    int k = positions.get(origin - 1).trajectory();
    int seen = positions.get(origin - 1).row() + 1;
    Series rows = measured.trajectories().get(k).slice(0, seen);
    Series past = encoded.get(k).slice(0, seen);
    Series ahead = future.after(encoded.get(k), seen);
    return new ForecastOrigin(model, rows, past, ahead, decoders.get(k).apply(seen));
  }

  private Forecast completed(int origin, ForecastOrigin start, double[][] best) {
    List<Series> drawn = Lists.transform(start.drawn(request), this::series);
    columns.see(origin, best);
    inputs.see(origin, start.inputs());
    if (!start.hasWholeStart()) {
      incomplete.add(origin);
    }
    boolean banded = request.mode() == Mode.BAND;
    return new Forecast(
        origin,
        positions.get(origin - 1).trajectory(),
        start.past().rows(),
        series(best),
        banded ? Optional.of(new Model.Band(drawn.get(0), drawn.get(1))) : Optional.empty(),
        banded ? List.of() : List.copyOf(drawn));
  }

  private Series series(double[][] values) {
    Series rows = Series.sharing(values).withColumns(measured.names()).withInterval(step);
    return model.encoding().spread(rows);
  }

  private void warnOfStarts() {
    String first = refusals.values().stream().findFirst().orElse("");
    if (refusals.keySet().containsAll(origins)) {
      throw new InvalidInputException(measured.source() + ", " + first);
    } else if (!refusals.isEmpty()) {
      warn("no forecast from %s; the first is %s", Words.count(refusals.size(), "origin"), first);
    }
    if (!incomplete.isEmpty()) {
      warn(
          "values are missing just before %s; the start estimates them from the rows seen.",
          Words.count(incomplete.size(), "origin"));
    }
    Set<Position> starts = Set.copyOf(Lists.transform(origins, n -> positions.get(n - 1)));
    int history = Math.max(NEAR, model.surrogate().history());
    Predicate<Outliers.Place> isNear =
        place ->
            IntStream.range(place.row(), place.row() + history)
                .anyMatch(row -> starts.contains(new Position(place.trajectory(), row)));
    if (request.mode() != Mode.RAW_START) {
      Outliers.warnOf(outliers.stream().filter(isNear).toList(), measured, environment.findings());
    }
  }

  @FormatMethod
  private void warn(String format, Object... values) {
    environment.findings().warn(measured.message(format, values));
  }
}
