package org.rafda.engine.internal.data.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.files.InputFile;

/** Turns bytes into text, by the user's word, a byte-order mark or the bytes themselves. */
final class Encoding {
  private static final int PROBE_BYTES = 4096;

  private Encoding() {}

  static String decode(byte[] bytes, Reading reading) {
    Optional<String> given = reading.options().get(ReadOption.ENCODING);
    Charset charset = given.isPresent() ? named(given.get()) : InputFile.encoding(bytes);
    String text = new String(bytes, charset);
    if (given.isEmpty() && charset.equals(StandardCharsets.UTF_8) && text.indexOf('\ufffd') >= 0) {
      // Digits and delimiters are the same in every code page, so only names can come out wrong.
      boolean marked = text.startsWith("\ufeff");
      charset = marked ? charset : Charset.forName("windows-1252");
      text = new String(bytes, charset);
      reading.warn(
          "it is not valid UTF-8, so it is read as %s. If names look wrong, give --encoding.",
          charset);
    }
    if (isBinary(text)) {
      throw reading.error(
          "it is neither text nor a known binary format. Export it as CSV, .npy or .mat (-v7); if it is text, give --encoding.");
    }
    reading.decide(ReadOption.ENCODING, charset.name());
    return text.replace("\ufeff", "");
  }

  private static Charset named(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw ReadOption.ENCODING.invalid(name, "a character set such as UTF-8 or windows-1251");
    }
  }

  private static boolean isBinary(String text) {
    int length = Math.min(text.length(), PROBE_BYTES);
    IntStream controls =
        text.chars().limit(length).filter(c -> c < ' ' && !Character.isWhitespace(c));
    return controls.filter(c -> c != '\032' && c != '\033').count() > length / 50;
  }
}
