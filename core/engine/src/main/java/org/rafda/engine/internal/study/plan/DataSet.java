package org.rafda.engine.internal.study.plan;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.model.GridNumbers;
import org.rafda.engine.internal.model.Measurements;
import org.rafda.engine.internal.study.result.ValueInput;
import org.rafda.engine.internal.study.result.ValueOutput;
import org.rafda.engine.internal.study.truth.DataSettings;
import org.rafda.engine.internal.yaml.Node;

/**
 * Measured series.
 *
 * @param trajectories at least one, all with the same columns
 * @param digest the SHA-256 of the files that they were read from, or of their values
 */
public record DataSet(List<Series> trajectories, String digest) {
  /** Returns series that come from no file, if they belong together. */
  public static DataSet of(List<Series> trajectories) {
    List<Series> checked = Measurements.of(trajectories).trajectories();
    byte[] values = new DataSet(checked, "").toBytes(false);
    return new DataSet(checked, Hashing.sha256().hashBytes(values).toString());
  }

  /**
   * Returns these series for a {@code data} block, and refuses its keys that say how to read a
   * file.
   */
  public DataSet inPlaceOf(Node block) {
    Stream<String> options =
        Stream.of(ReadOption.values()).filter(it -> !it.isForTheFit()).map(ReadOption::key);
    for (String key : Stream.concat(Stream.of(DataSettings.ROWS), options).toList()) {
      if (block.find(key).isPresent()) {
        throw new InvalidInputException(
            key + " is for reading a file, but the series are given in memory");
      }
    }
    return this;
  }

  /** Reads what {@link #toBytes} wrote. */
  public static DataSet read(InputStream bytes) throws IOException {
    ValueInput in = new ValueInput(bytes.readAllBytes());
    return new DataSet(in.list(() -> series(in)), in.text());
  }

  /** Returns every value and name, for another process. */
  public byte[] toBytes() {
    return toBytes(true);
  }

  private byte[] toBytes(boolean whole) {
    ValueOutput out = new ValueOutput();
    return out.list(trajectories, series -> write(series, whole, out)).text(digest).bytes();
  }

  /**
   * Unless {@code whole}, even rows with no inputs leave their times out, as in the digests that
   * stored studies hold.
   */
  private static void write(Series series, boolean whole, ValueOutput out) {
    Series all = series.withoutInputs();
    out.list(IntStream.range(0, all.variables()).boxed().toList(), v -> out.vector(all.column(v)));
    out.list(all.columns(), out::text).number(series.interval());
    if (whole || !series.isEven() || !series.inputs().isEmpty()) {
      IntStream timed = IntStream.range(0, series.isEven() ? 1 : series.rows());
      out.list(series.inputs(), out::text).vector(timed.mapToDouble(series::time).toArray());
    }
    if (whole || series.grid().isPresent()) {
      out.vector(series.grid().map(GridNumbers::of).orElse(new double[0]));
    }
    if (whole) {
      out.vector(IntStream.range(0, series.rows()).mapToDouble(series::date).toArray());
    }
  }

  private static Series series(ValueInput in) {
    Series series =
        Series.ofColumns(in.list(in::vector).toArray(double[][]::new))
            .withColumns(in.list(in::text));
    double interval = in.number();
    series = series.withInputs(in.list(in::text)).withInterval(interval);
    double[] times = in.vector();
    double[] grid = in.vector();
    series = series.withDates(in.vector());
    series = grid.length == 0 ? series : series.withGrid(GridNumbers.grid(grid));
    return times.length == 1
        ? series.startingAt(times[0])
        : series.withTimes(times).withUsualStep(interval);
  }
}
