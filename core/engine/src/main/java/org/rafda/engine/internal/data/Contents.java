package org.rafda.engine.internal.data;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.rafda.api.data.DataFormat;
import org.rafda.engine.internal.data.table.Limits;
import org.rafda.engine.internal.data.table.Reading;

/**
 * Takes in the bytes of a data file. It goes on measuring what it has no room to keep, so that a
 * file over a limit is refused by that limit, whatever the heap.
 */
record Contents(FileFormats formats, Reading reading) {
  private static final int CHUNK = 1 << 16;

  /** The share of the heap to keep: joining the chunks needs as much again. */
  private static final double ROOM = 0.4;

  static boolean isGzip(byte[] bytes) {
    return bytes.length > 1 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b;
  }

  byte[] unpack(byte[] packed) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed), CHUNK)) {
      return read(in);
    } catch (IOException e) {
      throw reading.error("the gzip file is truncated or corrupt.");
    }
  }

  byte[] read(InputStream in) throws IOException {
    double room = ROOM * (double) Runtime.getRuntime().maxMemory();
    int expected = expected(in);
    ByteBuffer start =
        ByteBuffer.allocate(expected <= Math.min(room, DataFormat.MOST_BYTES) ? expected : 0);
    List<byte[]> chunks = new ArrayList<>();
    int size = 0;
    int feeds = 0;
    int returns = 0;
    byte[] buffer = new byte[CHUNK];
    byte[] chunk = next(in, buffer);
    boolean text = !isGzip(chunk) && formats.recognise(chunk, reading).isEmpty();
    for (; chunk.length > 0; chunk = next(in, buffer)) {
      size += chunk.length;
      if (size > DataFormat.MOST_BYTES) {
        throw reading.error(DataFormat.TOO_MANY_BYTES);
      }
      String characters = text ? new String(chunk, StandardCharsets.ISO_8859_1) : "";
      feeds += count('\n', characters);
      returns += count('\r', characters);
      if (Math.max(feeds, returns) > Limits.LINES) {
        throw reading.error("it is over the limit of %s lines. Export fewer rows.", Limits.LINES);
      }
      if (size <= start.capacity()) {
        start.put(chunk);
      } else if (size <= room) {
        chunks.add(chunk.clone());
      } else {
        chunks.clear();
      }
    }
    if (size > room) {
      throw reading.tooLittleMemory();
    }
    if (chunks.isEmpty() && !start.hasRemaining()) {
      return start.array();
    }
    ByteBuffer whole = ByteBuffer.allocate(size).put(start.flip());
    chunks.forEach(whole::put);
    return whole.array();
  }

  private static byte[] next(InputStream in, byte[] buffer) throws IOException {
    int length = in.readNBytes(buffer, 0, buffer.length);
    return length < buffer.length ? Arrays.copyOf(buffer, length) : buffer;
  }

  /** The JDK searches a string far faster than a loop does. */
  private static int count(char character, String text) {
    int count = 0;
    for (int at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) {
      count++;
    }
    return count;
  }

  /** Returns the size of a file, which then needs no joining; of a pipe, too little. */
  private static int expected(InputStream in) {
    try {
      return in.available();
    } catch (IOException cannotSeek) {
      return 0;
    }
  }
}
