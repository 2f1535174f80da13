import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rafda.engine.Data;
import org.rafda.engine.Forecasts;
import org.rafda.engine.Model;
import org.rafda.engine.Rafda;

/**
 * Prints the processor seconds in which each of some saved models forecasts from 100 origins, once
 * Java has compiled it. The arguments are a file of 4,000 rows, and then each model with its steps.
 */
final class Origins {

  private static final int RUNS = 6;

  public static void main(String[] arguments) {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    Rafda rafda = Rafda.create().withThreads(1);
    int[] origins = IntStream.range(0, 100).map(k -> 1000 + 30 * k).toArray();
    for (int k = 1; k < arguments.length; k += 2) {
      Model model = rafda.load(Path.of(arguments[k]));
      int steps = Integer.parseInt(arguments[k + 1]);
      Data rows = model.open(List.of(Path.of(arguments[0])), Map.of());
      Forecasts forecasts = model.forecasts(rows, steps).from(origins);
      long least = Long.MAX_VALUE;
      for (int run = 0; run < RUNS; run++) {
        long began = clock.getCurrentThreadCpuTime();
        forecasts.toList();
        least = Math.min(least, clock.getCurrentThreadCpuTime() - began);
      }
      System.out.println(least / 1e9);
    }
  }
}
