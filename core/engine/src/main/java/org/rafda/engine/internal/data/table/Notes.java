package org.rafda.engine.internal.data.table;

import java.util.ArrayList;
import java.util.List;
import org.rafda.api.InvalidInputException;

/** Gathers the decisions and warnings of one reading, and puts the file's name on its errors. */
public final class Notes {

  private final String source;
  private final List<Decision> decisions = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** Starts the notes on the file that the user calls {@code source}. */
  public Notes(String source) {
    this.source = source;
  }

  /** The file's name, as the user gave it. */
  public String source() {
    return source;
  }

  /** Records a decision. */
  public void decide(ReadOption option, String outcome) {
    decisions.add(new Decision(option, outcome));
  }

  /** Records something that the user should check. */
  public void warn(String warning) {
    warnings.add(source + ": " + warning);
  }

  /** An error about the whole file. */
  public InvalidInputException error(String cause) {
    return new InvalidInputException(source + ": " + cause);
  }

  /** An error about a place in the file, such as "line 3, column 2". */
  public InvalidInputException error(String place, String cause) {
    return new InvalidInputException(source + ", " + place + ": " + cause);
  }

  /** The decisions so far. */
  public List<Decision> decisions() {
    return List.copyOf(decisions);
  }

  /** The warnings so far. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
