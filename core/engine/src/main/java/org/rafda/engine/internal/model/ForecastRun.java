package org.rafda.engine.internal.model;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.report.Findings;
import org.rafda.engine.internal.data.DataFile;
import org.rafda.engine.internal.words.Words;
import org.rafda.numerics.ThreadTeam;

/**
 * The one way from a fitted model to its forecasts. An origin is the number of rows seen, and each
 * forecast uses the rows of its own trajectory up to it.
 */
public final class ForecastRun {
  /**
   * The most origins that are stepped together, and the most values that they may hold. Batches do
   * not depend on the number of threads, so neither do the results.
   */
  private static final int BATCH = 32;

  private static final double BATCH_VALUES = 1e7;

  /** A run that ends sooner than this has nobody waiting, and tells of no progress. */
  private static final long PATIENCE_NANOS = 2_000_000_000;

  private final FittedModel model;
  private final Recording data;
  private final ForecastRequest request;
  private final Findings findings;
  private final List<DataFile.Position> positions;
  private final List<Integer> origins;
  private final List<TrajectoryForecasts> trajectories;
  private final double step;

  /** Why an origin gives no forecast, which is the same in every run. */
  private final Map<Integer, String> refusals = new ConcurrentSkipListMap<>();

  /**
   * The forecast from one origin. Its arrays end in {@code [step][variable]}.
   *
   * @param position where the last row seen lies in the trajectories
   * @param band the 5th percentile and the 95th; none unless they were asked for
   * @param paths none unless they were asked for
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Result(
      int origin,
      DataFile.Position position,
      double[][] best,
      double[][][] band,
      double[][][] paths) {}

  /**
   * Prepares the forecasts.
   *
   * @throws InvalidInputException if the data do not suit the model, or lack one of the origins
   */
  public ForecastRun(
      FittedModel model, Recording data, ForecastRequest request, Findings findings) {
    request.requireRoom(model.surrogate());
    this.model = model;
    this.data = data;
    this.request = request;
    this.findings = findings;
    List<Series> own = model.own(data, findings);
    // Times are in a file's own unit, which may not be the model's.
    Series last = data.series().get(own.size() - 1);
    double unit =
        data.files().isEmpty()
            ? 1
            : last.step(last.rows() - 1) / own.get(own.size() - 1).step(last.rows() - 1);
    OptionalDouble every = request.every().stream().map(time -> time / unit).findAny();
    step = unit * TrajectoryForecasts.stepOf(model, every);
    trajectories = own.stream().map(rows -> new TrajectoryForecasts(model, rows, every)).toList();
    positions = data.positions();
    origins = request.origins().isEmpty() ? List.of(lastRow()) : request.origins();
    origins.forEach(this::requireOrigin);
  }

  /** Returns the last row, with a warning if that leaves other trajectories without a forecast. */
  private int lastRow() {
    int[] ends = data.ends();
    if (ends.length > 1) {
      String trial = data.trial(positions.get(positions.size() - 1).trajectory()).text();
      findings.warn(
          data.source()
              + ": it has "
              + ends.length
              + " trajectories, and only the last, "
              + Words.quote(trial)
              + ", is forecast. Give --origins ends for a forecast from the end of each, and --times to label them.");
    }
    return Arrays.stream(ends).max().orElseThrow();
  }

  private void requireOrigin(int origin) {
    if (origin < 1 || origin > positions.size()) {
      throw new InvalidInputException(
          data.source()
              + ": there is no origin "
              + origin
              + " among its "
              + Words.count(positions.size(), "row")
              + ".");
    }
    int window = model.surrogate().window();
    if (trajectories.size() == 1
        && !model.surrogate().isDriven()
        && Math.max(origin, seen(origin)) < window) {
      throw new InvalidInputException(
          data.source()
              + ": too few rows: the model starts from the last "
              + window
              + ", and the origin is "
              + origin
              + ".");
    }
  }

  /** The time between the rows of a forecast, in the unit of the data's. */
  public double step() {
    return step;
  }

  /**
   * Hands over the forecasts in the order of their origins, and then warns about them all. An
   * origin is left out if its rows are too few, as just after a break.
   *
   * @throws InvalidInputException if no origin gave one
   */
  public void run(int threads, DoubleConsumer progress, Consumer<Result> receiver) {
    long began = System.nanoTime();
    int done = 0;
    double values =
        (double) request.steps() * model.surrogate().variables() * request.paths().orElse(1);
    int size = (int) Math.max(1, Math.min(BATCH, BATCH_VALUES / values));
    RangeWatch watch = new RangeWatch(model.encoding());
    List<DataFile.Position> starts = new ArrayList<>();
    try (ThreadTeam team = ThreadTeam.of(Math.min(threads, origins.size()))) {
      for (List<Integer> round : Lists.partition(origins, size * threads)) {
        List<List<Integer>> batches = Lists.partition(round, size);
        Map<Integer, double[][]> best = new ConcurrentHashMap<>();
        team.forEach(batches.size(), b -> addBest(batches.get(b), best));
        @Nullable Result[] results = new Result[round.size()];
        team.forEach(
            round.size(), i -> results[i] = completed(round.get(i), best.get(round.get(i))));
        for (Result result : results) {
          if (result != null) {
            int origin = result.origin();
            watch.see(
                origin,
                result.best(),
                () -> trajectory(origin).inputs(seen(origin), request.steps()));
            starts.add(result.position());
            receiver.accept(result);
          }
        }
        done += round.size();
        if (System.nanoTime() - began > PATIENCE_NANOS && round.size() < origins.size()) {
          progress.accept((double) done / origins.size());
        }
      }
    }
    warnOf(starts);
    watch.warnings().forEach(findings::warn);
  }

  /** One origin that is refused spoils its batch, which is then halved until that is found. */
  private void addBest(List<Integer> batch, Map<Integer, double[][]> best) {
    List<TrajectoryForecasts> own = batch.stream().map(this::trajectory).toList();
    int[] seen = batch.stream().mapToInt(this::seen).toArray();
    try {
      double[][][] rows =
          request.raw()
              ? IntStream.range(0, seen.length)
                  .mapToObj(i -> own.get(i).raw(seen[i], request.steps()))
                  .toArray(double[][][]::new)
              : TrajectoryForecasts.best(own, seen, request.steps());
      IntStream.range(0, rows.length).forEach(i -> best.put(batch.get(i), rows[i]));
    } catch (InvalidInputException e) {
      if (batch.size() == 1) {
        refusals.put(batch.get(0), String.valueOf(e.getMessage()));
      } else {
        Lists.partition(batch, (batch.size() + 1) / 2).forEach(half -> addBest(half, best));
      }
    }
  }

  /** Adds the band or the paths to an origin's best forecast, if it has one. */
  private @Nullable Result completed(int origin, double @Nullable [][] best) {
    TrajectoryForecasts own = trajectory(origin);
    double[][][] none = {};
    try {
      return best == null
          ? null
          : new Result(
              origin,
              positions.get(origin - 1),
              best,
              request.members().isPresent()
                  ? own.band(seen(origin), request.steps(), request.drawnMembers())
                  : none,
              request.paths().isPresent()
                  ? own.paths(seen(origin), request.steps(), request.paths().getAsInt())
                  : none);
    } catch (InvalidInputException e) {
      refusals.put(origin, String.valueOf(e.getMessage()));
      return null;
    }
  }

  private TrajectoryForecasts trajectory(int origin) {
    return trajectories.get(positions.get(origin - 1).trajectory());
  }

  /** Returns the number of rows of its own trajectory that an origin has behind it. */
  private int seen(int origin) {
    return positions.get(origin - 1).row() + 1;
  }

  private void warnOf(List<DataFile.Position> starts) {
    String source = data.source();
    String first =
        refusals.entrySet().stream()
            .map(each -> "origin " + each.getKey() + ": " + each.getValue())
            .findFirst()
            .orElse("");
    if (starts.isEmpty()) {
      throw new InvalidInputException(source + ", " + first);
    }
    if (!refusals.isEmpty()) {
      findings.warn(
          source
              + ": no forecast from "
              + Words.count(refusals.size(), "origin")
              + "; the first is "
              + first);
    }
    long estimated =
        starts.stream()
            .filter(start -> !trajectories.get(start.trajectory()).hasWholeStart(start.row() + 1))
            .count();
    if (estimated > 0) {
      findings.warn(
          source
              + ": values are missing just before "
              + Words.count(estimated, "origin")
              + "; the start estimates them from the rows seen.");
    }
    if (!request.raw()) {
      starts.stream()
          .collect(
              Collectors.groupingBy(
                  DataFile.Position::trajectory, TreeMap::new, Collectors.toList()))
          .forEach(
              (k, own) ->
                  trajectories
                      .get(k)
                      .outliersBefore(
                          own.stream().mapToInt(start -> start.row() + 1),
                          (unused, row) -> data.rowNames().of(k, row))
                      .ifPresent(words -> findings.warn(source + ": " + words)));
    }
  }
}
