package org.rafda.statespace.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.ClassBodyEvaluator;
import org.rafda.numerics.VectorField;

/**
 * Trees as straight-line Java, which Janino compiles. No text of the user's reaches the source: a
 * name becomes its index, and a number its bits.
 */
public final class Program {
  /** HotSpot never optimises a method of over 8,000 bytes, so a long program is cut into many. */
  private static final int LINES_IN_A_METHOD = 100;

  private static final int LARGEST_MULTIPLIED_POWER = 8;

  /** Where values lie: the declaration of a row, and its entry for point p. */
  private enum Layout {
    ROWS("double[][]", "out[0].length", "double[] @# = @[#];", "@#[p]"),
    FLAT("double[]", "out.length / #", "int @# = # * n;", "@[@# + p]");

    final String type;
    final String points;
    final String row;
    final String entry;

    Layout(String type, String points, String row, String entry) {
      this.type = type;
      this.points = points;
      this.row = row;
      this.entry = entry;
    }
  }

  /** A value: a number or an operation on earlier values, or else the input with that index. */
  private record Value(String source, List<Integer> operands, int input) {}

  /** A line computes a value or, if it has an output's index, stores one. */
  private record Line(int value, int output) {}

  private final List<String> names;
  private final int outputs;
  private final List<Value> values = new ArrayList<>();
  private final Map<Value, Integer> numbers = new HashMap<>();
  private final List<Line> lines = new ArrayList<>();

  Program(List<Expression> trees, List<String> names) {
    this.names = names;
    this.outputs = trees.size();
    for (int output = 0; output < outputs; output++) {
      IdentityHashMap<Expression, Integer> done = new IdentityHashMap<>();
      int value = 0;
      for (Expression part : trees.get(output).parts()) {
        value = number(part, part.arguments().stream().map(done::get).toList());
        done.put(part, value);
      }
      lines.add(new Line(value, output));
    }
  }

  /** Compiles one tree for each name to a field on the flat layout. Threads may share it. */
  public static VectorField field(List<Expression> rates, List<String> names) {
    if (rates.size() != names.size() || rates.isEmpty()) {
      throw new IllegalArgumentException(rates.size() + " rates for the variables " + names);
    }
    return new Program(rates, names).load(VectorField.class, Layout.FLAT);
  }

  BatchFunction batchFunction() {
    return load(BatchFunction.class, Layout.ROWS);
  }

  private int number(Expression part, List<Integer> operands) {
    if (part instanceof Expression.Constant constant) {
      long bits = Double.doubleToLongBits(constant.value());
      return number(new Value("Double.longBitsToDouble(" + bits + "L)", List.of(), -1));
    } else if (part instanceof Expression.Name name && names.contains(name.name())) {
      return number(new Value("", List.of(), names.indexOf(name.name())));
    } else if (part instanceof Operation operation) {
      for (int n = 2;
          operation.operator() == Operator.POWER && n <= LARGEST_MULTIPLIED_POWER;
          n++) {
        if (part.arguments().get(1).is(n)) {
          return power(operands.get(0), n);
        }
      }
      return number(operation.operator(), operands);
    }
    throw new IllegalArgumentException(part + " has no value among " + names);
  }

  private int power(int base, int n) {
    return n == 1 ? base : number(Operator.MULTIPLY, List.of(power(base, n - 1), base));
  }

  private int number(Operator operator, List<Integer> operands) {
    String source = operator.source(operands.stream().map(operand -> "v" + operand).toList());
    return number(new Value(source, operands, -1));
  }

  private int number(Value value) {
    Integer known = numbers.putIfAbsent(value, values.size());
    if (known != null) {
      return known;
    }
    if (!value.operands().isEmpty()) {
      lines.add(new Line(values.size(), -1));
    }
    values.add(value);
    return values.size() - 1;
  }

  private <T> T load(Class<T> type, Layout layout) {
    ClassBodyEvaluator compiler = new ClassBodyEvaluator();
    compiler.setParentClassLoader(Program.class.getClassLoader());
    compiler.setImplementedInterfaces(new Class<?>[] {type});
    try {
      compiler.cook(source(layout));
      return type.cast(compiler.getClazz().getConstructor().newInstance());
    } catch (CompileException | ReflectiveOperationException e) {
      throw new IllegalStateException("cannot compile the equations", e);
    }
  }

  private String source(Layout layout) {
    List<List<Line>> methods =
        IntStream.iterate(0, from -> from < lines.size(), from -> from + LINES_IN_A_METHOD)
            .mapToObj(from -> lines.subList(from, Math.min(lines.size(), from + LINES_IN_A_METHOD)))
            .toList();
    // A value that a later method needs is kept in a row of its own.
    Map<Integer, Integer> kept = new HashMap<>();
    for (List<Line> method : methods) {
      for (int value : needs(method)) {
        if (!values.get(value).operands().isEmpty()) {
          kept.putIfAbsent(value, kept.size());
        }
      }
    }
    String parameters = layout.type + " in, " + layout.type + " out";
    StringBuilder source = new StringBuilder();
    StringBuilder calls = new StringBuilder();
    for (int m = 0; m < methods.size(); m++) {
      source.append("static void part" + m + "(" + parameters + ", double[][] kept, int n) {\n");
      source.append(loop(methods.get(m), kept, layout)).append("}\n");
      calls.append("part" + m + "(in, out, kept, n);\n");
    }
    return source
        + ("public void evaluate(" + parameters + ") {\n")
        + ("int n = " + fill(layout.points, "", outputs) + ";\n")
        + ("double[][] kept = " + (kept.isEmpty() ? "null" : "new double[" + kept.size() + "][n]"))
        + (";\n" + calls + "}\n");
  }

  /** Returns the values that some lines use and do not compute. */
  private Set<Integer> needs(List<Line> method) {
    Set<Integer> needed = new LinkedHashSet<>();
    for (Line line : method) {
      needed.addAll(
          line.output() < 0 ? values.get(line.value()).operands() : List.of(line.value()));
    }
    method.stream().filter(line -> line.output() < 0).map(Line::value).forEach(needed::remove);
    return needed;
  }

  private String loop(List<Line> method, Map<Integer, Integer> kept, Layout layout) {
    StringBuilder rows = new StringBuilder();
    StringBuilder body = new StringBuilder();
    for (int number : needs(method)) {
      Value value = values.get(number);
      String source =
          kept.containsKey(number) ? "kept[" + kept.get(number) + "][p]" : value.source();
      if (value.input() >= 0) {
        rows.append(fill(layout.row, "in", value.input()));
        source = fill(layout.entry, "in", value.input());
      }
      body.append("double v" + number + " = " + source + ";\n");
    }
    for (Line line : method) {
      String local = "v" + line.value();
      if (line.output() >= 0) {
        rows.append(fill(layout.row, "out", line.output()));
        body.append(fill(layout.entry, "out", line.output()) + " = " + local + ";\n");
      } else {
        body.append("double " + local + " = " + values.get(line.value()).source() + ";\n");
        if (kept.containsKey(line.value())) {
          body.append("kept[" + kept.get(line.value()) + "][p] = " + local + ";\n");
        }
      }
    }
    return rows + "\nfor (int p = 0; p < n; p++) {\n" + body + "}\n";
  }

  private static String fill(String pattern, String array, int index) {
    return pattern.replace("@", array).replace("#", Integer.toString(index));
  }
}
