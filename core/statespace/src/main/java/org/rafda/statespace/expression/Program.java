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
import org.jspecify.annotations.Nullable;
import org.rafda.numerics.Dense;
import org.rafda.numerics.VectorField;

/**
 * Trees as straight-line Java, which Janino compiles. No text of the user's reaches the source: a
 * name becomes its index, and a number its bits.
 */
public final class Program {
  /** HotSpot never optimises a method of over 8,000 bytes, so a long program is cut into many. */
  private static final int LINES_IN_A_METHOD = 100;

  /**
   * Compiling takes about 10 kB and 0.3 ms for each line, and HotSpot takes as long again. So a
   * longer program is interpreted, to the same bits.
   */
  private static final int MOST_COMPILED_LINES = 10_000;

  private static final int LARGEST_MULTIPLIED_POWER = 8;

  /** Where values lie: their type, their number, the declaration of a row, and its entry at p. */
  private record Layout(String type, String points, String row, String entry) {}

  private static final Layout ROWS =
      new Layout("double[][]", "out[0].length", "double[] @# = @[#];", "@#[p]");
  private static final Layout FLAT =
      new Layout("double[]", "out.length / #", "int @# = # * n;", "@[@# + p]");

  /** A value: an operation on earlier values, or else the input with that index, or a number. */
  private record Value(
      @Nullable Operator operator, List<Integer> operands, int input, double number) {
    String source() {
      return operator == null
          ? "Double.longBitsToDouble(" + Double.doubleToLongBits(number) + "L)"
          : operator.source(operands.stream().map(operand -> "v" + operand).toList());
    }
  }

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
    Program program = new Program(rates, names);
    if (program.lines.size() <= MOST_COMPILED_LINES) {
      return program.load(VectorField.class, FLAT);
    }
    BatchFunction interpreter = program.interpreter();
    return (in, out) -> {
      double[][] states = new double[names.size()][out.length / names.size()];
      double[][] results = Dense.copy(states);
      VectorField.unflatten(in, states);
      interpreter.evaluate(states, results);
      VectorField.flatten(results, out);
    };
  }

  BatchFunction batchFunction() {
    return lines.size() <= MOST_COMPILED_LINES ? load(BatchFunction.class, ROWS) : interpreter();
  }

  private BatchFunction interpreter() {
    @Nullable Operator[] operators = values.stream().map(Value::operator).toArray(Operator[]::new);
    int[] first =
        values.stream().mapToInt(v -> v.operator == null ? v.input : v.operands.get(0)).toArray();
    int[] second =
        values.stream()
            .mapToInt(v -> v.operator == null ? 0 : v.operands.get(v.operands.size() - 1))
            .toArray();
    double[] constants = values.stream().mapToDouble(Value::number).toArray();
    ThreadLocal<double[]> registers = ThreadLocal.withInitial(constants::clone);
    int[] results = lines.stream().filter(line -> line.output >= 0).mapToInt(Line::value).toArray();
    return (in, out) -> {
      double[] known = registers.get();
      for (int p = 0; p < out[0].length; p++) {
        for (int v = 0; v < known.length; v++) {
          Operator operator = operators[v];
          if (operator != null) {
            known[v] = operator.apply(known[first[v]], known[second[v]]);
          } else if (first[v] >= 0) {
            known[v] = in[first[v]][p];
          }
        }
        for (int output = 0; output < results.length; output++) {
          out[output][p] = known[results[output]];
        }
      }
    };
  }

  private int number(Expression part, List<Integer> operands) {
    if (part instanceof Expression.Constant constant) {
      return number(new Value(null, List.of(), -1, constant.value()));
    } else if (part instanceof Expression.Name name && names.contains(name.name())) {
      return number(new Value(null, List.of(), names.indexOf(name.name()), 0));
    } else if (part instanceof Operation operation) {
      double n = operation.operator() == Operator.POWER ? part.arguments().get(1).valueOr(0) : 0;
      boolean multiplied = n >= 2 && n <= LARGEST_MULTIPLIED_POWER && n == Math.rint(n);
      return multiplied ? power(operands.get(0), (int) n) : number(operation.operator(), operands);
    }
    throw new IllegalArgumentException(part + " has no value among " + names);
  }

  private int power(int base, int n) {
    return n == 1 ? base : number(Operator.MULTIPLY, List.of(power(base, n - 1), base));
  }

  private int number(Operator operator, List<Integer> operands) {
    return number(new Value(operator, operands, -1, 0));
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
