package org.rafda.engine.internal.yaml;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Path;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.files.InputFile;

/** Turns a settings file into text, however an editor saved it. */
final class YamlText {
  static final int MAX_BYTES = 8 << 20;

  private YamlText() {}

  static String read(Path file, Mistakes mistakes) {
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
}
