package org.rafda.engine.internal.findings;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Field;
import org.rafda.api.report.Findings;
import org.rafda.api.report.Table;

/** Findings kept in the order of their arrival. Several threads may add to them. */
public final class CollectedFindings implements Findings {
  private final Findings next;
  private final List<Curve> curves = new CopyOnWriteArrayList<>();
  private final List<Field> fields = new CopyOnWriteArrayList<>();
  private final List<Table> tables = new CopyOnWriteArrayList<>();
  private final List<String> notes = new CopyOnWriteArrayList<>();
  private final List<String> warnings = new CopyOnWriteArrayList<>();

  /** Keeps everything and tells nobody. */
  public CollectedFindings() {
    this(Findings.ignored());
  }

  /** Keeps everything, and passes tables, notes and warnings on as they arrive. */
  public CollectedFindings(Findings next) {
    this.next = next;
  }

  @Override
  public boolean wanted() {
    return true;
  }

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
    next.add(table);
  }

  @Override
  public void note(String message) {
    notes.add(message);
    next.note(message);
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
    next.warn(message);
  }

  public List<Curve> curves() {
    return List.copyOf(curves);
  }

  public List<Field> fields() {
    return List.copyOf(fields);
  }

  public List<Table> tables() {
    return List.copyOf(tables);
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
