package org.rafda.engine;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Field;
import org.rafda.api.report.Findings;
import org.rafda.api.report.Table;

/** Findings kept in the order of their arrival. Several threads may add to them. */
public final class CollectedFindings implements Findings {
  private final Findings next;
  private final boolean keepsAll;
  private final List<Curve> curves = new CopyOnWriteArrayList<>();
  private final List<Field> fields = new CopyOnWriteArrayList<>();
  private final List<Table> tables = new CopyOnWriteArrayList<>();
  private final List<String> notes = new CopyOnWriteArrayList<>();
  private final List<String> warnings = new CopyOnWriteArrayList<>();

  /** Keeps everything and tells nobody. */
  public CollectedFindings() {
    this(Findings.ignored());
  }

  /** Keeps everything, and passes it on as it arrives. */
  public CollectedFindings(Findings next) {
    this(next, true);
  }

  private CollectedFindings(Findings next, boolean keepsAll) {
    this.next = next;
    this.keepsAll = keepsAll;
  }

  /** Passes everything on, and keeps the warnings alone. */
  public static CollectedFindings warningsOf(Findings next) {
    return new CollectedFindings(next, false);
  }

  @Override
  public boolean wanted() {
    return keepsAll || next.wanted();
  }

  @Override
  public void add(Curve curve) {
    next.add(kept(curve, curves));
  }

  @Override
  public void add(Field field) {
    next.add(kept(field, fields));
  }

  @Override
  public void add(Table table) {
    next.add(kept(table, tables));
  }

  @Override
  public void note(String message) {
    next.note(kept(message, notes));
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
    next.warn(message);
  }

  private <T> T kept(T finding, List<T> others) {
    if (keepsAll) {
      others.add(finding);
    }
    return finding;
  }

  /** Returns the curves so far. */
  public List<Curve> curves() {
    return List.copyOf(curves);
  }

  /** Returns the fields so far. */
  public List<Field> fields() {
    return List.copyOf(fields);
  }

  /** Returns the tables so far. */
  public List<Table> tables() {
    return List.copyOf(tables);
  }

  /** Returns the notes so far. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns the warnings so far. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  CollectedFindings copy() {
    CollectedFindings copy = new CollectedFindings();
    copy.curves.addAll(curves);
    copy.fields.addAll(fields);
    copy.tables.addAll(tables);
    copy.notes.addAll(notes);
    copy.warnings.addAll(warnings);
    return copy;
  }
}
