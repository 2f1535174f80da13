package org.rafda.engine.internal.findings;

import java.util.List;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Field;
import org.rafda.api.report.Findings;
import org.rafda.api.report.Table;

/** Passes findings on to their reader, and adds each warning to a list as well. */
public record KeptWarnings(Findings reader, List<String> warnings) implements Findings {
  @Override
  public boolean wanted() {
    return reader.wanted();
  }

  @Override
  public void add(Curve curve) {
    reader.add(curve);
  }

  @Override
  public void add(Field field) {
    reader.add(field);
  }

  @Override
  public void add(Table table) {
    reader.add(table);
  }

  @Override
  public void note(String message) {
    reader.note(message);
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
    reader.warn(message);
  }
}
