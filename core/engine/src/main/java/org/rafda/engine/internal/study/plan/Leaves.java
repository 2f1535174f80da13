package org.rafda.engine.internal.study.plan;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.util.SortedMap;
import java.util.TreeMap;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Scalar;
import org.rafda.engine.internal.yaml.Sequence;

/** Settings as dotted paths and values, so that they compare equal however they were laid out. */
public final class Leaves {
  private Leaves() {}

  /** Returns each scalar under its path. A component's name stands under the component's path. */
  public static SortedMap<String, String> of(Node node) {
    SortedMap<String, String> leaves = new TreeMap<>();
    collect(node, "", leaves);
    return leaves;
  }

  /** Returns the SHA-256 of the leaves. Folders keep it, so it must never change. */
  public static String digest(Node node) {
    Hasher digest = Hashing.sha256().newHasher();
    of(node)
        .forEach(
            (path, value) -> digest.putString(path + '\0' + value + '\0', StandardCharsets.UTF_8));
    return digest.hash().toString();
  }

  private static void collect(Node node, String path, SortedMap<String, String> leaves) {
    if (node instanceof Mapping mapping) {
      for (String key : mapping.entries().keySet()) {
        collect(
            mapping.block(key), key.equals(Mapping.TYPE) ? path : Mistakes.join(path, key), leaves);
      }
    } else if (node instanceof Sequence list) {
      list.numbered().forEach((step, item) -> collect(item, Mistakes.join(path, step), leaves));
    } else if (node instanceof Scalar scalar && !scalar.isNull()) {
      leaves.put(path, scalar.normalised().text());
    }
  }
}
