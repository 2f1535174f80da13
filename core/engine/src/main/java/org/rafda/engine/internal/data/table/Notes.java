package org.rafda.engine.internal.data.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;

/** Gathers the decisions and warnings of one reading, and puts the file's name on its errors. */
public final class Notes {

  private final String source;
  private final List<Decision> decisions;
  private final List<String> warnings;

  /** Starts the notes on the file that the user calls {@code source}. */
  public Notes(String source) {
    this(source, new ArrayList<>(), new ArrayList<>());
  }

  private Notes(String source, List<Decision> decisions, List<String> warnings) {
    this.source = source;
    this.decisions = decisions;
    this.warnings = warnings;
  }

  /** The notes on the parts of one record: the first's decisions, and each warning once. */
  public static Notes joined(List<Notes> parts) {
    Map<String, String> warnings = new LinkedHashMap<>();
    parts.forEach(
        part ->
            part.warnings.forEach(
                text -> warnings.putIfAbsent(text.substring(part.source.length()), text)));
    String last = parts.get(parts.size() - 1).source.replaceFirst(".*[/\\\\]", "");
    return new Notes(
        parts.get(0).source + " to " + last,
        new ArrayList<>(parts.get(0).decisions),
        new ArrayList<>(warnings.values()));
  }

  /** The same notes, with a remark after the file's name in each message. */
  public Notes about(String remark) {
    return new Notes(source + " (" + remark + ")", decisions, warnings);
  }

  /** Whether an option had a say in the reading so far. */
  public boolean hasDecided(ReadOption option) {
    return decisions.stream().anyMatch(decision -> decision.option() == option);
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

  /** The first warning that has some text, as a sentence to end an error with; or nothing. */
  public String warningWith(String text) {
    Stream<String> own = warnings.stream().map(warning -> warning.substring(source.length() + 1));
    return own.filter(words -> words.contains(text)).findFirst().map(" The"::concat).orElse("");
  }

  /** The decisions so far. */
  public List<Decision> decisions() {
    return List.copyOf(decisions);
  }

  /** The warnings so far. */
  public List<String> warnings() {
    return warnings.stream().distinct().toList();
  }
}
