package org.rafda.engine.internal.yaml;

import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.files.InputFile;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.reader.ReaderException;

/**
 * Reads YAML into {@link Node}s. SnakeYAML composes a graph; this makes a tree of it, applying
 * {@code <<} merges and refusing duplicate keys, cycles and aliases that expand without bound.
 */
public final class YamlReader {
  static final int MAX_BYTES = 8 << 20;
  static final int MAX_DEPTH = 50;
  static final int MAX_VALUES = 500_000;

  /** SnakeYAML takes time in the square of the length of a word or a comment. */
  private static final int LONGEST_WORD = 1 << 17;

  private final String source;
  private final boolean numbered;
  private final Mistakes mistakes;
  private int depth;
  private int values;

  private YamlReader(String source, boolean numbered, Mistakes mistakes) {
    this.source = source;
    this.numbered = numbered;
    this.mistakes = mistakes;
  }

  /**
   * Reads a file of keys and values. An empty file is an empty mapping.
   *
   * @param mistakes takes what need not stop the reading, such as a duplicate key
   * @throws InvalidInputException if the file cannot be read or is not a YAML mapping
   */
  public static Mapping read(Path file, Mistakes mistakes) {
    return read(textOf(file, mistakes), file.toString(), mistakes);
  }

  /** Reads text as though it were a file called {@code source}. */
  public static Mapping read(String text, String source, Mistakes mistakes) {
    Node root = new YamlReader(source, true, mistakes).parse(text);
    if (root instanceof Mapping || root.isNull()) {
      return Mapping.ofComponent(root);
    }
    throw new InvalidInputException(
        source + ": expected settings in YAML, as lines of 'key: value'");
  }

  /** Reads one value that has no lines of its own, such as an option's. Any mistake is thrown. */
  public static Node value(String text, Origin origin) {
    Mistakes mistakes = new Mistakes();
    Node value = new YamlReader(origin.toString(), false, mistakes).parse(text);
    mistakes.throwIfAny();
    return value;
  }

  /** Turns a file into text, however an editor saved it. */
  private static String textOf(Path file, Mistakes mistakes) {
    byte[] bytes = InputFile.read(file, in -> in.readNBytes(MAX_BYTES + 1));
    if (bytes.length > MAX_BYTES) {
      throw new InvalidInputException(
          file + ": a YAML file may be at most " + (MAX_BYTES >> 20) + " MiB");
    }
    CharsetDecoder unicode = InputFile.encoding(bytes).newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    // Byte by byte, so that a stray one in a comment does not garble names elsewhere.
    while (unicode.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, Charset.forName("windows-1252")));
      mistakes.warn(Origin.of(file.toString()), "", "what is not UTF-8 is read as Windows-1252");
    }
    // Pasting from a web page brings no-break spaces, and joining files brings inner order marks.
    String text = out.flip().toString().replace("\uFEFF", "").replace('\u00A0', ' ');
    return text.replaceAll("\r+\n|\r", "\n");
  }

  private Node parse(String text) {
    LoaderOptions limits = new LoaderOptions();
    limits.setCodePointLimit(MAX_BYTES);
    limits.setMaxAliasesForCollections(MAX_VALUES);
    limits.setNestingDepthLimit(MAX_DEPTH);
    try {
      if (text.length() > LONGEST_WORD) {
        refuseLongWords(text);
        refuseManyValues(new Yaml(limits).parse(new StringReader(text)));
      }
      var root = new Yaml(limits).compose(new StringReader(text));
      Origin whole = Origin.of(source);
      return root == null ? new Scalar("", false, whole) : convert(root, whole);
    } catch (MarkedYAMLException e) {
      throw new InvalidInputException(explain(e), e);
    } catch (ReaderException e) {
      int position = Math.max(0, text.indexOf(e.getCodePoint()));
      int line = (int) text.chars().limit(position).filter(c -> c == '\n').count() + 1;
      throw new InvalidInputException(
          at(line) + ": not YAML text: it holds the control character " + e.getCodePoint(), e);
    } catch (YAMLException e) {
      throw new InvalidInputException(source + ": not valid YAML: " + e.getMessage(), e);
    }
  }

  private void refuseLongWords(String text) {
    int line = 1;
    int length = 0;
    int brackets = 0;
    boolean comment = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      comment = c != '\n' && (comment || c == '#');
      brackets += comment ? 0 : c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;

      boolean parted =
          (c == ',' && brackets > 0) || (i > 0 && (c == ' ') != (text.charAt(i - 1) == ' '));
      length = c == '\n' || (parted && !comment) ? 0 : length + 1;
      if (length > LONGEST_WORD) {
        throw new InvalidInputException(
            at(line) + ": a word or a comment may have at most " + LONGEST_WORD + " characters");
      }
      line += c == '\n' ? 1 : 0;
    }
  }

  /** Counts without keeping, as the graph of a long list would not fit in a small heap. */
  private void refuseManyValues(Iterable<Event> events) {
    int count = 0;
    for (Event event : events) {
      if (event instanceof NodeEvent && ++count > MAX_VALUES) {
        throw new InvalidInputException(source + ": more than " + MAX_VALUES + " values");
      }
    }
  }

  private String explain(MarkedYAMLException e) {
    String problem =
        e.getProblem().contains("(TAB)")
            ? "a tab cannot indent or separate; use spaces"
            : e.getProblem();
    Origin place = at(e.getProblemMark());
    Origin start = at(e.getContextMark());
    boolean elsewhere = start.line() > 0 && start.line() != place.line();
    String context = " (" + e.getContext() + " from line " + start.line() + ")";
    return place + ": not valid YAML: " + problem + (elsewhere ? context : "");
  }

  private Node convert(org.yaml.snakeyaml.nodes.Node node, Origin origin) {
    if (++values > MAX_VALUES) {
      throw new InvalidInputException(
          source + ": more than " + MAX_VALUES + " values, once aliases are expanded");
    }
    if (!node.getTag().startsWith(Tag.PREFIX)) {
      mistakes.add(origin, "", "the tag " + node.getTag() + " has no meaning here; remove it");
    }
    if (node instanceof ScalarNode scalar) {
      return new Scalar(scalar.getValue(), !scalar.isPlain(), withColumn(origin, scalar));
    }
    if (node.isTwoStepsConstruction()) {
      throw new InvalidInputException(
          origin + ": the alias *" + node.getAnchor() + " lies inside its own anchor");
    }
    if (++depth > MAX_DEPTH) {
      throw new InvalidInputException(origin + ": nested more than " + MAX_DEPTH + " deep");
    }
    Node converted =
        node instanceof SequenceNode list
            ? new Sequence(list.getValue().stream().map(this::item).toList(), origin)
            : mapping((MappingNode) node, origin);
    depth--;
    return converted;
  }

  private static Origin withColumn(Origin origin, ScalarNode scalar) {
    int quote = scalar.isPlain() ? 0 : 1;
    int start = scalar.getStartMark().getColumn() + quote;
    int end = scalar.getEndMark().getColumn() - quote;
    boolean verbatim =
        scalar.getStartMark().getLine() + 1 == origin.line()
            && scalar.getEndMark().getLine() + 1 == origin.line()
            && end - start == scalar.getValue().codePoints().count();
    return verbatim ? new Origin(origin.source(), origin.line(), start + 1) : origin;
  }

  private Node item(org.yaml.snakeyaml.nodes.Node node) {
    return convert(node, at(node.getStartMark()));
  }

  private Mapping mapping(MappingNode mapping, Origin origin) {
    Map<String, Origin> own = new LinkedHashMap<>();
    Map<String, Node> all = new LinkedHashMap<>();
    for (NodeTuple entry : mapping.getValue()) {
      Origin line = at(entry.getKeyNode().getStartMark());
      Node value = convert(entry.getValueNode(), line);
      if (entry.getKeyNode().getTag().equals(Tag.MERGE)) {
        inherit(value, all);
      } else if (!(entry.getKeyNode() instanceof ScalarNode key)) {
        mistakes.add(line, "", "a key must be a name, not a list or a mapping");
      } else if (own.containsKey(key.getValue())) {
        String first = "; it is first given on line " + own.get(key.getValue()).line();
        mistakes.add(line, key.getValue(), "duplicate key" + (numbered ? first : ""));
      } else {
        own.put(key.getValue(), line);
        all.put(key.getValue(), value);
      }
    }
    return new Mapping(all, origin);
  }

  private void inherit(Node parents, Map<String, Node> entries) {
    for (Node parent : Sequence.itemsOf(parents)) {
      if (parent instanceof Mapping mapping) {
        mapping.entries().forEach(entries::putIfAbsent);
      } else {
        mistakes.add(
            parents.origin(), "<<", "only a mapping, or a list of mappings, can be merged");
      }
    }
  }

  private Origin at(@Nullable Mark mark) {
    return at(mark == null ? 0 : mark.getLine() + 1);
  }

  private Origin at(int line) {
    return new Origin(source, numbered ? line : 0, 0);
  }
}
