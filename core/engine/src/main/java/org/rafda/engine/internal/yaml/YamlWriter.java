package org.rafda.engine.internal.yaml;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.resolver.Resolver;

/** Writes {@link Node}s as YAML that {@link YamlReader} reads back to the same values. */
public final class YamlWriter {
  /** The most scalars that a mapping holds on one line of a document. */
  private static final int SHORT = 5;

  private final Resolver tags = new Resolver();

  private YamlWriter() {}

  /** Returns a document that ends with a line break. Only short, flat collections share a line. */
  public static String write(Node node) {
    return new YamlWriter().serialise(node, FlowStyle.BLOCK);
  }

  /** Returns a value on one line, as for a table's cell or {@code --set}. */
  public static String inline(Node node) {
    return new YamlWriter().serialise(node, FlowStyle.FLOW).strip().replaceAll("\n *", " ");
  }

  private String serialise(Node node, FlowStyle style) {
    DumperOptions options = new DumperOptions();
    options.setSplitLines(false);
    options.setIndicatorIndent(2);
    options.setIndentWithIndicator(true);
    StringWriter text = new StringWriter();
    new Yaml(options).serialize(convert(node, style), text);
    return text.toString();
  }

  private org.yaml.snakeyaml.nodes.Node convert(Node node, FlowStyle style) {
    if (node instanceof Mapping mapping) {
      List<NodeTuple> entries = new ArrayList<>();
      for (Map.Entry<String, Node> entry : mapping.entries().entrySet()) {
        ScalarNode key = scalar(entry.getKey(), entry.getKey().isEmpty());
        entries.add(new NodeTuple(key, convert(entry.getValue(), styleOf(entry.getValue()))));
      }
      return new MappingNode(Tag.MAP, entries, style);
    }
    if (node instanceof Sequence list) {
      return new SequenceNode(
          Tag.SEQ, list.items().stream().map(item -> convert(item, styleOf(item))).toList(), style);
    }
    Scalar value = (Scalar) node;
    return scalar(value.isNull() ? "null" : value.text(), value.quoted());
  }

  private ScalarNode scalar(String text, boolean quoted) {
    boolean plain =
        !quoted && !text.equals("<<") && text.chars().noneMatch(Character::isISOControl);
    ScalarStyle style = plain ? ScalarStyle.PLAIN : ScalarStyle.DOUBLE_QUOTED;
    return new ScalarNode(tags.resolve(NodeId.scalar, text, plain), text, null, null, style);
  }

  private static FlowStyle styleOf(Node node) {
    boolean flat =
        node instanceof Mapping mapping
            ? mapping.entries().size() <= SHORT
                && mapping.entries().values().stream().allMatch(Scalar.class::isInstance)
            : Sequence.itemsOf(node).stream().allMatch(Scalar.class::isInstance);
    return flat ? FlowStyle.FLOW : FlowStyle.BLOCK;
  }
}
