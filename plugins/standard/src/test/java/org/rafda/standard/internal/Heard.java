package org.rafda.standard.internal;

import java.util.ArrayList;
import java.util.List;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Field;
import org.rafda.api.report.Findings;
import org.rafda.api.report.Table;

/** Keeps what a learner or a metric reports. */
public class Heard implements Findings {
  public final List<Curve> curves = new ArrayList<>();
  public final List<Field> fields = new ArrayList<>();
  public final List<Table> tables = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();

  /** The notes and the warnings together. */
  public final List<String> messages = new ArrayList<>();

  @Override
  public void add(Curve curve) {
    curves.add(curve);
  }

  @Override
  public void add(Field field) {
    fields.add(field);
  }

  @Override
  public void add(Table table) {
    tables.add(table);
  }

  @Override
  public void note(String message) {
    messages.add(message);
  }

  @Override
  public void warn(String message) {
    messages.add(message);
    warnings.add(message);
  }
}
