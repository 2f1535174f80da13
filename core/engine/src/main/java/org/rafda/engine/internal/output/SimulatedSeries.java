package org.rafda.engine.internal.output;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.data.DataWriter;
import org.rafda.api.model.SharedWork;
import org.rafda.engine.OutputFiles;
import org.rafda.engine.internal.data.table.Label;
import org.rafda.engine.internal.memory.MemoryNeed;
import org.rafda.engine.internal.study.plan.Method;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.words.Names;

/**
 * The noisy series that one of a study's methods is trained on.
 *
 * @param name the method's; empty for the first
 */
public record SimulatedSeries(Plan plan, String name, int realisation) {
  /** Writes the series, and returns words that say so. */
  public String write(Path out, List<DataWriter> writers) {
    if (realisation < 1) {
      throw new InvalidInputException(
          "--realisation counts from 1, so it cannot be " + realisation);
    }
    OutputFiles.check(out, plan.dataFiles());
    Method method = method();
    boolean timed = !out.toString().toLowerCase(Locale.ROOT).endsWith(".npy");
    if (!timed && !method.source().problem().isEven()) {
      throw new InvalidInputException(
          "--out: a .npy file holds the values alone, and would lose these uneven times; write CSV");
    }
    MemoryNeed.of("the series", method.source().footprint(Optional.empty()))
        .requireFit(Runtime.getRuntime().maxMemory());
    Series series =
        method.experiment(realisation, SharedWork.none()).training().get(0).withoutInputs();
    List<String> header =
        Stream.concat(Stream.of("t").filter(t -> timed), series.columns().stream()).toList();
    TableWriter.write(
        Tabular.of(header, lines -> write(series, timed, lines)), out, writers, warning -> {});
    return "Wrote %s rows to %s (%s, realisation %s)."
        .formatted(series.rows(), out, plan.layout().describe(method.variant()), realisation);
  }

  private Method method() {
    List<String> names = plan.layout().methods();
    String wanted = name.isEmpty() ? names.get(0) : name;
    int place = Lists.transform(plan.methods(), each -> each.variant().method()).indexOf(wanted);
    if (place < 0) {
      throw new InvalidInputException("--method: " + Names.unknown("method", wanted, names));
    }
    Method method = plan.methods().get(place);
    String file = plan.settings().origin().source();
    String study = file.isEmpty() ? "the study" : file;
    if (method.data().isPresent()) {
      throw new InvalidInputException(
          study + " names measured data, so there is no system to simulate");
    }
    if (method.source().problem().rows() < 2) {
      throw new InvalidInputException(
          study + " has no training series; give its length, as in --set observations.count=4000");
    }
    return method;
  }

  private static void write(Series series, boolean timed, Tabular.Lines lines) {
    BigDecimal interval = BigDecimal.valueOf(series.interval()).stripTrailingZeros();
    for (int row = 0; row < series.rows(); row++) {
      if (timed && series.isEven()) {
        String time = interval.multiply(BigDecimal.valueOf(row)).toPlainString();
        lines.add(new Label(time, series.time(row)));
      } else if (timed) {
        lines.add(series.time(row));
      }
      lines.add(series.row(row));
      lines.end();
    }
  }
}
