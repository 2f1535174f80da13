package org.rafda.cli.internal.commands;

import com.google.common.base.Strings;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressState;
import org.jspecify.annotations.Nullable;

/** A progress bar. In a terminal it redraws itself; in a log it adds a line now and then. */
final class ProgressLine {
  private static final int STEPS = 100_000;
  private static final int CELLS = 24;
  private static final int WIDTH = 79;
  private static final int TERMINAL_MILLIS = 200;
  private static final int LOG_MILLIS = 30_000;

  private final PrintWriter err;
  private volatile @Nullable ProgressBar bar;
  private boolean terminal;
  private String shown = "";

  /** Shows nothing until there is progress. */
  ProgressLine(PrintWriter err) {
    this.err = err;
  }

  /** Moves the bar to a fraction, with a few words after it. A new one begins at {@code start}. */
  synchronized void show(double start, double done, String detail) {
    if (bar == null) {
      terminal = Boolean.getBoolean("rafda.terminal") || isTerminal();
      bar =
          new ProgressBarBuilder()
              .setInitialMax(STEPS)
              .startsFrom(Math.round(STEPS * start), Duration.ZERO)
              .setRenderer((state, width) -> render(state))
              .setUpdateIntervalMillis(terminal ? TERMINAL_MILLIS : LOG_MILLIS)
              .continuousUpdate()
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
              .build();
    }
    bar.stepTo(Math.round(STEPS * done)).setExtraMessage(detail);
  }

  /** Lets something else be printed on a clean line. The bar comes back below it. */
  synchronized void interrupt(Runnable printing) {
    if (terminal && bar != null) {
      err.print("\r" + " ".repeat(WIDTH) + "\r");
      err.flush();
    }
    printing.run();
  }

  /** Java 22 to 24 have a console even when it is redirected, and a method that tells. */
  static boolean isTerminal() {
    try {
      return Optional.ofNullable(System.console()).isPresent()
          && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(System.console());
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }

  private static String render(ProgressState state) {
    int filled = (int) (CELLS * state.getCurrent() / state.getMax());
    long seconds = state.getElapsedAfterStart().toSeconds();
    long gained = state.getCurrent() - state.getStart();
    long left = state.getMax() - state.getCurrent();
    String cells = Strings.padEnd("=".repeat(filled), CELLS, ' ');
    String percent = Strings.padStart(100 * state.getCurrent() / state.getMax() + "%", 4, ' ');
    boolean foreseen = seconds > 0 && gained > 0 && left > 0;
    String time =
        clock(seconds) + (foreseen ? ", " + clock(seconds * left / gained) + " to go" : "");
    return "[%s] %s  %s  %s".formatted(cells, percent, state.getExtraMessage(), time);
  }

  private static String clock(long seconds) {
    return String.format(
        Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
  }

  private synchronized void draw(String line) {
    if (bar != null && (terminal || isNews(line))) {
      shown = line;
      err.print(terminal ? "\r" + Strings.padEnd(line, WIDTH, ' ') : line + System.lineSeparator());
      err.flush();
    }
  }

  /** A log is spared the empty bar at the start, and repeats. */
  private boolean isNews(String line) {
    return !line.equals(shown) && !(line.endsWith(clock(0)) && !line.contains("100%"));
  }

  /** Holds no lock while the bar closes, since that waits for another thread to draw it. */
  void close() {
    Optional.ofNullable(bar).ifPresent(ProgressBar::close);
    synchronized (this) {
      if (terminal && bar != null) {
        err.println();
      }
      bar = null;
    }
  }
}
