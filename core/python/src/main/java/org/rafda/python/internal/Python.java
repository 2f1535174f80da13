package org.rafda.python.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOError;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.rafda.api.InvalidInputException;

/**
 * Calls functions by name, through two pipes that the Python package names in system properties.
 *
 * <p>A call is the length of the name, the numbers of variables and of points, one further number,
 * the name, and a batch. The answer is a batch whose shape the caller knows. All is big-endian. A
 * function that raises an exception gives no answer: Python ends this process.
 */
final class Python {
  private Python() {}

  /** Writes a function of the batch {@code given} to the batch {@code result}. */
  static synchronized void call(
      String function, double number, double[][] given, double[][] result) {
    String calls = System.getProperty("rafda.python.calls");
    if (calls == null) {
      throw new InvalidInputException(
          function + " is a Python function, and runs only from the Python process that has it");
    }
    byte[] name = function.getBytes(UTF_8);
    int points = given[0].length;
    ByteBuffer call = ByteBuffer.allocate(20 + name.length + Double.BYTES * given.length * points);
    call.putInt(name.length).putInt(given.length).putInt(points).putDouble(number).put(name);
    Arrays.stream(given).forEach(call.asDoubleBuffer()::put);
    byte[] answer = new byte[Double.BYTES * result.length * result[0].length];
    try (OutputStream out = new FileOutputStream(calls);
        var in =
            new DataInputStream(new FileInputStream(System.getProperty("rafda.python.answers")))) {
      out.write(call.array());
      in.readFully(answer);
    } catch (IOException pythonHasGone) {
      // A study would store an exception as the trial's failure, and keep it when resumed.
      throw new IOError(pythonHasGone);
    }
    DoubleBuffer values = ByteBuffer.wrap(answer).asDoubleBuffer();
    Arrays.stream(result).forEach(values::get);
  }
}
