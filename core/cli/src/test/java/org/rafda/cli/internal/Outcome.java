package org.rafda.cli.internal;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** What a command, run in this process, returned and printed. */
public record Outcome(int code, String out, String err) {
  /** Runs {@code rafda} with arguments such as strings and paths. */
  public static Outcome of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    int code = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Outcome(code, out.toString(), err.toString());
  }
}
