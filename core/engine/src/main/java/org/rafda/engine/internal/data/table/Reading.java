package org.rafda.engine.internal.data.table;

import com.google.errorprone.annotations.FormatMethod;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.words.Words;

/**
 * One reading of one file. It holds the user's options, gathers what is decided and doubted, and
 * puts the file's name on every message. Its copies share the decisions and the warnings.
 *
 * @param source the file's name, as the user gave it
 * @param format the file's format in words, once that is known
 */
public record Reading(
    String source,
    String format,
    ReadOptions options,
    List<Decision> decisions,
    Set<String> warnings) {
  /** What the reader settled, in words, and the option that overrides it. */
  public record Decision(ReadOption option, String outcome) {}

  public Reading(String source, ReadOptions options) {
    this(source, "", options, new ArrayList<>(), new LinkedHashSet<>());
  }

  /** That of the parts of one record: the first's decisions, and each warning once. */
  public static Reading joined(List<Reading> parts) {
    Reading first = parts.get(0);
    String last = parts.get(parts.size() - 1).source.replaceFirst(".*[/\\\\]", "");
    Reading whole = new Reading(first.source + " to " + last, first.options);
    whole.decisions.addAll(first.decisions);
    Set<String> seen = new HashSet<>();
    for (Reading part : parts) {
      part.warnings.stream()
          .filter(text -> seen.add(text.substring(part.source.length())))
          .forEach(whole.warnings::add);
    }
    return whole.as(first.format + ", in " + parts.size() + " parts");
  }

  /** This reading, of a file that has turned out to be in a format. */
  public Reading as(String format) {
    return new Reading(source, format, options, decisions, warnings);
  }

  /** This reading, with a remark after the file's name in each message. */
  public Reading about(String remark) {
    return new Reading(source + remark, format, options, decisions, warnings);
  }

  /** This reading, for a message about a cell of a text file. */
  public Reading at(int line, int column) {
    return about(", line " + line + ", column " + column);
  }

  public boolean has(ReadOption option) {
    return options.has(option);
  }

  public boolean is(ReadOption option, String value) {
    return options.is(option, value);
  }

  public void decide(ReadOption option, String outcome) {
    decisions.add(new Decision(option, outcome));
  }

  /** Whether an option has had a say so far. */
  public boolean hasDecided(ReadOption option) {
    return decisions.stream().anyMatch(decision -> decision.option() == option);
  }

  /** Records something that the user should check. */
  @FormatMethod
  public void warn(String words, Object... values) {
    warnings.add(source + ": " + words.formatted(values));
  }

  /** The error that ends the reading. */
  @FormatMethod
  public InvalidInputException error(String words, @Nullable Object... values) {
    return new InvalidInputException(source + ": " + words.formatted(values));
  }

  /** Refuses a table that would be too large, before it is made. */
  public void checkSize(long rows, long columns) {
    if (columns > Limits.COLUMNS) {
      throw error(
          "it has %s columns, over the limit of %s. Write one row for each time, or give --layout rows if each is a variable.",
          columns, Limits.COLUMNS);
    }
    if (rows * columns > Limits.VALUES) {
      throw error(
          "%s rows of %s columns are over the limit of %s values. Export fewer rows or columns.",
          rows, columns, Limits.VALUES);
    }
  }

  /** The error for a file that is within the limits, but does not fit in the heap. */
  public InvalidInputException tooLittleMemory() {
    return error(
        "reading it needs more memory than the heap's %s. Give Java more, as with RAFDA_OPTS=-Xmx8g, or export fewer rows or columns.",
        Words.size(Runtime.getRuntime().maxMemory()));
  }
}
